package org.atomscope.capture.live;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.uri.Lv2;

/** What the tap needs to know of a plugin's Turtle. */
final class PortTable {
    static final String SEQUENCE = Lv2.ATOM + "Sequence";
    private static final Set<String> DRAFT_FEATURES = Set.of(
            "http://lv2plug.in/ns/ext/uri-map",
            "http://lv2plug.in/ns/ext/uri-unmap",
            "http://lv2plug.in/ns/ext/event",
            "http://lv2plug.in/ns/ext/atom#blobSupport",
            "http://lv2plug.in/ns/ext/atom#BlobSupport");

    private PortTable() {}

    /** Writes the fields that {@code tap/requests.c} reads. */
    static void write(PluginDescription plugin, ByteWriter out) {
        List<Port> messages = plugin.ports().stream()
                .filter(port -> port.type().carriesMessages())
                .toList();
        List<Port> controls = plugin.ports().stream()
                .filter(port -> port.type() == Port.Type.CONTROL && port.direction() == Direction.IN)
                .toList();
        boolean wantsDraft = messages.stream().anyMatch(port -> port.type().dialect() == Dialect.DRAFT)
                || !Collections.disjoint(plugin.requiredFeatures(), DRAFT_FEATURES)
                || !Collections.disjoint(plugin.optionalFeatures(), DRAFT_FEATURES);
        out.i32(wantsDraft ? 1 : 0)
                .i32(plugin.ports().size())
                .i32(messages.size())
                .i32(controls.size());
        for (Port port : messages) {
            out.i32(port.index())
                    .i32(port.direction().ordinal())
                    .i32(layout(port).ordinal())
                    .i32(port.minimumSize());
        }
        controls.forEach(port -> out.i32(port.index()));
    }

    static BufferEntry.Layout layout(Port port) {
        return switch (port.type()) {
            case EVENT -> BufferEntry.Layout.EVENT_BUFFER;
            case DRAFT_MESSAGE, DRAFT_VALUE -> BufferEntry.Layout.DRAFT_ATOM;
            default ->
                port.bufferTypes().isEmpty() || port.bufferTypes().contains(SEQUENCE)
                        ? BufferEntry.Layout.SEQUENCE
                        : BufferEntry.Layout.ATOM;
        };
    }
}
