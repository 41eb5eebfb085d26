package org.atomscope.capture.scenario;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.jspecify.annotations.Nullable;

/** The files that scenarios ask a plugin to load. A script carries them, so their paths need not exist. */
enum TestFile {
    /** A tenth of a second. */
    TONE("tone.wav"),
    /** A second, so that a voice is still playing it when the next file comes. */
    LONG("long.wav"),
    SHORT("short.wav"),
    STEREO("stereo.wav"),
    /** A sound header, and no frames. */
    NO_FRAMES("no-frames.wav"),
    /** Ends long before its header says. */
    CUT_SHORT("cut-short.wav"),
    EMPTY("empty.wav"),
    GARBAGE("garbage.wav"),
    MISSING("missing.wav");

    static final List<TestFile> GOOD = List.of(LONG, SHORT, STEREO, TONE);
    static final List<TestFile> BAD = List.of(MISSING, EMPTY, GARBAGE, NO_FRAMES, CUT_SHORT);

    private static final int RATE = 48_000;

    private final String path;

    TestFile(String name) {
        path = "/atomscope-test/" + name;
    }

    String path() {
        return path;
    }

    /** Null for the file that does not exist. Lengths are multiples of 16 frames, so that a guard page follows the last. */
    @Nullable
    Bytes content() {
        return switch (this) {
            case TONE -> wave(RATE / 10, 1);
            case LONG -> wave(RATE, 1);
            case SHORT -> wave(96, 1);
            case STEREO -> wave(3008, 2);
            case NO_FRAMES -> wave(0, 1);
            case CUT_SHORT -> wave(RATE / 10, 1).slice(0, 445);
            case EMPTY -> Bytes.EMPTY;
            case GARBAGE -> garbage();
            case MISSING -> null;
        };
    }

    /** A tone of 480 Hz in 16 bits. Its period is a whole number of frames, so it packs to almost nothing. */
    private static Bytes wave(int frames, int channels) {
        ByteWriter samples = new ByteWriter();
        for (int i = 0; i < frames * channels; i++) {
            samples.u16((int) (8000 * Math.sin(2 * Math.PI * (i / channels % 100) / 100)));
        }
        ByteWriter format = new ByteWriter().u16(1).u16(channels).i32(RATE);
        format.i32(2 * channels * RATE).u16(2 * channels).u16(16);
        ByteWriter body = new ByteWriter().raw(ascii("WAVEfmt ")).bytes(format.toBytes());
        body.raw(ascii("data")).bytes(samples.toBytes());
        return new ByteWriter().raw(ascii("RIFF")).bytes(body.toBytes()).toBytes();
    }

    private static Bytes garbage() {
        byte[] bytes = new byte[2000];
        new Random(1).nextBytes(bytes);
        return Bytes.wrap(bytes);
    }

    private static Bytes ascii(String text) {
        return Bytes.wrap(text.getBytes(StandardCharsets.US_ASCII));
    }
}
