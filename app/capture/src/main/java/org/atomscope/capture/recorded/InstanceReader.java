package org.atomscope.capture.recorded;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.ledger.RecordedBlobs;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Instance;
import org.jspecify.annotations.Nullable;

/** Reads what a host did to one instance, a call at a time, with a chunk at most in memory. */
public final class InstanceReader {
    /** An entry with the number of its first record, and the blobs that its References stand for by their offset. */
    private record Read(Entry entry, long record, Map<Integer, RecordedBlobs.Content> blobs) {}

    private final EntrySteps steps;
    private final CaptureCursor cursor;
    private final Deque<Read> ahead = new ArrayDeque<>();
    private final Deque<RecordedCall> calls = new ArrayDeque<>();
    private long start;
    private long end;
    private long cycle = -1;
    private int frames;
    private long time;
    private boolean finished;

    InstanceReader(Capture capture, RecordedInstance recorded, EntrySteps steps) {
        this.steps = steps;
        this.frames = recorded.maxBlock();
        this.end = recorded.endCycle();
        Instance instance = recorded.instance();
        this.time = instance.definition().stamp().time();
        RecordedBlobs blobs = new RecordedBlobs(capture.catalog());
        this.cursor = capture.cursor(new CaptureListener() {
            @Override
            public void entry(Entry entry, long record) {
                if (entry.stamp().instance() == instance.number()) {
                    blobs.entry(entry, record);
                    if (entry.stamp().call() == Call.RUN
                            || EntrySteps.isInput(entry)
                            || EntrySteps.isCall(entry)
                            || entry instanceof CyclesEntry) {
                        ahead.add(new Read(entry, record, blobsIn(entry, instance, blobs)));
                    }
                }
            }

            @Override
            public boolean wantsRecords() {
                return false;
            }
        });
    }

    private static Map<Integer, RecordedBlobs.Content> blobsIn(Entry entry, Instance instance, RecordedBlobs blobs) {
        if (!(entry instanceof BufferEntry buffer) || buffer.layout().dialect() != Dialect.DRAFT) {
            return Map.of();
        }
        Map<Integer, RecordedBlobs.Content> found = new HashMap<>();
        buffer.forEachEvent(instance.space(), event -> {
            RecordedBlobs.Content content = blobs.find(instance.number(), event.atom());
            if (content != null) {
                found.put(event.offset(), content);
            }
        });
        return found;
    }

    /** Before reading: the first cycle to run. Those before a late recording are empty. */
    public void startAt(long first) {
        start = first;
    }

    /** Before reading: the first cycle not to run, which may lie after the recorded ones. */
    public void endAt(long first) {
        end = first;
    }

    /** Null at the end. */
    public @Nullable RecordedCall next() throws IOException {
        while (calls.isEmpty() && !finished) {
            readCycle();
            cycle = Math.max(cycle + 1, start);
            finished = cycle >= end;
            if (finished) {
                add(steps.endStateCall());
            }
        }
        return calls.poll();
    }

    /** Reads a {@code run()} and the calls that follow it, which are stamped with its cycle. Cycle -1 has no run. */
    private void readCycle() throws IOException {
        List<RecordedCall.Input> inputs = new ArrayList<>(steps.workerDelay(cycle));
        List<Read> after = new ArrayList<>();
        boolean timed = false;
        while (hasNext() && ahead.element().entry().stamp().cycle() <= cycle) {
            Read read = ahead.remove();
            Entry entry = read.entry();
            if (EntrySteps.isCall(entry)) {
                after.add(read);
                continue;
            }
            time = timed || cycle < 0 ? time : Math.max(time, entry.stamp().time());
            timed = true;
            frames = entry instanceof CyclesEntry cycles ? cycles.frames() : frames;
            inputs.addAll(steps.ofInput(entry, read.record(), read.blobs()));
        }
        if (cycle < 0) {
            add(inputs);
        } else {
            Read next = after.isEmpty() ? ahead.peek() : after.get(0);
            long latest = timed
                    ? time
                    : next == null
                            ? Long.MAX_VALUE
                            : Math.max(time, next.entry().stamp().time());
            calls.add(new RecordedCall(inputs, cycle, frames, time, latest));
        }
        for (Read read : after) {
            time = Math.max(time, read.entry().stamp().time());
            add(steps.ofCall(read.entry(), read.record()));
        }
        add(steps.endOfCalls());
    }

    private void add(List<RecordedCall.Input> inputs) {
        if (!inputs.isEmpty()) {
            calls.add(new RecordedCall(inputs, cycle, -1, time, time));
        }
    }

    private boolean hasNext() throws IOException {
        while (ahead.isEmpty() && cursor.next()) {
            // A chunk may hold nothing of this instance.
        }
        return !ahead.isEmpty();
    }
}
