package org.atomscope.capture.live;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.atomscope.capture.port.PortLayout;
import org.atomscope.capture.stack.Symbolizer;
import org.atomscope.model.ByteReader;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.SpaceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.record.internal.AudioEntry;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** Turns the ring entries of one process into entries of the capture. For one thread at a time. */
final class Transcriber implements Ring.Reader {
    private static final int URI = 5;
    private static final int CYCLES = 7;
    private static final int GAP = 17;
    private static final int STACK = 19;
    private static final int FRAMES_UNKNOWN = -1;
    private static final int EMPTY_SEQUENCE = 16;
    private static final int MAX_SPACES = 1 << 16;
    private static final Call[] CALLS = Call.values();

    /** The calls of {@code run()} that no entry has told of yet. */
    private static final class Cycles {
        long latest = -1;

        @Nullable
        Stamp first;

        int frames;
        int count;
    }

    /** An instance of 0 stands for every mapping that is not a plugin's or a UI's. */
    private record Mapping(int instance, UriEntry.Source source, String context, int id, String uri) {}

    private static final class Space {
        final int number;
        final Set<Mapping> written = new HashSet<>();
        int sequenceType;
        int frameUnit;

        Space(int number) {
            this.number = number;
        }
    }

    private final Journal journal;
    private final Symbolizer symbolizer;
    private final int process;
    private final int spaceTraits;
    private final Map<Integer, Cycles> instances = new HashMap<>();
    private final Map<Integer, Space> spaces = new HashMap<>();
    private long lostRecords;
    private long lostEntries;
    private boolean crashed;

    Transcriber(Journal journal, Symbolizer symbolizer, int process, int spaceTraits) {
        this.journal = journal;
        this.symbolizer = symbolizer;
        this.process = process;
        this.spaceTraits = spaceTraits;
    }

    /** Lets the process write entries of this instance. */
    void admit(int instance) {
        instances.put(instance, new Cycles());
    }

    boolean owns(int instance) {
        return instances.containsKey(instance);
    }

    /** Whether the tap has named a call that crashed. */
    boolean sawCrash() {
        return crashed;
    }

    /** The capture's number for the tap's key. The space is defined when first asked for. */
    int spaceNumber(int key) {
        return space(key).number;
    }

    @Override
    public void entry(Bytes bytes) {
        try {
            transcribe(bytes);
        } catch (InputException malformed) {
            damage();
        }
    }

    @Override
    public void damage() {
        journal.write(new GapEntry(journal.latest(), process, GapEntry.Cause.RING_FULL, 1));
    }

    /** Writes a gap if the tap's running totals have grown. */
    void noteLosses(long records, long entries) {
        if (records > lostRecords || entries > lostEntries) {
            flushCycles();
            journal.write(new GapEntry(
                    journal.latest(), process, GapEntry.Cause.RING_FULL, Math.max(0, records - lostRecords)));
            lostRecords = Math.max(records, lostRecords);
            lostEntries = Math.max(entries, lostEntries);
        }
    }

    void flushCycles() {
        instances.values().forEach(this::flush);
    }

    private void transcribe(Bytes bytes) {
        int kind = bytes.u16(12);
        int instance = bytes.i32(16);
        Bytes payload = bytes.slice(Ring.ENTRY_HEADER, bytes.length());
        Cycles cycles = instances.get(instance);
        if (kind < URI || bytes.u8(14) >= CALLS.length || (cycles == null && instance != 0)) {
            throw new InputException("not an entry of this process");
        }
        if (kind == GAP) {
            ByteReader totals = new ByteReader(payload);
            noteLosses(totals.i64(), totals.i64());
            return;
        }
        boolean newCycle = cycles != null && bytes.i64(32) > cycles.latest && bytes.i32(40) != FRAMES_UNKNOWN;
        if (cycles != null && newCycle) {
            journal.ran(instance, cycles.latest < 0 ? 1 : bytes.i64(32) - cycles.latest, bytes.i32(40));
        }
        // The URI ring runs ahead of the traffic, so its entries must not move the clock.
        boolean ahead = bytes.i32(20) == 0;
        long time = journal.time(ahead ? Long.MIN_VALUE / 2 : bytes.i64(24));
        Stamp stamp = new Stamp(CALLS[bytes.u8(14)], bytes.u8(15), instance, bytes.i32(20), time, bytes.i64(32));
        if (cycles != null && newCycle) {
            count(cycles, stamp, bytes.i32(40));
        }
        Entry entry = kind == CYCLES ? null : decode(kind, stamp, payload, bytes.i32(44));
        if (entry != null) {
            if (entry instanceof CallEntry) {
                // A replay must know which cycles of the other instances came before it.
                flushCycles();
            } else if (cycles != null) {
                flush(cycles);
            }
            crashed |= entry instanceof FaultEntry;
            journal.write(entry);
        }
    }

