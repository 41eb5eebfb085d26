package org.atomscope.model.filter;

import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.CaptureRecord;

/** A condition on records, such as {@code dir == in && midi.note >= 60}. Safe across threads. */
public final class Filter implements Predicate<CaptureRecord> {
    /** Passes every record. */
    public static final Filter ALL = new Filter("", (record, facts) -> true, false);

    /** What is known of a record only once the capture has been checked. */
    public interface Facts {
        /** For a capture that has not been checked. */
        Facts NONE = of(record -> List.of(), record -> List.of());

        List<Finding> findings(long record);

        /** The numbers of the references that a record carries, or is a step of. */
        List<Long> references(long record);

        static Facts of(LongFunction<List<Finding>> findings, LongFunction<List<Long>> references) {
            return new Facts() {
                @Override
                public List<Finding> findings(long record) {
                    return findings.apply(record);
                }

                @Override
                public List<Long> references(long record) {
                    return references.apply(record);
                }
            };
        }
    }

    private final String text;
    private final Condition condition;
    private final boolean needsFacts;

    Filter(String text, Condition condition, boolean needsFacts) {
        this.text = text;
        this.condition = condition;
        this.needsFacts = needsFacts;
    }

    /**
     * Blank text gives {@link #ALL}.
     *
     * @throws FilterException for the first mistake
     */
    public static Filter parse(String text) {
        return text.isBlank() ? ALL : new Parser(text).filter();
    }

    /** With no facts: no record has a finding or a reference. */
    @Override
    public boolean test(CaptureRecord record) {
        return condition.test(record, Facts.NONE);
    }

    public boolean test(CaptureRecord record, Facts facts) {
        return condition.test(record, facts);
    }

    /** Whether the filter asks about findings or references. */
    public boolean needsFacts() {
        return needsFacts;
    }

    /** The text that was parsed. */
    @Override
    public String toString() {
        return text;
    }
}
