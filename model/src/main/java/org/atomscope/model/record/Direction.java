package org.atomscope.model.record;

/** Seen from the plugin. */
public enum Direction {
    IN,
    OUT;

    /** The name in JSON and in filters. */
    public String id() {
        return this == IN ? "in" : "out";
    }
}
