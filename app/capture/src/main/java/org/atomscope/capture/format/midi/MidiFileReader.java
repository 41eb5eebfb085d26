package org.atomscope.capture.format.midi;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;

/** Reads a Standard MIDI File: its tracks are merged, and cut into cycles by the options' block length and rate. */
final class MidiFileReader {
    private static final int DEFAULT_TEMPO = 500_000;

    private final ImportSource source;
    private final CaptureBuilder capture;
    private final int division;
    private double startSeconds;
    private long startTick;
    private int tempo = DEFAULT_TEMPO;

    private MidiFileReader(ImportSource source, CaptureBuilder capture, int division) {
        this.source = source;
        this.capture = capture;
        this.division = division;
    }

    static void read(ImportSource source, CaptureBuilder capture) throws IOException {
        capture.markMidiFile();
        Bytes file = Bytes.wrap(source.whole());
        int at = isChunk(file, 0, "RIFF") ? unwrap(file) : 0;
        if (!isChunk(file, at, "MThd") || file.length() < at + 14 || length(file, at) < 6) {
            throw new InputException("it has no whole MIDI header");
        }
        int format = bigEndian(file, at + 8);
        int division = bigEndian(file, at + 12);
        if (format > 2) {
            throw new InputException("there is no MIDI file format " + format);
        } else if (division >= 0x8000 ? (division & 0xFF) == 0 : division == 0) {
            throw new InputException("its header gives a time division of 0 ticks");
        }
        List<MidiTrack> tracks = tracks(source, file, at, bigEndian(file, at + 10));
        MidiFileReader midi = new MidiFileReader(source, capture, division);
        if (format < 2) {
            midi.play(tracks);
            return;
        }
        for (MidiTrack track : tracks) {
            // Each track is a piece of its own.
            midi.play(List.of(track));
            midi.startSeconds = midi.seconds(track.tick());
            midi.startTick = 0;
            midi.tempo = DEFAULT_TEMPO;
        }
    }

    private static List<MidiTrack> tracks(ImportSource source, Bytes file, int header, int count) {
        List<MidiTrack> tracks = new ArrayList<>();
        long next = header;
        while (next + 8 <= file.length() && tracks.size() < 0xFFFF) {
            int at = (int) next;
            next += 8 + length(file, at);
            if (isChunk(file, at, "MTrk")) {
                if (next > file.length()) {
                    source.warn("the file ends before track " + (tracks.size() + 1) + " does");
                }
                tracks.add(new MidiTrack(file, at + 8, (int) Math.min(next, file.length()), tracks.size() + 1, source));
            }
        }
        if (tracks.size() < count) {
            source.warn("the header gives " + Text.count(count, "track") + ", but the file holds " + tracks.size());
        }
        return tracks;
    }

    /** Where the MIDI file in a RIFF wrapper starts. */
    private static int unwrap(Bytes file) {
        for (long at = 12; at + 8 <= file.length(); at += 8 + ((file.u32((int) at + 4) + 1) & ~1L)) {
            if (isChunk(file, (int) at, "data")) {
                return (int) at + 8;
            }
        }
        throw new InputException("its RIFF wrapper holds no data");
    }

    private void play(List<MidiTrack> tracks) {
        PriorityQueue<MidiTrack> queue =
                new PriorityQueue<>(Comparator.comparingLong(MidiTrack::tick).thenComparingInt(MidiTrack::number));
        tracks.stream().filter(MidiTrack::next).forEach(queue::add);
        for (MidiTrack track = queue.poll(); track != null; track = queue.poll()) {
            if (track.tempo() != 0) {
                startSeconds = seconds(track.tick());
                startTick = track.tick();
                tempo = track.tempo();
            } else {
                send(track);
            }
            if (track.next()) {
                queue.add(track);
            }
        }
    }

    private void send(MidiTrack track) {
        ImportOptions options = source.options();
        long frame = Math.round(seconds(track.tick()) * options.rate());
        capture.midi(
                capture.instance(track.instance(), ""),
                track.direction(),
                frame / options.block(),
                frame % options.block(),
                track.message());
    }

    private double seconds(long tick) {
        double ticks = (double) (tick - startTick);
        if (division < 0x8000) {
            return startSeconds + ticks * tempo / 1e6 / division;
        }
        int frames = 256 - (division >> 8);
        return startSeconds + ticks / (division & 0xFF) / (frames == 29 ? 30_000.0 / 1001 : frames);
    }

    private static boolean isChunk(Bytes file, int at, String name) {
        return at + 4 <= file.length() && file.slice(at, at + 4).utf8().equals(name);
    }

    private static long length(Bytes file, int chunk) {
        return Integer.toUnsignedLong(Integer.reverseBytes(file.i32(chunk + 4)));
    }

    private static int bigEndian(Bytes file, int at) {
        return file.u8(at) << 8 | file.u8(at + 1);
    }
}
