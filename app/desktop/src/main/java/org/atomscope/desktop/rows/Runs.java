package org.atomscope.desktop.rows;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.ReferenceAtom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.RecordKind;
import org.jspecify.annotations.Nullable;

/**
 * Finds the runs of like records. A run is either one message that a port carries again and again with no other between,
 * or a stream (see {@link Likeness#shape}) that does not pause. An input ends its plugin's streams, so a reply always
 * has a row of its own. One thread adds, and any may ask for a length.
 */
final class Runs {
    /** Beyond so many, new runs are not folded, which bounds the memory. */
    private static final int MAX_RUNS = 100_000;

    private static final int MAX_STREAMS = 256;
    /** A stream that is silent for more cycles than this begins anew. */
    private static final int PAUSE_CYCLES = 64;

    private final Map<Long, Run> folded = new ConcurrentHashMap<>();
    private final Map<Integer, Recent> instances = new HashMap<>();

    private static final class Run {
        long first;
        long cycle;
        volatile long length = 1;
        Bytes message = Bytes.EMPTY;
    }

    /** The runs of one instance that can still grow. */
    private static final class Recent {
        final Map<Long, Run> streams = new HashMap<>();
        final Map<Long, Run> channels = new HashMap<>();
    }

    /** Returns the first record of the run that this one continues, or -1. */
    long add(CaptureRecord record, RecordKind kind) {
        if (!Likeness.canRepeat(kind)) {
            return -1;
        }
        Recent recent = instances.computeIfAbsent(record.stamp().instance(), unused -> new Recent());
        Atom atom = record.atom();
        long channel = Likeness.channel(record, kind);
        long shape = Likeness.shape(record, atom);
        if (shape != Likeness.NONE) {
            return addToStream(recent.streams, Likeness.mix(channel, shape), record);
        }
        if (!recent.streams.isEmpty() && record.direction() != Direction.OUT) {
            recent.streams.clear();
        }
        Run run = recent.channels.get(channel);
        // A Reference's bytes do not tell one blob from another.
        Bytes message = atom == null || atom instanceof ReferenceAtom ? Bytes.EMPTY : atom.bytes();
        if (run != null && message.length() > 0 && run.message.equals(message) && goesOn(run, record)) {
            return run.first;
        }
        begin(recent.channels, channel, run, record).message = message;
        return -1;
    }

    /** How many records the run has that begins at this one; 1 if none does. */
    long length(long first) {
        Run run = folded.get(first);
        return run == null ? 1 : run.length;
    }

    private long addToStream(Map<Long, Run> streams, long key, CaptureRecord record) {
        Run run = streams.get(key);
        if (run != null && goesOn(run, record)) {
            return run.first;
        } else if (streams.size() >= MAX_STREAMS) {
            streams.clear();
        }
        begin(streams, key, null, record);
        return -1;
    }

    /** Most records begin a run that never grows, and its object is used again. */
    private static Run begin(Map<Long, Run> runs, long key, @Nullable Run ended, CaptureRecord record) {
        Run run = ended;
        if (run == null || run.length > 1) {
            if (run != null) {
                run.message = Bytes.EMPTY;
            }
            run = new Run();
            runs.put(key, run);
        }
        run.first = record.number();
        run.cycle = record.stamp().cycle();
        return run;
    }

    private boolean goesOn(Run run, CaptureRecord record) {
        long cycle = record.stamp().cycle();
        long length = run.length;
        if (cycle - run.cycle > PAUSE_CYCLES || (length == 1 && folded.size() >= MAX_RUNS)) {
            return false;
        } else if (length == 1) {
            folded.put(run.first, run);
        }
        run.length = length + 1;
        run.cycle = cycle;
        return true;
    }
}
