package org.atomscope.desktop.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.Stamp;

/** Counts each lane's messages in bins of time. Its size is fixed, however long the capture. */
public final class Density implements CaptureListener {
    private static final int BINS = 8192;
    private static final int MAX_LANES = 256;

    private final Map<TimelineLane, int[]> lanes = new TreeMap<>();
    private final Map<Integer, Clock> clocks;
    private final long[] firstRecords;
    private final BitSet gaps = new BitSet();
    private final long origin;
    private final boolean grows;
    private Predicate<CaptureRecord> counted = record -> true;
    private double width;
    private long start = Long.MAX_VALUE;
    private long end;
    private long endRecord;
    private TimelineLane lane = new TimelineLane(0, TimelineLane.NONE);
    private int[] counts = new int[0];

    /**
     * A stretch of time, cut into columns.
     *
     * @param counts the messages of each lane in each column
     * @param records for each column, and one behind the last, the first record that is not earlier
     */
    @SuppressWarnings("ArrayRecordComponent") // Drawn, and never compared.
    public record Slice(long from, long to, SortedMap<TimelineLane, float[]> counts, long[] records, BitSet gaps) {}

    /** How an instance's frames relate to the time that passed. An offline run is faster than its sample rate. */
    private static final class Clock {
        private double rate;
        private long start = -1;
        private long frames;
        private volatile double nanosPerFrame;

        void run(CyclesEntry cycles) {
            long time = cycles.stamp().time();
            start = start < 0 ? time : start;
            if (frames > 0) {
                nanosPerFrame = Math.min(1e9 / (rate > 0 ? rate : 48_000), (double) (time - start) / frames);
            }
            frames += Integer.toUnsignedLong(cycles.frames()) * Integer.toUnsignedLong(cycles.count());
        }
    }

    private Density(long origin, double width, int bins, boolean grows, Map<Integer, Clock> clocks) {
        this.origin = origin;
        this.width = width;
        this.grows = grows;
        this.clocks = clocks;
        this.firstRecords = new long[bins];
        Arrays.fill(firstRecords, -1);
    }

    /** Covers all time from 0 on, with bins that widen as it passes. */
    public static Density growing() {
        return new Density(0, 1024, BINS, true, new ConcurrentHashMap<>());
    }

    /** An empty one for a closer look at a stretch, to be fed that stretch's records. */
    public Density closeUp(long from, long to, int columns) {
        Density close = new Density(from, (double) (to - from) / columns, columns, false, clocks);
        lanes.keySet().forEach(each -> close.lanes.put(each, new int[columns]));
        return close;
    }

    /** From now on counts only the records that pass a test, and keeps only these empty lanes. */
    public void countOnly(Predicate<CaptureRecord> test, Set<TimelineLane> kept) {
        counted = test;
        lanes.keySet().retainAll(kept);
    }

    /** Nanoseconds in a bin. */
    public double resolution() {
        return width;
    }

    public List<TimelineLane> lanes() {
        return List.copyOf(lanes.keySet());
    }

    /** How many messages each lane has had. */
    public Map<TimelineLane, Long> totals() {
        Map<TimelineLane, Long> totals = new HashMap<>();
        lanes.forEach((each, bins) ->
                totals.put(each, Arrays.stream(bins).asLongStream().sum()));
        return totals;
    }

    /** The time of the first record of any plugin. */
    public long start() {
        return start == Long.MAX_VALUE ? 0 : start;
    }

    /** The time of the last record. */
    public long end() {
        return end;
    }

    /** When a record happened: the events of one cycle are spread over it by their frames. */
    public long timeOf(CaptureRecord record) {
        Event event = record.event();
        return timeOf(record.stamp(), event == null ? 0 : event.frame());
    }

    private long timeOf(Stamp stamp, long frame) {
        Clock clock = frame <= 0 ? null : clocks.get(stamp.instance());
        long time = Math.max(0, stamp.time());
        return clock == null ? time : time + (long) (Math.min(frame, 16_384) * clock.nanosPerFrame);
    }

    @Override
    public void entry(Entry entry, long record) {
        if (grows && entry instanceof InstanceEntry instance) {
            clock(entry).rate = instance.sampleRate();
        } else if (grows && entry instanceof CyclesEntry cycles) {
            clock(entry).run(cycles);
        } else if (entry instanceof GapEntry) {
            int bin = bin(entry.stamp().time());
            if (bin >= 0) {
                gaps.set(bin);
            }
        }
    }

    @Override
    public void record(CaptureRecord record) {
        int bin = place(record.stamp(), timeOf(record), record.number());
        int port = TimelineLane.portOf(record);
        if (bin >= 0
                && port != TimelineLane.NONE
                && counted.test(record)
                && choose(record.stamp().instance(), port)) {
            counts[bin]++;
        }
    }

