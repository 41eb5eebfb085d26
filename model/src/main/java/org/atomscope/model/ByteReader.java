package org.atomscope.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads what {@link ByteWriter} writes. The bytes are untrusted: a read past their end is an {@link InputException}. */
public final class ByteReader {
    private final Bytes bytes;
    private int position;

    public ByteReader(Bytes bytes) {
        this.bytes = bytes;
    }

    public int position() {
        return position;
    }

    public int remaining() {
        return bytes.length() - position;
    }

    public int u8() {
        return bytes.u8(take(1));
    }

    public int u16() {
        return bytes.u16(take(2));
    }

    public int i32() {
        return bytes.i32(take(4));
    }

    public long i64() {
        return bytes.i64(take(8));
    }

    public float f32() {
        return Float.intBitsToFloat(i32());
    }

    public double f64() {
        return Double.longBitsToDouble(i64());
    }

    /** A view of the next {@code length} bytes. */
    public Bytes raw(int length) {
        int start = take(length);
        return bytes.slice(start, start + length);
    }

    public Bytes bytes() {
        return raw(i32());
    }

    public String string() {
        return bytes().utf8();
    }

    /** A list whose items take a byte or more each. */
    public <T> List<T> list(Supplier<T> reader) {
        int count = i32();
        need(count);
        List<T> items = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            items.add(reader.get());
        }
        return List.copyOf(items);
    }

    /** One byte, as an index into {@code values}. */
    public <T> T choice(T[] values) {
        int index = u8();
        if (index >= values.length) {
            throw new InputException("byte " + (position - 1) + " holds " + index + ", which stands for nothing");
        }
        return values[index];
    }

    private int take(int size) {
        need(size);
        position += size;
        return position - size;
    }

    private void need(int size) {
        if (size < 0 || size > remaining()) {
            throw new InputException("a field at byte " + position + " needs " + Integer.toUnsignedString(size)
                    + " bytes, but " + remaining() + " are left");
        }
    }
}
