package org.atomscope.capture.port;

import org.atomscope.model.event.EventBuffer;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Port;
import org.atomscope.model.uri.Lv2;

/** How the buffer of a message port is laid out. */
public final class PortLayout {
    public static final String SEQUENCE = Lv2.ATOM + "Sequence";

    private PortLayout() {}

    public static BufferEntry.Layout of(Port port) {
        return switch (port.type()) {
            case EVENT -> BufferEntry.Layout.EVENT_BUFFER;
            case DRAFT_MESSAGE, DRAFT_VALUE -> BufferEntry.Layout.DRAFT_ATOM;
            default ->
                port.bufferTypes().isEmpty() || port.bufferTypes().contains(SEQUENCE)
                        ? BufferEntry.Layout.SEQUENCE
                        : BufferEntry.Layout.ATOM;
        };
    }

    /** What stands before the first event; 0 where a buffer is one atom. */
    public static int headerSize(BufferEntry.Layout layout) {
        return switch (layout) {
            case SEQUENCE -> 16;
            case EVENT_BUFFER -> EventBuffer.HEADER_SIZE;
            case ATOM, DRAFT_ATOM -> 0;
        };
    }
}
