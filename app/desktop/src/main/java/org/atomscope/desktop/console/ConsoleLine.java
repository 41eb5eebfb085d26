package org.atomscope.desktop.console;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.LogEntry;
import org.atomscope.model.uri.Prefixes;

/**
 * A line that was printed or logged.
 *
 * @param time nanoseconds into the capture; for a printed line, when it was seen
 * @param record the record of a log line, or -1 for a printed one
 * @param instance who logged it; 0 for a printed line, which may be anybody's
 */
record ConsoleLine(long time, long record, int instance, String text, Severity severity) {
    private static final int MAX_LENGTH = 2000;
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*[A-Za-z]");
    private static final Pattern LEVEL = Pattern.compile("^(error|warning|note|trace): ");

    static ConsoleLine printed(long time, String text) {
        return new ConsoleLine(time, -1, 0, clean(text), Severity.NOTE);
    }

    static Stream<ConsoleLine> logged(LogEntry entry, long record, Catalog catalog) {
        int instance = entry.stamp().instance();
        String level = Prefixes.localName(catalog.instance(instance).space().name(entry.type()));
        Severity severity =
                level.equals("Error") ? Severity.ERROR : level.equals("Warning") ? Severity.WARNING : Severity.NOTE;
        return entry.text()
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> new ConsoleLine(entry.stamp().time(), record, instance, clean(line), severity));
    }

    /** The text without the level that a host puts before a log line when it prints that. */
    String message() {
        return LEVEL.matcher(text.strip()).replaceFirst("");
    }

    private static String clean(String text) {
        String plain = COLOUR.matcher(text).replaceAll("").replace("\t", "    ").stripTrailing();
        return Text.printable(Text.shorten(plain, MAX_LENGTH));
    }
}
