package org.atomscope.model.finding;

import java.util.function.Consumer;
import org.atomscope.model.ByteRange;
import org.jspecify.annotations.Nullable;

/** That a rule fired for an instance in one place, once or many times. Immutable. */
public final class Finding {
    private final Rule rule;
    private final int instance;
    private final String place;
    private Blame blame;
    private long record;
    private String message;
    private Severity severity;
    private long count = 1;
    private long bytes = -1;
    private @Nullable ByteRange range;
    private int stack;
    private boolean unsure;

    /**
     * One occurrence, with the rule's usual severity.
     *
     * @param place a port's symbol, a call site, or the name of another channel
     * @param message a sentence that says what happened
     */
    public Finding(Rule rule, Blame blame, int instance, String place, long record, String message) {
        this.rule = rule;
        this.blame = blame;
        this.instance = instance;
        this.place = place;
        this.record = record;
        this.message = message;
        this.severity = rule.severity();
    }

    public Rule rule() {
        return rule;
    }

    public Severity severity() {
        return severity;
    }

    public Blame blame() {
        return blame;
    }

    public int instance() {
        return instance;
    }

    public String place() {
        return place;
    }

    /** Where it happened first. */
    public long record() {
        return record;
    }

    /** Holds text from the capture as it is: escape it for where it goes. */
    public String message() {
        return message;
    }

    /** How often it happened; for leaks, to how many references or blocks. */
    public long count() {
        return count;
    }

    /** How much leaked, or -1 if the finding is not about that. */
    public long bytes() {
        return bytes;
    }

    /** The bytes at fault among those of the first record, or null. */
    public @Nullable ByteRange range() {
        return range;
    }

    /** The number of a call stack in the catalog, or 0. */
    public int stack() {
        return stack;
    }

    /** Whether the verdict needs records that were lost. */
    public boolean unsure() {
        return unsure;
    }

    public Finding withSeverity(Severity value) {
        return change(copy -> copy.severity = value);
    }

    public Finding withCount(long value) {
        return change(copy -> copy.count = value);
    }

    public Finding withBytes(long value) {
        return change(copy -> copy.bytes = value);
    }

    public Finding withRange(@Nullable ByteRange value) {
        return change(copy -> copy.range = value);
    }

    public Finding withStack(int value) {
        return change(copy -> copy.stack = value);
    }

    /** Marked unsure, and so a note at most. */
    public Finding asUnsure() {
        return withSeverity(Severity.NOTE).change(copy -> copy.unsure = true);
    }

    /** Both as one. It is told by the worse of them, or else by the earlier. */
    Finding plus(Finding other) {
        int worse = other.severity.compareTo(severity);
        Finding told = worse > 0 || (worse == 0 && other.record < record) ? other : this;
        return told.change(sum -> {
            sum.count = count + other.count;
            sum.bytes = bytes < 0 ? other.bytes : bytes + Math.max(0, other.bytes);
        });
    }

    private Finding change(Consumer<Finding> change) {
        Finding copy = new Finding(rule, blame, instance, place, record, message);
        copy.severity = severity;
        copy.count = count;
        copy.bytes = bytes;
        copy.range = range;
        copy.stack = stack;
        copy.unsure = unsure;
        change.accept(copy);
        return copy;
    }

    @Override
    public String toString() {
        return severity.id() + " " + rule.id() + " (" + blame.id() + ", " + place + ", record " + record + ", count "
                + count + "): " + message;
    }
}