    /** Counts all events of a buffer, in place of their records. For a density that covers all time and all records. */
    void buffer(BufferEntry buffer, long first, PlainSequence events) {
        Stamp stamp = buffer.stamp();
        int last = events.count() - 1;
        // The last comes first, since it may widen the bins.
        boolean oneBin = bin(timeOf(stamp, events.frame(last))) == bin(timeOf(stamp, events.frame(0)));
        boolean hasLane = choose(stamp.instance(), buffer.port());
        int step = oneBin ? Math.max(1, last) : 1;
        for (int index = 0; index <= last; index += step) {
            int bin = place(stamp, timeOf(stamp, events.frame(index)), first + index);
            if (hasLane) {
                counts[bin] += index == last ? 1 : step;
            }
        }
    }

    /** Notes when a record happened, and returns its bin, or -1. */
    private int place(Stamp stamp, long time, long record) {
        int bin = bin(time);
        start = stamp.instance() == 0 ? start : Math.min(start, time);
        end = Math.max(end, time);
        if (time < origin || bin >= 0) {
            endRecord = record + 1;
        }
        if (bin >= 0 && firstRecords[bin] < 0) {
            firstRecords[bin] = record;
        }
        return bin;
    }

    /** A bin that is wider than a column is shared out among those that it covers. */
    public Slice slice(long from, long to, int columns) {
        double step = (double) (to - from) / columns;
        SortedMap<TimelineLane, float[]> shared = new TreeMap<>();
        lanes.keySet().forEach(each -> shared.put(each, new float[columns]));
        long[] records = new long[columns + 1];
        Arrays.fill(records, endRecord);
        BitSet gapColumns = new BitSet();
        int[] firstColumns = new int[firstRecords.length + 1];
        for (int bin = 0; bin < firstColumns.length; bin++) {
            firstColumns[bin] =
                    (int) Math.max(-1, Math.min(columns, Math.floor((origin - from + bin * width) / step + 1e-6)));
        }
        for (int bin = 0; bin < firstRecords.length; bin++) {
            int column = firstColumns[bin];
            if (column >= 0 && firstRecords[bin] >= 0) {
                records[column] = Math.min(records[column], firstRecords[bin]);
            }
            if (column >= 0 && column < columns && gaps.get(bin)) {
                gapColumns.set(column);
            }
        }
        for (int column = columns - 1; column >= 0; column--) {
            records[column] = Math.min(records[column], records[column + 1]);
        }
        shared.forEach((each, into) -> share(Objects.requireNonNull(lanes.get(each)), firstColumns, into));
        return new Slice(from, to, shared, records, gapColumns);
    }

    private static void share(int[] bins, int[] firstColumns, float[] into) {
        for (int bin = 0; bin < bins.length; bin++) {
            int first = firstColumns[bin];
            int span = Math.max(1, firstColumns[bin + 1] - first);
            for (int column = Math.max(0, first);
                    bins[bin] > 0 && column < Math.min(into.length, first + span);
                    column++) {
                into[column] += (float) bins[bin] / span;
            }
        }
    }

    private Clock clock(Entry entry) {
        return clocks.computeIfAbsent(entry.stamp().instance(), unused -> new Clock());
    }

    /** Makes a lane the current one; false if there are too many. */
    private boolean choose(int instance, int port) {
        if (lane.instance() != instance || lane.port() != port) {
            TimelineLane next = new TimelineLane(instance, port);
            if (lanes.size() >= MAX_LANES && !lanes.containsKey(next)) {
                return false;
            }
            lane = next;
            counts = lanes.computeIfAbsent(next, unused -> new int[firstRecords.length]);
        }
        return true;
    }

    /** -1 if the time is not covered. */
    private int bin(long time) {
        while (grows && time / width >= BINS) {
            widen();
        }
        double bin = (time - origin) / width;
        return bin >= 0 && bin < firstRecords.length ? (int) bin : -1;
    }

    private void widen() {
        width *= 2;
        for (int bin = 0; bin < BINS; bin++) {
            boolean used = bin < BINS / 2;
            for (int[] each : lanes.values()) {
                each[bin] = used ? each[2 * bin] + each[2 * bin + 1] : 0;
            }
            firstRecords[bin] = !used ? -1 : firstRecords[firstRecords[2 * bin] >= 0 ? 2 * bin : 2 * bin + 1];
            gaps.set(bin, used && (gaps.get(2 * bin) || gaps.get(2 * bin + 1)));
        }
    }
}
