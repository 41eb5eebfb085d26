package org.atomscope.model.check.internal.rules;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.PerPort;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.OptionEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** The rules for the options that a host gives, and for the block lengths that it promises by them. */
final class OptionCheck implements Check {
    static final Rule VALUE = new Rule(
            "option-value",
            Severity.ERROR,
            "A standard option holds a value that cannot be meant, such as an integer's bits in a Float. A warning if it only has another type than plugins expect.",
            "In the host, point the option at a variable of the type that it declares: a float for rates, and an int32_t for lengths and sizes.");
    static final Rule BLOCK_LENGTH = new Rule(
            "block-length",
            Severity.ERROR,
            "The host runs more frames than its maxBlockLength, or breaks its promise of fixed or power-of-two blocks. A warning for fewer than its minBlockLength.",
            "In the host, split long blocks, and offer only the bounds and features that hold for every cycle.");

    private static final String BUF_SIZE = "http://lv2plug.in/ns/ext/buf-size#";
    private static final String MINIMUM = BUF_SIZE + "minBlockLength";
    private static final String MAXIMUM = BUF_SIZE + "maxBlockLength";
    private static final String RATE = "http://lv2plug.in/ns/ext/parameters#sampleRate";
    private static final String INT = Lv2.ATOM + "Int";
    private static final String FLOAT = Lv2.ATOM + "Float";
    private static final Map<String, String> TYPES = Map.of(
            RATE,
            FLOAT,
            Lv2.UI + "updateRate",
            FLOAT,
            Lv2.UI + "scaleFactor",
            FLOAT,
            MINIMUM,
            INT,
            MAXIMUM,
            INT,
            BUF_SIZE + "nominalBlockLength",
            INT,
            BUF_SIZE + "sequenceSize",
            INT);
    private static final int HEADER = 8;

    /** What a host has promised an instance. */
    private static final class Blocks {
        private long minimum;
        private long maximum = Long.MAX_VALUE;
        private boolean fixed;
        private boolean powerOfTwo;
        private long fixedLength;
        private boolean answering;
        private @Nullable Finding broken;
    }

    private final Catalog catalog;
    private final Findings findings;
    private final PerPort<Blocks> instances = new PerPort<>(Blocks::new);

    OptionCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(VALUE, BLOCK_LENGTH);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(InstanceEntry.class, (instance, record) -> {
            Blocks blocks = blocks(instance.stamp());
            blocks.fixed = instance.features().contains(BUF_SIZE + "fixedBlockLength");
            blocks.powerOfTwo = instance.features().contains(BUF_SIZE + "powerOf2BlockLength");
        });
        watch.entries(CallEntry.class, (call, record) -> {
            if (call.stamp().call() == Call.OPTIONS) {
                blocks(call.stamp()).answering = !call.returned();
            }
        });
        watch.entries(OptionEntry.class, this::option);
        watch.entries(CyclesEntry.class, this::cycles);
    }

    /** The finding for the length of the instance's latest cycle, or null. */
    @Nullable
    Finding mistakeIn(Stamp call) {
        return call.call() == Call.RUN ? blocks(call).broken : null;
    }

    private Blocks blocks(Stamp stamp) {
        return instances.get(stamp.instance(), 0);
    }

    private void option(OptionEntry option, long record) {
        Instance instance = catalog.instance(option.stamp().instance());
        Blocks blocks = blocks(option.stamp());
        Bytes atom = option.atom();
        String key = Objects.requireNonNullElse(instance.space().uri(option.key()), "");
        String expected = TYPES.get(key);
        String type =
                atom.length() < HEADER + Integer.BYTES ? null : instance.space().uri(atom.i32(4));
        if (expected == null || type == null || blocks.answering) {
            return;
        }
        String name = Prefixes.abbreviate(key);
        int bits = atom.i32(HEADER);
        String problem = type.equals(FLOAT) ? floatProblem(bits) : type.equals(INT) ? intProblem(bits) : null;
        if (problem == null
                && key.equals(RATE)
                && type.equals(FLOAT)
                && option.stamp().call() == Call.INSTANTIATE) {
            problem = rateProblem(
                    Float.intBitsToFloat(bits), instance.definition().sampleRate());
        }
        if (problem != null) {
            findings.report(
                    new Finding(VALUE, Blame.HOST, instance.number(), name, record, "The option " + name + problem));
        } else if (!type.equals(expected)) {
            String message = "The option " + name + " is an " + Prefixes.abbreviate(type) + ", where plugins expect an "
                    + Prefixes.abbreviate(expected) + ".";
            findings.report(new Finding(VALUE, Blame.HOST, instance.number(), name, record, message)
                    .withSeverity(Severity.WARNING));
        } else if (option.stamp().call() != Call.NONE) {
            // Outside a call, these are the first options of an instance that may have been given others since.
            blocks.minimum = key.equals(MINIMUM) ? bits : blocks.minimum;
            blocks.maximum = key.equals(MAXIMUM) ? bits : blocks.maximum;
            blocks.fixedLength = 0;
        }
    }

    private static @Nullable String floatProblem(int bits) {
        float value = Float.intBitsToFloat(bits);
        if (bits > 0 && value < Float.MIN_NORMAL) {
            return String.format(
                    Locale.ROOT, " is declared a Float, and as such is %.1E. As an Int it would be %d.", value, bits);
        }
        return value >= 0 && Float.isFinite(value) ? null : " is " + Text.number(value) + ".";
    }

    private static @Nullable String intProblem(int value) {
        float asFloat = Float.intBitsToFloat(value);
        // Without the last test, a generous bound of 1 << 30 would be taken for the Float 2.
        if (asFloat >= 1 && asFloat < 1 << 24 && asFloat == Math.rint(asFloat) && Integer.bitCount(value) > 1) {
            return " is declared an Int, and as such is " + value + ". As a Float it would be " + Text.number(asFloat)
                    + ".";
        }
        return value < 0 ? " is " + value + "." : null;
    }

    private static @Nullable String rateProblem(float option, double rate) {
        return Math.abs(option - rate) < 1
                ? null
                : " is " + Text.number(option) + ", but instantiate() was given " + Text.number(rate) + ".";
    }

    private void cycles(CyclesEntry cycles, long record) {
        Blocks blocks = blocks(cycles.stamp());
        long frames = Integer.toUnsignedLong(cycles.frames());
        // A run of no frames is always allowed: it asks for the latency.
        String promise = frames == 0 ? null : brokenPromise(blocks, frames);
        blocks.fixedLength = blocks.fixedLength == 0 ? frames : blocks.fixedLength;
        blocks.broken = null;
        if (promise != null) {
            String message = "The host ran " + Text.count(frames, "frame") + " in cycle "
                    + cycles.stamp().cycle() + ", though it had promised " + promise + ".";
            Finding finding = new Finding(
                            BLOCK_LENGTH, Blame.HOST, cycles.stamp().instance(), "run()", record, message)
                    .withCount(cycles.count());
            blocks.broken = finding;
            findings.report(
                    frames < blocks.minimum && !blocks.fixed ? finding.withSeverity(Severity.WARNING) : finding);
        }
    }

    private static @Nullable String brokenPromise(Blocks blocks, long frames) {
        if (frames > blocks.maximum) {
            return "at most " + Text.grouped(blocks.maximum);
        } else if (frames < blocks.minimum) {
            return "at least " + Text.grouped(blocks.minimum);
        } else if (blocks.fixed && blocks.fixedLength != 0 && frames != blocks.fixedLength) {
            return "a fixed length, and ran " + Text.grouped(blocks.fixedLength) + " before";
        }
        return blocks.powerOfTwo && Long.bitCount(frames) != 1 ? "a power of two" : null;
    }
}