    /** Null for an entry that says nothing new. */
    private @Nullable Entry decode(int kind, Stamp stamp, Bytes payload, int spaceKey) {
        Entry entry = kind == STACK ? symbolizer.resolve(stamp, payload) : Entries.decode(kind, stamp, payload);
        if (entry instanceof BufferEntry buffer) {
            return buffer.bytes().length() == EMPTY_SEQUENCE && isEmpty(buffer, space(spaceKey)) ? null : buffer;
        } else if (entry instanceof UriEntry uri) {
            return define(uri, space(uri.space()));
        } else if (entry instanceof AudioEntry samples) {
            // The tap writes them as they are.
            return AudioEntry.of(stamp, samples.port(), samples.planes());
        } else if (entry instanceof UiEntry ui) {
            return new UiEntry(stamp, ui.port(), spaceNumber(ui.space()), ui.protocol(), ui.direction(), ui.bytes());
        }
        return entry;
    }

    /** The tap leaves these out by itself, but only once it has learnt the ID of atom:Sequence. */
    private static boolean isEmpty(BufferEntry buffer, Space space) {
        Bytes bytes = buffer.bytes();
        return buffer.layout() == BufferEntry.Layout.SEQUENCE
                && buffer.traits() == 0
                && bytes.i32(0) == 8
                && bytes.i32(4) == space.sequenceType
                && space.sequenceType != 0
                && (bytes.i32(8) == 0 || bytes.i32(8) == space.frameUnit);
    }

    private static @Nullable UriEntry define(UriEntry uri, Space space) {
        if (uri.context().isEmpty() && uri.uri().equals(PortLayout.SEQUENCE)) {
            space.sequenceType = uri.id();
        } else if (uri.context().isEmpty() && uri.uri().equals(Lv2.UNITS_FRAME)) {
            space.frameUnit = uri.id();
        }
        if (space.written.size() >= Catalog.MAX_URIS) {
            space.written.clear();
        }
        int instance = uri.stamp().isQuiet() ? 0 : uri.stamp().instance();
        return space.written.add(new Mapping(instance, uri.source(), uri.context(), uri.id(), uri.uri()))
                ? new UriEntry(uri.stamp(), space.number, uri.id(), uri.source(), uri.context(), uri.uri())
                : null;
    }

    private Space space(int key) {
        Space space = spaces.get(key);
        if (space == null) {
            if (spaces.size() >= MAX_SPACES) {
                throw new InputException("too many URI maps");
            }
            space = new Space(journal.nextSpace());
            spaces.put(key, space);
            journal.write(new SpaceEntry(journal.latest().quiet(), space.number, spaceTraits));
        }
        return space;
    }

    /** Cycles whose entries were all dropped are counted with the next one that is seen, and get its length. */
    private void count(Cycles cycles, Stamp stamp, int frames) {
        long added = stamp.cycle() - cycles.latest;
        if (cycles.latest < 0 || added > Integer.MAX_VALUE / 2) {
            flush(cycles);
            added = 1;
        }
        if (frames != cycles.frames || cycles.count > Integer.MAX_VALUE / 2) {
            flush(cycles);
        }
        if (cycles.first == null) {
            cycles.first = new Stamp(
                    Call.RUN, Stamp.QUIET, stamp.instance(), stamp.thread(), stamp.time(), stamp.cycle() - added + 1);
            cycles.frames = frames;
        }
        cycles.count += (int) added;
        cycles.latest = stamp.cycle();
    }

    private void flush(Cycles cycles) {
        if (cycles.first != null) {
            journal.write(new CyclesEntry(cycles.first, cycles.frames, cycles.count));
            cycles.first = null;
            cycles.count = 0;
        }
    }
}
