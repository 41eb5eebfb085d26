package org.atomscope.model.diff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.diff.Survey.Lane;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Entry;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** Reads the events of one port, in the order in which the plugin saw or wrote them. */
final class LaneReader implements CaptureListener {
    private record Numbered(BufferEntry buffer, long record) {}

    private final Lane lane;
    private final DiffOptions options;
    private final boolean mergeSent;
    private final Deque<Numbered> buffers = new ArrayDeque<>();
    private final Deque<PortEvent> events = new ArrayDeque<>();
    private final BooleanSupplier reader;
    private boolean ended;

    /** With {@code mergeSent}, the buffers of one cycle are merged by frame. */
    LaneReader(Traffic traffic, Lane lane, DiffOptions options, boolean mergeSent) {
        this.lane = lane;
        this.options = options;
        this.mergeSent = mergeSent;
        this.reader = traffic.reader(lane.firstRecord, this);
    }

    /** Null at the end. */
    @Nullable
    PortEvent next() {
        while (events.isEmpty() && hasBuffer()) {
            Numbered first = buffers.remove();
            List<PortEvent> found = decode(first);
            while (mergeSent && hasBuffer() && cycle(buffers.element()) == cycle(first)) {
                found.addAll(decode(buffers.remove()));
            }
            if (mergeSent) {
                found.sort((a, b) -> Long.compare(a.event().frame(), b.event().frame()));
            }
            events.addAll(found);
        }
        return events.poll();
    }

    @Override
    public void entry(Entry entry, long record) {
        if (!ended
                && entry instanceof BufferEntry buffer
                && lane.holds(buffer)
                && !buffer.stamp().isQuiet()) {
            buffers.add(new Numbered(buffer, record));
            ended = record >= lane.lastRecord;
        }
    }

    @Override
    public boolean wantsRecords() {
        return false;
    }

    private boolean hasBuffer() {
        while (buffers.isEmpty() && !ended) {
            if (!reader.getAsBoolean()) {
                ended = true;
            }
        }
        return !buffers.isEmpty();
    }

    private List<PortEvent> decode(Numbered numbered) {
        List<PortEvent> found = new ArrayList<>();
        long[] record = {numbered.record()};
        numbered.buffer().forEachEvent(lane.instance.space(), event -> {
            long number = record[0]++;
            if (!setsIgnoredProperty(event.atom())) {
                Event own = event.withAtom(event.atom().detach());
                found.add(new PortEvent(number, lane.instance, lane.port, lane.direction, cycle(numbered), own));
            }
        });
        return found;
    }

    private boolean setsIgnoredProperty(Atom atom) {
        return atom instanceof ObjectAtom object
                && Lv2.PATCH_SET.equals(object.otype())
                && object.get(Lv2.PATCH_PROPERTY) instanceof UridAtom property
                && options.ignores(property.uri());
    }

    private static long cycle(Numbered numbered) {
        return numbered.buffer().stamp().cycle();
    }
}
