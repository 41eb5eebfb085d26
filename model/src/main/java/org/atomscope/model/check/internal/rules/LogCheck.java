package org.atomscope.model.check.internal.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.PerPort;
import org.atomscope.model.check.internal.Topic;
import org.atomscope.model.check.internal.Topics;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.LogEntry;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/**
 * The rule for errors that a plugin logs about valid input. Input is valid if the plugin's description asks for it.
 * A capture does not show what a file holds, so of files only those in the plugin's own bundle count as valid.
 */
final class LogCheck implements Check {
    static final Rule LOGGED_ERROR = new Rule(
            "plugin-logged-error",
            Severity.WARNING,
            "Valid input makes the plugin log an error.",
            "Accept the input: a patch message need not have a subject, for example. If nothing is wrong, log a note or a trace instead.");

    /** After this many cycles, an invalid input no longer explains an error about a valid patch message. */
    private static final int AFTERMATH_CYCLES = 4;

    private static final long NEVER = Long.MIN_VALUE / 2;

    /** The cycles in which an instance last had each kind of input. */
    private static final class Inputs {
        private long validCycle = NEVER;
        private long patchCycle = NEVER;
        private long invalidCycle = NEVER;
        private long record;
        private @Nullable Finding last;
        private long lastCycle;
        private @Nullable LogEntry inRestore;
        private long inRestoreRecord;

        /** The latest input port, and what it asks for. */
        private int port = -1;

        private boolean takesMidi;
        private boolean takesPosition;
    }

    private final Catalog catalog;
    private final Findings findings;
    private final PerPort<Inputs> instances = new PerPort<>(Inputs::new);
    private boolean afterGap;

    LogCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(LOGGED_ERROR);
    }

    @Override
    public void watch(Watch watch) {
        watch.topics(this::follow);
        watch.entries(LogEntry.class, this::log);
        watch.entries(GapEntry.class, (gap, record) -> afterGap = true);
        StateCall.watch(watch, catalog, this::follow);
        watch.entries(FaultEntry.class, (fault, record) -> {
            // What is logged on the way to a crash is no second mistake.
            Inputs inputs = instances.get(fault.stamp().instance(), 0);
            Finding last = inputs.last;
            if (last != null && inputs.lastCycle == fault.stamp().cycle()) {
                findings.retract(LOGGED_ERROR, last.instance(), last.place());
            }
        });
    }

    private void follow(Topics events) {
        BufferEntry buffer = events.buffer();
        if (buffer.direction() != Direction.IN) {
            return;
        }
        Instance instance = catalog.instance(buffer.stamp().instance());
        Inputs inputs = instances.get(instance.number(), 0);
        if (inputs.port != buffer.port()) {
            Port port = instance.description().port(buffer.port());
            inputs.port = buffer.port();
            inputs.takesMidi = port != null && port.supports().contains(Lv2.MIDI_EVENT);
            inputs.takesPosition = port != null && port.supports().contains(Lv2.TIME_POSITION);
        }
        long cycle = buffer.stamp().cycle();
        for (int i = 0; i < events.count(); i++) {
            Topic topic = events.topic(i);
            boolean valid = events.sound()
                    && switch (topic.kind()) {
                        case PLAYING, MIDI_SETTING -> inputs.takesMidi;
                        case POSITION -> inputs.takesPosition;
                        case GET ->
                            topic.forPlugin()
                                    && !instance.description().parameters().isEmpty();
                        case SET ->
                            topic.forPlugin() && topic.valueOffset() > 0 && isValid(instance, topic, events.value(i));
                        case PATCH, OTHER -> false;
                    };
            if (!valid) {
                inputs.invalidCycle = cycle;
                return;
            }
            inputs.validCycle = cycle;
            if (topic.isPatch() || inputs.patchCycle != cycle) {
                inputs.record = events.record(i);
            }
            inputs.patchCycle = topic.isPatch() ? cycle : inputs.patchCycle;
        }
    }

    /** A state is valid if it has every key that the plugin asks for, and no file from elsewhere. */
    private void follow(StateCall call) {
        if (call.isSave()) {
            return;
        }
        Inputs inputs = instances.get(call.instance().number(), 0);
        Map<String, String> absolute = new HashMap<>();
        call.paths().forEach(path -> absolute.put(path.given(), path.result()));
        boolean valid = call.values().stream()
                .allMatch(value -> value.succeeded()
                        && StateCall.pathsIn(value.atom())
                                .allMatch(path -> isInBundle(call.instance(), absolute.getOrDefault(path, path))));
        LogEntry logged = inputs.inRestore;
        inputs.inRestore = null;
        if (!valid) {
            inputs.invalidCycle = call.stamp().cycle();
            return;
        }
        inputs.validCycle = call.stamp().cycle();
        inputs.record = call.record();
        if (logged != null) {
            report(inputs, logged, inputs.inRestoreRecord);
        }
    }

    private void log(LogEntry log, long record) {
        Instance instance = catalog.instance(log.stamp().instance());
        if (!(Lv2.LOG + "Error").equals(instance.space().uri(log.type())) || afterGap) {
            return;
        }
        Inputs inputs = instances.get(instance.number(), 0);
        long cycle = log.stamp().cycle();
        boolean onlyValid = inputs.invalidCycle == NEVER
                && inputs.validCycle != NEVER
                && (instance.definition().traits() & InstanceEntry.LATE) == 0;
        Call call = log.stamp().call();
        if (call == Call.RESTORE && inputs.inRestore == null) {
            inputs.inRestore = log;
            inputs.inRestoreRecord = record;
        } else if (call == Call.RUN
                ? (onlyValid && inputs.validCycle == cycle)
                        || (inputs.patchCycle == cycle && cycle - inputs.invalidCycle > AFTERMATH_CYCLES)
                : onlyValid && (call == Call.WORK || call == Call.WORK_RESPONSE)) {
            report(inputs, log, record);
        }
    }

    private void report(Inputs inputs, LogEntry log, long record) {
        Finding finding = new Finding(
                LOGGED_ERROR,
                Blame.PLUGIN,
                log.stamp().instance(),
                log.stamp().call().words(),
                record,
                "After valid input (record " + inputs.record + "), the plugin logged the error \""
                        + Text.shorten(log.text().strip(), 200) + "\".");
        if (inputs.last == null) {
            inputs.last = finding;
            inputs.lastCycle = log.stamp().cycle();
        }
        findings.report(finding);
    }

    private static boolean isValid(Instance instance, Topic topic, Bytes value) {
        Parameter parameter = topic.parameter();
        if (parameter == null || !parameter.has(Parameter.WRITABLE) || !hasType(parameter, topic.valueType())) {
            return false;
        }
        return switch (topic.valueType()) {
            case INT -> isWithin(parameter.range(), value.i32(8));
            case LONG -> isWithin(parameter.range(), (double) value.i64(8));
            case FLOAT -> isWithin(parameter.range(), Float.intBitsToFloat(value.i32(8)));
            case DOUBLE -> isWithin(parameter.range(), Double.longBitsToDouble(value.i64(8)));
            case PATH -> isInBundle(instance, value.slice(8, value.length()).utf8());
            // What a text or a Chunk may hold is not declared.
            default -> topic.valueType() == AtomType.BOOL;
        };
    }

    private static boolean hasType(Parameter parameter, AtomType type) {
        return parameter.type().equals(type.uri(Dialect.CURRENT))
                || (parameter.type().startsWith(Lv2.XSD)
                        && Prefixes.localName(parameter.type())
                                .replace("boolean", "bool")
                                .equalsIgnoreCase(type.name()));
    }

    /** A bound that is not given is NaN, and excludes nothing. A bound itself counts in a Float's precision. */
    private static boolean isWithin(ValueRange range, double number) {
        return Double.isFinite(number)
                && !((float) number < (float) range.minimum() || (float) number > (float) range.maximum());
    }

    private static boolean isInBundle(Instance instance, String path) {
        String bundle = instance.definition().bundle();
        return !bundle.isEmpty() && path.startsWith(bundle.endsWith("/") ? bundle : bundle + "/");
    }
}
