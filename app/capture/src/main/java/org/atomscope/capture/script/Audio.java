package org.atomscope.capture.script;

import java.nio.file.Path;

/**
 * What a plugin's audio inputs get. A signal is the same every time.
 *
 * @param file the absolute path of a WAVE file, or empty
 */
public record Audio(Kind kind, String file) {
    public static final Audio SILENCE = new Audio(Kind.SILENCE, "");
    public static final Audio NOISE = new Audio(Kind.NOISE, "");
    public static final Audio SINE = new Audio(Kind.SINE, "");
    public static final Audio IMPULSES = new Audio(Kind.IMPULSES, "");

    /** In the order of the runner's audio.h, and of the file format. All signals are at full scale. */
    public enum Kind {
        SILENCE,
        NOISE,
        /** At 440 Hz. */
        SINE,
        /** One sample in every 4,096. */
        IMPULSES,
        /** Played once and frame for frame, its channels given to the inputs in turn. */
        FILE,
        /** The same, again and again. */
        LOOP
    }

    public static Audio file(Path wave, boolean loop) {
        return new Audio(loop ? Kind.LOOP : Kind.FILE, wave.toAbsolutePath().toString());
    }

    /** Takes "silence", "noise", "sine", "impulses", or the path of a WAVE file. */
    public static Audio parse(String text) {
        return switch (text) {
            case "silence" -> SILENCE;
            case "noise" -> NOISE;
            case "sine" -> SINE;
            case "impulses" -> IMPULSES;
            default -> file(Path.of(text), false);
        };
    }
}
