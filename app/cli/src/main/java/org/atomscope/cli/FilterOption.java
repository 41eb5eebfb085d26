package org.atomscope.cli;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Predicate;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.InputException;
import org.atomscope.model.check.Checker;
import org.atomscope.model.filter.Filter;
import org.atomscope.model.filter.FilterException;
import org.atomscope.model.record.CaptureRecord;
import picocli.CommandLine.Option;

/** The option that picks some of a capture's records. */
final class FilterOption {
    @Option(
            names = "--filter",
            paramLabel = "EXPR",
            description = "Only the records that match, such as 'dir == in && midi.note >= 60'.")
    String text = "";

    Filter parse() {
        try {
            return Filter.parse(text);
        } catch (FilterException e) {
            throw new InputException(Objects.requireNonNullElse(e.getMessage(), e.reason()), e);
        }
    }

    /** A filter on findings or references needs the whole capture checked first: a leak is known only at its end. */
    static Predicate<CaptureRecord> on(Capture capture, Filter filter) throws IOException {
        if (!filter.needsFacts()) {
            return filter;
        }
        Checker checker = new Checker(capture.catalog());
        capture.read(checker);
        Filter.Facts facts = Filter.Facts.of(checker.findings()::at, checker.ledger()::idsAt);
        return record -> filter.test(record, facts);
    }
}
