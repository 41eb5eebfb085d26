package org.atomscope.model.finding;

import java.util.Locale;

/** Who caused a finding. */
public enum Blame {
    PLUGIN,
    UI,
    HOST,
    /** A file, or a message that Atomscope was told to send. */
    INPUT;

    /** The name in JSON and on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
