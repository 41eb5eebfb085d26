package org.atomscope.capture.format.reading;

import java.util.function.Consumer;
import org.atomscope.capture.format.forge.Ids;
import org.atomscope.capture.port.BufferPacker;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.BufferEntry.Layout;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.Stamp;
import org.jspecify.annotations.Nullable;

/** Packs events that follow each other on one port in one cycle into a buffer. */
public final class EventBuffers {
    /** More events than fit in this go on in another buffer of the same cycle. */
    private static final int FULL = 4 << 20;

    /** Where an event goes. */
    public record Target(Stamp stamp, String port, Direction direction, Dialect dialect) {
        /** The time may differ, as it does when a line is added by hand among recorded ones. */
        boolean isSameBuffer(Target other) {
            return stamp.cycle() == other.stamp.cycle()
                    && stamp.instance() == other.stamp.instance()
                    && stamp.flags() == other.stamp.flags()
                    && direction == other.direction
                    && dialect == other.dialect
                    && port.equals(other.port);
        }
    }

    private final Ids ids;
    private final Consumer<BufferEntry> sink;
    private @Nullable BufferPacker events;
    private @Nullable Target target;
    private int port;
    private boolean beats;

    public EventBuffers(Ids ids, Consumer<BufferEntry> sink) {
        this.ids = ids;
        this.sink = sink;
    }

    public void add(ImportedInstance instance, Target to, Event.Timing timing, long time, Bytes atom) {
        boolean draft = to.dialect() == Dialect.DRAFT;
        int header = to.dialect().headerSize();
        if (timing == Event.Timing.UNTIMED || atom.length() < header) {
            flush();
            int index = instance.port(to.port(), draft ? Port.Type.DRAFT_MESSAGE : Port.Type.ATOM, to.direction());
            sink.accept(
                    BufferEntry.of(to.stamp(), index, to.direction(), draft ? Layout.DRAFT_ATOM : Layout.ATOM, atom));
            return;
        }
        boolean inBeats = timing == Event.Timing.MISSING ? beats : timing == Event.Timing.BEATS;
        BufferPacker packer = events;
        if (packer == null
                || target == null
                || !target.isSameBuffer(to)
                || beats != inBeats
                || packer.length() > FULL) {
            flush();
            target = to;
            beats = inBeats;
            port = instance.port(to.port(), draft ? Port.Type.EVENT : Port.Type.ATOM, to.direction());
            packer = BufferPacker.of(layoutOf(to), beats, uri -> ids.of(null, uri));
            events = packer;
        }
        packer.add(time, timing != Event.Timing.MISSING, atom);
        if (to.dialect().sizeAt(atom, 0) > atom.length() - header) {
            // An atom that claims more than it has would swallow whatever came after it.
            write(to, packer.finishUnpadded());
        }
    }

    public void flush() {
        if (target != null && events != null) {
            write(target, events.finish());
        }
    }

    private void write(Target to, Bytes buffer) {
        target = null;
        events = null;
        sink.accept(BufferEntry.of(to.stamp(), port, to.direction(), layoutOf(to), buffer));
    }

    private static Layout layoutOf(Target to) {
        return to.dialect() == Dialect.DRAFT ? Layout.EVENT_BUFFER : Layout.SEQUENCE;
    }
}
