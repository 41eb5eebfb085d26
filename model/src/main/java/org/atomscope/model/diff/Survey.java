package org.atomscope.model.diff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Stamp;

/** A first reading of a capture, without decoding it: which ports have events, and where. */
final class Survey implements CaptureListener {
    /** The events of one port in one direction. */
    static final class Lane {
        final Instance instance;
        final int port;
        final Direction direction;
        final long firstRecord;
        final long firstCycle;
        long lastRecord;

        /** Atomscope sent some of them, which the capture has in buffers of their own. */
        boolean sent;

        Lane(Instance instance, BufferEntry first, long record) {
            this.instance = instance;
            this.port = first.port();
            this.direction = first.direction();
            this.firstRecord = record;
            this.firstCycle = first.stamp().cycle();
        }

        boolean holds(BufferEntry buffer) {
            return buffer.port() == port
                    && buffer.direction() == direction
                    && buffer.stamp().instance() == instance.number();
        }

        String symbol() {
            return instance.portName(port);
        }
    }

    final Traffic traffic;
    final Outcomes outcomes;
    private final boolean withState;
    private final Map<Integer, List<Lane>> lanes = new TreeMap<>();
    private final Map<Integer, Long> firstCycles = new HashMap<>();
    private long lost;

    private Survey(Traffic traffic, boolean withState) {
        this.traffic = traffic;
        this.outcomes = new Outcomes(traffic.catalog());
        this.withState = withState;
    }

    static Survey of(Traffic traffic, boolean withState) {
        Survey survey = new Survey(traffic, withState);
        BooleanSupplier reader = traffic.reader(0, survey);
        while (reader.getAsBoolean()) {
            // Each step tells one piece.
        }
        return survey;
    }

    /** Those that have events or saved state, by number. */
    List<Instance> instances() {
        return Stream.concat(lanes.keySet().stream(), outcomes.savers().stream())
                .distinct()
                .sorted()
                .map(traffic.catalog()::instance)
                .toList();
    }

    List<Lane> lanes(Instance instance) {
        return lanes.getOrDefault(instance.number(), List.of());
    }

    /** The first cycle on record: above 0 if the recording began late, or its start was not kept. */
    long firstCycle(Instance instance) {
        return firstCycles.getOrDefault(instance.number(), 0L);
    }

    long firstEventCycle(Instance instance) {
        return lanes(instance).stream().mapToLong(lane -> lane.firstCycle).min().orElse(0);
    }

    /** How many records the capture says it lacks. */
    long lost() {
        return lost;
    }

    @Override
    public void entry(Entry entry, long record) {
        Stamp stamp = entry.stamp();
        if (entry instanceof CyclesEntry) {
            firstCycles.putIfAbsent(stamp.instance(), stamp.cycle());
        } else if (entry instanceof GapEntry gap) {
            lost += gap.lost();
        } else if (entry instanceof BufferEntry buffer && !stamp.isQuiet() && buffer.eventCount() > 0) {
            Lane lane = laneOf(buffer, record);
            lane.lastRecord = record;
            lane.sent |= stamp.isOurs();
        } else {
            outcomes.note(entry, record, withState);
        }
    }

    @Override
    public boolean wantsRecords() {
        return false;
    }

    private Lane laneOf(BufferEntry buffer, long record) {
        int instance = buffer.stamp().instance();
        List<Lane> known = lanes.computeIfAbsent(instance, unused -> new ArrayList<>());
        for (Lane lane : known) {
            if (lane.holds(buffer)) {
                return lane;
            }
        }
        Lane lane = new Lane(traffic.catalog().instance(instance), buffer, record);
        known.add(lane);
        return lane;
    }
}
