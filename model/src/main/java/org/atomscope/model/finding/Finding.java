package org.atomscope.model.finding;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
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
    private String unsureReason = "";
    private Map<String, Integer> relatedStacks = Map.of();
    private String file = "";
    private int line;
    private boolean beforeCrash;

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

    /** More stacks that tell the story, in order, each under a label such as "Freed". */
    public Map<String, Integer> relatedStacks() {
        return relatedStacks;
    }

    /** The source file of the plugin's own frame in the stack, as its debug information names it; empty if not known. */
    public String file() {
        return file;
    }

    /** The line in {@link #file()}, or 0. */
    public int line() {
        return line;
    }

    /** Whether this is a fault of the host that came just before the instance crashed or hung. */
    public boolean beforeCrash() {
        return beforeCrash;
    }

    /** Whether the verdict lacks evidence. */
    public boolean unsure() {
        return unsure;
    }

    /** Why it is unsure, as a clause such as "records are missing"; else empty. */
    public String unsureReason() {
        return unsureReason;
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

    /** Stack 0 adds nothing. */
    public Finding withRelatedStack(String label, int value) {
        if (value == 0) {
            return this;
        }
        Map<String, Integer> stacks = new LinkedHashMap<>(relatedStacks);
        stacks.put(label, value);
        return change(copy -> copy.relatedStacks = Collections.unmodifiableMap(stacks));
    }

    /** Marked unsure because records are missing, and so a note at most. */
    public Finding asUnsure() {
        return asUnsure("records are missing");
    }

    /** Marked unsure, and so a note at most. The reason is a clause. */
    public Finding asUnsure(String reason) {
        return change(copy -> {
            copy.severity = Severity.NOTE;
            copy.unsure = true;
            copy.unsureReason = reason;
        });
    }

    Finding atSource(String sourceFile, int sourceLine) {
        return change(copy -> {
            copy.file = sourceFile;
            copy.line = sourceLine;
        });
    }

    Finding asBeforeCrash() {
        return change(copy -> copy.beforeCrash = true);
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
        copy.unsureReason = unsureReason;
        copy.relatedStacks = relatedStacks;
        copy.file = file;
        copy.line = line;
        copy.beforeCrash = beforeCrash;
        change.accept(copy);
        return copy;
    }

    @Override
    public String toString() {
        return severity.id() + " " + rule.id() + " (" + blame.id() + ", " + place + ", record " + record + ", count "
                + count + "): " + message;
    }
}
