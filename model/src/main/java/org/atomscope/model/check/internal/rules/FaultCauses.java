package org.atomscope.model.check.internal.rules;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** Finds the mistake of a host or of another plugin that a failed call follows from. */
final class FaultCauses {
    /** A plugin that has lived through a mistake this often has probably died of something else. */
    private static final int MAX_SURVIVED = 16;

    private static final int MAX_NAMED = 4;

    /** The features whose data a plugin may use without a check. */
    private static final Pattern WITH_DATA =
            Pattern.compile(".*lv2plug\\.in/.*#(log|options|map|unmap|schedule|resize|(map|make|free)Path)");

    /**
     * Who is to blame.
     *
     * @param sentence says why, after a space; may be empty
     */
    record Cause(Blame blame, int instance, String sentence) {}

    private final Context context;
    private final CallInputs inputs;
    private final CallCheck calls;
    private final UnconnectedCheck connections;
    private final OptionCheck options;

    FaultCauses(Context context, CallInputs inputs, Watch watch) {
        this.context = context;
        this.inputs = inputs;
        calls = watch.check(CallCheck.class);
        connections = watch.check(UnconnectedCheck.class);
        options = watch.check(OptionCheck.class);
    }

    Cause of(Stamp call, long record) {
        Finding mistake = Stream.of(
                        calls.mistakeIn(call),
                        connections.mistakeIn(call),
                        options.mistakeIn(call),
                        inInput(call, record))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (mistake != null && !call.call().isUi()) {
            String whose = mistake.blame() == Blame.HOST ? "the host's mistake" : "a mistake in the input";
            return new Cause(
                    mistake.blame(),
                    call.instance(),
                    " It follows from " + whose + " in that call ("
                            + mistake.rule().id() + "): " + mistake.message());
        }
        Reporter.PassedOn passed = context.reporter().passedOnTo(call.instance());
        if (passed != null && passed.byPlugin() && call.call() == Call.RUN && passed.cycle() == call.cycle()) {
            return new Cause(
                    Blame.PLUGIN,
                    passed.origin(),
                    " It was " + name(call.instance()) + " that failed, but on a faulty message ("
                            + passed.rule().id() + ") that came from " + name(passed.origin()) + ".");
        }
        return call.call().isUi()
                ? new Cause(Blame.UI, call.instance(), "")
                : new Cause(Blame.PLUGIN, call.instance(), withheld(call));
    }

    /** A sentence, after a space, on what the plugin calls optional and was not given; or nothing. */
    private String withheld(Stamp call) {
        Instance instance = context.catalog().instance(call.instance());
        List<String> missing = Stream.concat(
                        instance.description().optionalFeatures().stream()
                                .filter(feature ->
                                        WITH_DATA.matcher(feature).matches() && !instance.wasOffered(feature))
                                .map(feature -> "the feature " + Prefixes.abbreviate(feature)),
                        connections.optionalPortsIn(call).stream().map(port -> "the port " + port))
                .toList();
        return missing.isEmpty()
                ? ""
                : " It calls optional, and was not given: "
                        + String.join(", ", missing.subList(0, Math.min(MAX_NAMED, missing.size())))
                        + (missing.size() > MAX_NAMED ? ", and " + (missing.size() - MAX_NAMED) + " more." : ".");
    }

    private String name(int instance) {
        return context.catalog().instance(instance).name() + " (instance " + instance + ")";
    }

    private @Nullable Finding inInput(Stamp call, long record) {
        long first = inputs.firstRecord(call);
        long marked = first < 0 ? -1 : context.findings().next(first - 1, finding -> canCause(finding, call));
        return marked < 0 || marked >= record
                ? null
                : context.findings().at(marked).stream()
                        .filter(finding -> canCause(finding, call))
                        .findFirst()
                        .orElse(null);
    }

    private static boolean canCause(Finding finding, Stamp call) {
        return finding.instance() == call.instance()
                && (finding.blame() == Blame.HOST || finding.blame() == Blame.INPUT)
                && Reporter.canCrashReceiver(finding.rule())
                && finding.severity().compareTo(finding.rule().severity()) >= 0
                && finding.count() <= MAX_SURVIVED
                && !finding.rule().equals(ConnectionCheck.MISALIGNED);
    }
}
