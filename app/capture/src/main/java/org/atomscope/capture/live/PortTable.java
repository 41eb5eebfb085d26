package org.atomscope.capture.live;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.capture.port.PortLayout;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;

/** What the tap needs to know of a plugin's Turtle. */
final class PortTable {
    private static final List<String> DRAFT_FEATURES = List.of(
            "http://lv2plug.in/ns/ext/uri-map",
            "http://lv2plug.in/ns/ext/uri-unmap",
            "http://lv2plug.in/ns/ext/event",
            "http://lv2plug.in/ns/ext/atom#blobSupport",
            "http://lv2plug.in/ns/ext/atom#BlobSupport");

    private PortTable() {}

    /** Writes the fields that {@code tap/requests.c} reads. */
    static void write(PluginDescription plugin, ByteWriter out) {
        long messages = plugin.ports().stream()
                .filter(port -> port.type().carriesMessages())
                .count();
        out.i32(wantsDraft(plugin) ? 1 : 0).i32(plugin.ports().size()).i32((int) messages);
        for (Port port : plugin.ports()) {
            out.i32(port.type().ordinal()).i32(port.direction().ordinal());
            if (port.type().carriesMessages()) {
                out.i32(PortLayout.of(port).ordinal()).i32(port.minimumSize());
            }
        }
        out.string(Stream.concat(
                        plugin.parameters().stream().map(Parameter::uri),
                        plugin.ports().stream().flatMap(port -> port.supports().stream()))
                .distinct()
                .collect(Collectors.joining("\n")));
    }

    /** The host's features, and those that the tap adds to a new instance of this plugin. */
    static List<String> offered(PluginDescription plugin, List<String> hosts) {
        return wantsDraft(plugin)
                ? Stream.concat(hosts.stream(), DRAFT_FEATURES.stream())
                        .distinct()
                        .toList()
                : hosts;
    }

    private static boolean wantsDraft(PluginDescription plugin) {
        return plugin.ports().stream()
                        .anyMatch(port ->
                                port.type().carriesMessages() && port.type().dialect() == Dialect.DRAFT)
                || !Collections.disjoint(plugin.requiredFeatures(), DRAFT_FEATURES)
                || !Collections.disjoint(plugin.optionalFeatures(), DRAFT_FEATURES);
    }
}
