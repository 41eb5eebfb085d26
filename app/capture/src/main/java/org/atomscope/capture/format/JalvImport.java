package org.atomscope.capture.format;

import java.util.regex.Pattern;

/** Reads what {@code jalv -d} prints. */
final class JalvImport {
    private static final Pattern HEADING =
            Pattern.compile("##? (Position|UI => Plugin|Plugin => UI)(?: \\((\\d{1,9}) bytes\\))?(?: ##|:)");

    private JalvImport() {}

    static boolean hasHeading(String text) {
        return HEADING.matcher(text).find();
    }
}
