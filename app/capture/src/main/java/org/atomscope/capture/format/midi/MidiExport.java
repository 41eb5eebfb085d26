package org.atomscope.capture.format.midi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.forge.Limits;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.capture.format.writing.Output;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Instance;

/** Writes the MIDI events on ports as a Standard MIDI File of format 1: a track for each port, a tick for each frame. */
public final class MidiExport implements CaptureListener {
    private static final int MAX_DELTA = 0x0FFF_FFFF;
    private static final int TEXT = 0x01;
    private static final int TRACK_NAME = 0x03;

    private record Place(int instance, int port, Direction direction) {}

    /** From this cycle on, which starts at this frame, cycles have this length. */
    private record Clock(long cycle, long frame, long length) {
        long frameOf(long later) {
            return frame + (later - cycle) * length;
        }
    }

    private static final class Track {
        private final ByteWriter bytes = new ByteWriter();
        private long tick;
    }

    private final Predicate<CaptureRecord> wanted;
    private final Map<Place, Track> tracks = new LinkedHashMap<>();
    private final Map<Integer, Clock> clocks = new HashMap<>();
    private final double rate;
    private long size;

    private MidiExport(Catalog catalog, Predicate<CaptureRecord> wanted) {
        this.wanted = wanted;
        this.rate = catalog.instances().isEmpty()
                ? ImportOptions.DEFAULT.rate()
                : rateOf(catalog.instances().get(0));
    }

    public static void write(Capture capture, Predicate<CaptureRecord> wanted, Output out) throws IOException {
        MidiExport midi = new MidiExport(capture.catalog(), wanted);
        capture.read(midi);
        int quartersPerSecond = 2;
        while (midi.rate / quartersPerSecond > 0x7FFF) {
            quartersPerSecond *= 2;
        }
        chunk(out, "MThd", bigEndian(2, 1, midi.tracks.size() + 1, (int) Math.round(midi.rate / quartersPerSecond)));
        ByteWriter conductor = new ByteWriter();
        meta(conductor.u8(0), MidiTrack.TEMPO, bigEndian(3, 1_000_000 / quartersPerSecond));
        track(out, conductor);
        midi.tracks.values().forEach(track -> track(out, track.bytes));
    }

    @Override
    public void entry(Entry entry, long record) {
        if (entry instanceof CyclesEntry cycles) {
            long length = Integer.toUnsignedLong(cycles.frames());
            long cycle = cycles.stamp().cycle();
            Clock before = clocks.getOrDefault(cycles.stamp().instance(), new Clock(0, 0, length));
            clocks.put(cycles.stamp().instance(), new Clock(cycle, before.frameOf(cycle), length));
        }
    }

    @Override
    public void record(CaptureRecord record) {
        Event event = record.event();
        if (event == null || !(event.atom() instanceof MidiAtom midi) || !wanted.test(record)) {
            return;
        }
        Instance instance = record.instance();
        Place place = new Place(instance.number(), record.portIndex(), Objects.requireNonNull(record.direction()));
        Track track = tracks.computeIfAbsent(place, unused -> start(instance, place));
        Clock clock = clocks.getOrDefault(instance.number(), new Clock(0, 0, ImportOptions.DEFAULT.block()));
        // A damaged time stamp stays within its cycle, and an event out of order goes after the one before it.
        long inCycle = Math.max(0, Math.min(event.frame(), Math.max(clock.length(), 1 << 24)));
        long tick = Math.max(
                track.tick, Math.round((clock.frameOf(record.stamp().cycle()) + inCycle) * rate / rateOf(instance)));
        int before = track.bytes.length();
        for (; tick - track.tick > MAX_DELTA && track.bytes.length() < Limits.BYTES; track.tick += MAX_DELTA) {
            meta(variable(track.bytes, MAX_DELTA), TEXT, Bytes.EMPTY);
        }
        message(variable(track.bytes, (int) (tick - track.tick)), midi.message());
        track.tick = tick;
        size += track.bytes.length() - before;
        if (size > Limits.BYTES - (1 << 20) || tracks.size() >= 0xFFFF) {
            throw new InputException(
                    "a MIDI file can have " + (Limits.BYTES >> 20) + " MiB at most; pick events with a filter");
        }
    }

    private static double rateOf(Instance instance) {
        double rate = instance.definition().sampleRate();
        return rate >= 100 && rate <= 2e6 ? rate : ImportOptions.DEFAULT.rate();
    }

    private static Track start(Instance instance, Place place) {
        Track track = new Track();
        String name = (instance.name() + " " + instance.portName(place.port())).strip() + " ("
                + place.direction().id() + ")";
        meta(
                track.bytes.u8(0),
                TRACK_NAME,
                Bytes.wrap(Text.printable(name.strip()).getBytes(UTF_8)));
        ByteWriter mark = new ByteWriter()
                .raw(MidiTrack.MARK)
                .u8(place.direction().ordinal())
                .i32(place.instance());
        meta(track.bytes.u8(0), MidiTrack.SEQUENCER_SPECIFIC, mark.toBytes());
        return track;
    }

    /** What a file has no event for, malformed messages too, goes into an F7 packet as it is. */
    private static void message(ByteWriter out, MidiMessage message) {
        Bytes bytes = message.bytes();
        if (message.channel() > 0
                && MidiMessage.lengthOf(message.status()) == bytes.length()
                && message.data1() < 0x80
                && message.data2() < 0x80) {
            out.raw(bytes);
        } else if (message.status() == MidiMessage.SYSEX && bytes.u8(bytes.length() - 1) == MidiMessage.SYSEX_END) {
            variable(out.u8(MidiMessage.SYSEX), bytes.length() - 1).raw(bytes.slice(1, bytes.length()));
        } else {
            variable(out.u8(MidiMessage.SYSEX_END), bytes.length()).raw(bytes);
        }
    }

    private static void track(Output out, ByteWriter events) {
        meta(events.u8(0), MidiTrack.END_OF_TRACK, Bytes.EMPTY);
        chunk(out, "MTrk", events.toBytes());
    }

    private static void chunk(Output out, String name, Bytes data) {
        out.ascii(name).raw(bigEndian(4, data.length()).toArray()).raw(data.toArray());
    }

    private static void meta(ByteWriter out, int type, Bytes data) {
        variable(out.u8(MidiTrack.META).u8(type), data.length()).raw(data);
    }

    private static ByteWriter variable(ByteWriter out, int value) {
        for (int shift = 21; shift > 0; shift -= 7) {
            if (value >> shift != 0) {
                out.u8(0x80 | value >> shift);
            }
        }
        return out.u8(value & 0x7F);
    }

    private static Bytes bigEndian(int width, int... values) {
        ByteWriter out = new ByteWriter();
        for (int value : values) {
            for (int i = width - 1; i >= 0; i--) {
                out.u8(value >> (8 * i));
            }
        }
        return out.toBytes();
    }
}
