package org.atomscope.desktop.inspector;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.atomscope.desktop.live.LiveNode;
import org.atomscope.desktop.live.ValuePath;
import org.atomscope.desktop.widget.Names;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.state.LiveValue;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/** What the capture says about a line of the live tree, such as a plugin's bundle or a control's range. */
final class NodeFacts {
    private NodeFacts() {}

    /** In the order in which to show them, not escaped, and none of them empty. */
    static Map<String, String> of(LiveNode node, Catalog catalog) {
        Map<String, String> facts = new LinkedHashMap<>();
        Instance instance = catalog.instance(node.instance());
        if (node.subject() instanceof LiveNode.Host host) {
            ProcessEntry process = catalog.process(host.process());
            if (process != null) {
                facts.put("Command", String.join(" ", process.command()));
                facts.put(
                        "Process",
                        process.has(ProcessEntry.IMPORTED)
                                ? "imported from " + process.name()
                                : Integer.toString(process.pid()));
                facts.put(
                        "Heap",
                        process.has(ProcessEntry.HEAP_TRACKED)
                                ? "tracked"
                                : "not tracked, so leaked blocks cannot be seen");
            }
        } else if (node.subject() instanceof LiveNode.Value value) {
            value(value, instance.description(), facts);
        } else if (node.subject() instanceof LiveNode.Channel channel) {
            port(instance.description().port(channel.lane().port()), facts);
            facts.put("Traffic", node.value());
        } else if (node.subject() instanceof LiveNode.Plugin) {
            plugin(instance, facts);
        } else {
            facts.put(node.name(), node.value());
            node.children().stream().limit(40).forEach(child -> facts.put(child.name(), child.value()));
        }
        facts.values().removeIf(String::isEmpty);
        return facts;
    }

    private static void plugin(Instance instance, Map<String, String> facts) {
        InstanceEntry definition = instance.definition();
        facts.put("URI", instance.uri());
        facts.put("Bundle", definition.bundle());
        facts.put(
                "Instance",
                instance.number()
                        + (definition.sampleRate() > 0 ? ", at " + Text.number(definition.sampleRate()) + " Hz" : ""));
        facts.put("Requires", names(instance.description().requiredFeatures()));
        facts.put("Can use", names(instance.description().optionalFeatures()));
        facts.put("Was offered", names(definition.features()));
    }

    private static void value(LiveNode.Value value, PluginDescription plugin, Map<String, String> facts) {
        ValuePath path = value.path();
        Atom atom = value.atom();
        facts.put("Key", path.key());
        facts.put(
                "Type",
                atom == null
                        ? ""
                        : Names.of(Objects.requireNonNullElse(atom.typeUri(), "")) + ", "
                                + Text.count(atom.size(), "byte"));
        Parameter parameter = plugin.parameter(path.key());
        if (path.group() == LiveValue.Group.CONTROL) {
            port(plugin.port(path.key()), facts);
        } else if (parameter != null && path.steps().isEmpty()) {
            facts.put(
                    "Declared",
                    (parameter.has(Parameter.WRITABLE) ? "writable " : "readable ") + Names.of(parameter.type()));
            range(parameter.range(), facts);
        }
    }

    private static void port(@Nullable Port port, Map<String, String> facts) {
        if (port != null) {
            facts.put("Port", port.index() + ", " + port.symbol() + " (" + port.name() + ")");
            facts.put("Supports", names(port.supports()));
            facts.put("Least size", port.minimumSize() > 0 ? Text.count(port.minimumSize(), "byte") : "");
            range(port.range(), facts);
        }
    }

    private static void range(ValueRange range, Map<String, String> facts) {
        facts.put("Minimum", number(range.minimum(), range));
        facts.put("Maximum", number(range.maximum(), range));
        facts.put("Default", number(range.defaultValue(), range));
        facts.put(
                "Scale points",
                range.scalePoints().stream()
                        .map(point -> Text.number((float) point.value()) + " = " + point.label())
                        .collect(Collectors.joining(", ")));
    }

    private static String number(double value, ValueRange range) {
        return Double.isNaN(value) ? "" : Summaries.value((float) value, range);
    }

    private static String names(List<String> uris) {
        return uris.stream().map(Names::of).collect(Collectors.joining(", "));
    }
}
