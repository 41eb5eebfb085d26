package org.atomscope.desktop.session;

/** Records from {@code first} to {@code last}, both included. */
public record RecordRange(long first, long last) {
    public static RecordRange between(long one, long other) {
        return new RecordRange(Math.min(one, other), Math.max(one, other));
    }

    public boolean contains(long record) {
        return record >= first && record <= last;
    }
}
