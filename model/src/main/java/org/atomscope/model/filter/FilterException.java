package org.atomscope.model.filter;

/** A mistake in a filter, with its place. The message is one line that names the column. */
public final class FilterException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String reason;
    private final int start;
    private final int end;

    FilterException(String reason, int start, int end) {
        super("column " + (start + 1) + " of the filter: " + reason);
        this.reason = reason;
        this.start = start;
        this.end = end;
    }

    /** The message without the place. */
    public String reason() {
        return reason;
    }

    /** The index of the first character at fault; the filter's length if something is missing at its end. */
    public int start() {
        return start;
    }

    /** The index after the last character at fault. */
    public int end() {
        return end;
    }
}
