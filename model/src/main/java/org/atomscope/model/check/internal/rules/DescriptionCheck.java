package org.atomscope.model.check.internal.rules;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.atomscope.model.Text;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.uri.Prefixes;

/** The rule for a plugin's Turtle. */
final class DescriptionCheck implements Check {
    static final Rule DESCRIPTION = new Rule(
            "plugin-description",
            Severity.ERROR,
            "In the plugin's Turtle, a port's index or symbol is missing or used twice. It is a warning if a default lies outside its range.",
            "Number the ports from 0 without a gap, give each a symbol of its own, and keep lv2:default between lv2:minimum and lv2:maximum.");

    /** The bounds of a port with this trait are multiples of the sample rate. */
    private final Findings findings;

    DescriptionCheck(Context context) {
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(DESCRIPTION);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(InstanceEntry.class, (instance, record) -> {
            PluginDescription plugin = instance.description();
            int number = instance.stamp().instance();
            checkPorts(
                    plugin.declaredPorts(),
                    (place, message) ->
                            findings.report(new Finding(DESCRIPTION, Blame.PLUGIN, number, place, record, message)));
            checkRanges(
                    plugin,
                    (place, message) ->
                            findings.report(new Finding(DESCRIPTION, Blame.PLUGIN, number, place, record, message)
                                    .withSeverity(Severity.WARNING)));
        });
    }

    private static void checkPorts(List<PluginDescription.DeclaredPort> ports, BiConsumer<String, String> report) {
        Map<Integer, String> byIndex = new HashMap<>();
        Map<String, Integer> bySymbol = new HashMap<>();
        List<PluginDescription.DeclaredPort> sorted = ports.stream()
                .distinct()
                .sorted(Comparator.comparingInt(PluginDescription.DeclaredPort::index)
                        .thenComparing(PluginDescription.DeclaredPort::symbol))
                .toList();
        for (PluginDescription.DeclaredPort port : sorted) {
            String name = port.symbol().isEmpty() ? "port " + port.index() : port.symbol();
            String sameIndex = byIndex.putIfAbsent(port.index(), name);
            Integer sameSymbol = bySymbol.putIfAbsent(port.symbol(), port.index());
            if (port.index() < 0) {
                report.accept(
                        name,
                        port.symbol().isEmpty()
                                ? "A port has no lv2:index and no lv2:symbol."
                                : "The port " + name + " has no lv2:index.");
            } else if (port.symbol().isEmpty()) {
                report.accept(name, "The port with index " + port.index() + " has no lv2:symbol.");
            } else if (sameIndex != null) {
                report.accept(
                        name, "The ports " + sameIndex + " and " + name + " both have the index " + port.index() + ".");
            } else if (sameSymbol != null && sameSymbol >= 0) {
                report.accept(
                        name,
                        "The ports " + sameSymbol + " and " + port.index() + " both have the symbol " + name + ".");
            }
        }
        // A doubled or absent index leaves a gap too, which is no second mistake.
        if (byIndex.size() == sorted.size() && !byIndex.containsKey(-1)) {
            IntStream.range(0, sorted.size())
                    .filter(index -> !byIndex.containsKey(index))
                    .findFirst()
                    .ifPresent(index -> report.accept(
                            "port " + index, "No port has the index " + index + ", but a later index is used."));
        }
    }

    private static void checkRanges(PluginDescription plugin, BiConsumer<String, String> report) {
        for (Port port : plugin.ports()) {
            if (port.direction() == Direction.IN && !port.has(Port.SAMPLE_RATE)) {
                checkRange(port.symbol(), port.range(), report);
            }
        }
        for (Parameter parameter : plugin.parameters()) {
            if (parameter.has(Parameter.WRITABLE)) {
                checkRange(Prefixes.abbreviate(parameter.uri()), parameter.range(), report);
            }
        }
    }

    /** Hosts read these numbers as floats. */
    private static void checkRange(String name, ValueRange range, BiConsumer<String, String> report) {
        float value = (float) range.defaultValue();
        boolean below = value < (float) range.minimum();
        if (below || value > (float) range.maximum()) {
            report.accept(
                    name,
                    "The default of " + name + " is " + Text.number(range.defaultValue()) + ", which is "
                            + (below
                                    ? "below its minimum of " + Text.number(range.minimum())
                                    : "above its maximum of " + Text.number(range.maximum()))
                            + ".");
        }
    }
}
