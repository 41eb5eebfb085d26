package org.atomscope.model.finding;

import java.util.Locale;

/** How bad a finding is, from least to worst. */
public enum Severity {
    NOTE,
    WARNING,
    ERROR;

    /** The name in JSON and in filters. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
