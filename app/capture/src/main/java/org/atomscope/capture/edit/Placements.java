package org.atomscope.capture.edit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.atomscope.capture.edit.Buffers.Packed;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/** Edited events, numbered for the new capture and sorted by where they go in it. */
final class Placements {
    /** An event that is not where the capture has the record from which it came. */
    record Loose(PlacedEvent placed, Packed packed, Bytes header) {
        boolean fits(BufferEntry buffer, boolean beats) {
            Target target = placed.target();
            return target.port() == buffer.port()
                    && target.direction() == buffer.direction()
                    && target.layout() == buffer.layout()
                    && packed.inBeats() == beats;
        }
    }

    private final Map<Long, List<Packed>> inPlace = new HashMap<>();
    private final Map<Integer, NavigableMap<Long, List<Loose>>> loose = new TreeMap<>();
    private final NavigableMap<Long, List<Loose>> none = new TreeMap<>();

    Placements(Capture capture, Edits edits, LongPredicate selected, NewUris uris) throws IOException {
        for (Map.Entry<Long, Edits.Around> each : edits.changes().entrySet()) {
            CaptureRecord anchor = capture.record(each.getKey());
            List<PlacedEvent> events = new ArrayList<>(each.getValue().inserted());
            PlacedEvent replacement = each.getValue().replacement();
            if (replacement != null) {
                events.add(0, replacement);
            }
            for (PlacedEvent placed : events) {
                if (placed.target().direction() == Direction.OUT || selected.test(each.getKey())) {
                    add(placed, anchor, uris.of(placed.target().instance().space()));
                }
            }
        }
    }

    /** The events that stand at a record's own place and time. */
    List<Packed> at(long record) {
        return inPlace.getOrDefault(record, List.of());
    }

    /** The loose events of an instance by cycle. The caller removes those that it has written. */
    NavigableMap<Long, List<Loose>> loose(int instance) {
        return loose.getOrDefault(instance, none);
    }

    Set<Integer> instances() {
        return loose.keySet();
    }

    private void add(PlacedEvent placed, @Nullable CaptureRecord anchor, UriMap uris) {
        Packed packed = Packed.edited(placed, placed.bytesIn(uris));
        if (anchor != null && isAt(placed, anchor)) {
            inPlace.computeIfAbsent(anchor.number(), unused -> new ArrayList<>())
                    .add(packed);
        } else {
            loose.computeIfAbsent(placed.target().instance().number(), unused -> new TreeMap<>())
                    .computeIfAbsent(placed.cycle(), unused -> new ArrayList<>())
                    .add(new Loose(
                            placed, packed, Buffers.header(placed.target().layout(), packed.inBeats(), uris)));
        }
    }

    private static boolean isAt(PlacedEvent placed, CaptureRecord anchor) {
        Event event = anchor.event();
        return event != null
                && placed.target().equals(Target.of(anchor))
                && placed.cycle() == anchor.stamp().cycle()
                && placed.event().stamp() == event.stamp()
                && (placed.event().timing() == Event.Timing.BEATS) == (event.timing() == Event.Timing.BEATS);
    }
}
