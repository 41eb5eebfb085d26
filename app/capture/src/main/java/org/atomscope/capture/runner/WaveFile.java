package org.atomscope.capture.runner;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.atomscope.capture.script.Audio;
import org.jspecify.annotations.Nullable;

/** Turns a WAVE file into the interleaved floats that the runner reads. */
public final class WaveFile {
    private WaveFile() {}

    /** Fails with one line if the audio is a file that cannot be played. */
    public static void requireReadable(@Nullable Audio audio) throws IOException {
        if (audio != null && !audio.file().isEmpty()) {
            open(Path.of(audio.file())).close();
        }
    }

    /** Returns the format, whose rate and channels are those of the file. */
    static AudioFormat decode(Path wave, Path floats) throws IOException {
        try (AudioInputStream samples = open(wave)) {
            Files.copy(samples, floats);
            return samples.getFormat();
        }
    }

    private static AudioInputStream open(Path wave) throws IOException {
        if (!Files.isRegularFile(wave)) {
            throw new IOException(wave + ": no such file; audio is a WAVE file, noise, sine, impulses or silence");
        }
        InputStream file = new BufferedInputStream(Files.newInputStream(wave));
        try {
            AudioInputStream stored = AudioSystem.getAudioInputStream(file);
            float rate = stored.getFormat().getSampleRate();
            int channels = stored.getFormat().getChannels();
            return AudioSystem.getAudioInputStream(
                    new AudioFormat(
                            AudioFormat.Encoding.PCM_FLOAT,
                            rate,
                            Float.SIZE,
                            channels,
                            Float.BYTES * channels,
                            rate,
                            false),
                    stored);
        } catch (UnsupportedAudioFileException | IllegalArgumentException | EOFException e) {
            file.close();
            throw new IOException(wave + " is no WAVE file of integer or float samples", e);
        }
    }
}
