package org.atomscope.model;

/** The bytes of a buffer from {@code start} up to, and not including, {@code end}. */
public record ByteRange(int start, int end) {
    public static ByteRange of(int start, int length) {
        return new ByteRange(start, start + length);
    }

    public int length() {
        return end - start;
    }

    public boolean contains(int offset) {
        return offset >= start && offset < end;
    }
}
