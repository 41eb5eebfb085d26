package org.atomscope.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A growing array that takes little-endian numbers, and strings and lists after a 32-bit length. */
public final class ByteWriter {
    private ByteBuffer buffer = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);

    public int length() {
        return buffer.position();
    }

    public ByteWriter u8(int value) {
        room(1).put((byte) value);
        return this;
    }

    public ByteWriter u16(int value) {
        room(2).putShort((short) value);
        return this;
    }

    public ByteWriter i32(int value) {
        room(4).putInt(value);
        return this;
    }

    public ByteWriter i64(long value) {
        room(8).putLong(value);
        return this;
    }

    public ByteWriter f32(float value) {
        return i32(Float.floatToRawIntBits(value));
    }

    public ByteWriter f64(double value) {
        return i64(Double.doubleToRawLongBits(value));
    }

    /** The bytes alone, with no length before them. */
    public ByteWriter raw(Bytes bytes) {
        bytes.copyTo(room(bytes.length()).array(), length());
        buffer.position(length() + bytes.length());
        return this;
    }

    public ByteWriter bytes(Bytes bytes) {
        return i32(bytes.length()).raw(bytes);
    }

    public ByteWriter string(String text) {
        return bytes(Bytes.wrap(text.getBytes(UTF_8)));
    }

    public <T> ByteWriter list(List<T> items, Consumer<T> writer) {
        i32(items.size());
        items.forEach(writer);
        return this;
    }

    /** Adds zeros until the length is a multiple of {@code alignment}. */
    public ByteWriter pad(int alignment) {
        while (length() % alignment != 0) {
            u8(0);
        }
        return this;
    }

    /** Overwrites two bytes that were written before. */
    public void setU16(int at, int value) {
        buffer.putShort(at, (short) value);
    }

    /** Overwrites four bytes that were written before. */
    public void setI32(int at, int value) {
        buffer.putInt(at, value);
    }

    public void clear() {
        buffer.clear();
    }

    public byte[] toArray() {
        return Arrays.copyOf(buffer.array(), length());
    }

    public Bytes toBytes() {
        return Bytes.wrap(toArray());
    }

    private ByteBuffer room(int size) {
        if (buffer.remaining() < size) {
            int capacity = Math.max(Math.addExact(length(), size), 2 * buffer.capacity());
            buffer =
                    ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
        }
        return buffer;
    }
}
