package org.atomscope.desktop.step;

import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.capture.file.Capture;
import org.jspecify.annotations.Nullable;

/** A place that the user typed: a record's number, or a time such as "1.5", "250 ms" or "2:05". */
record Destination(long value, boolean isTime) {
    private static final Pattern RECORD = Pattern.compile("#?(\\d{1,3}(,\\d{3}){1,5}|\\d{1,18})");
    private static final Pattern TIME =
            Pattern.compile("(?:(?:(\\d{1,6}):)?(\\d{1,6}):)?(\\d{1,9}(?:\\.\\d*)?|\\.\\d+) *(s|ms|us|µs)?");

    /** Null if the text is neither. */
    static @Nullable Destination parse(String typed) {
        String text = typed.strip().toLowerCase(Locale.ROOT);
        if (RECORD.matcher(text).matches()) {
            return new Destination(Long.parseLong(text.replaceAll("[#,]", "")), false);
        }
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            return null;
        }
        double unit =
                switch (Objects.requireNonNullElse(time.group(4), "s")) {
                    case "s" -> 1e9;
                    case "ms" -> 1e6;
                    default -> 1e3;
                };
        double minutes = 60 * number(time.group(1)) + number(time.group(2));
        return new Destination(Math.round(minutes * 60e9 + number(time.group(3)) * unit), true);
    }

    /** The nearest record that the capture has. Not for the UI thread. */
    long recordIn(Capture capture) throws IOException {
        long record = isTime ? capture.recordAt(value) : value;
        return Math.min(capture.endRecord() - 1, Math.max(capture.firstRecord(), record));
    }

    private static double number(@Nullable String digits) {
        return digits == null ? 0 : Double.parseDouble(digits);
    }
}
