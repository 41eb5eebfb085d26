package org.atomscope.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A read-only run of bytes. Numbers are little-endian and may be unaligned; every read is bounds-checked. */
public final class Bytes {
    public static final Bytes EMPTY = wrap(new byte[0]);

    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] array;
    private final int offset;
    private final int length;

    private Bytes(byte[] array, int offset, int length) {
        this.array = array;
        this.offset = offset;
        this.length = length;
    }

    /** Does not copy: the caller must leave the array alone afterwards. */
    public static Bytes wrap(byte[] array) {
        return new Bytes(array, 0, array.length);
    }

    /** The low byte of each value. */
    public static Bytes of(int... values) {
        byte[] array = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            array[i] = (byte) values[i];
        }
        return wrap(array);
    }

    /**
     * Reads hex digits of either case; white space is ignored.
     *
     * @throws IllegalArgumentException if anything else is in the text, or a digit is left over
     */
    public static Bytes fromHex(String hex) {
        return wrap(HexFormat.of().parseHex(hex.replaceAll("\\s+", "")));
    }

    public int length() {
        return length;
    }

    public int u8(int at) {
        return array[index(at, 1)] & 0xFF;
    }

    public int u16(int at) {
        return (short) SHORTS.get(array, index(at, 2)) & 0xFFFF;
    }

    public int i32(int at) {
        return (int) INTS.get(array, index(at, 4));
    }

    public long u32(int at) {
        return Integer.toUnsignedLong(i32(at));
    }

    public long i64(int at) {
        return (long) LONGS.get(array, index(at, 8));
    }

    /** A view that shares, and so keeps alive, the memory of this one. */
    public Bytes slice(int start, int end) {
        return new Bytes(array, offset + Objects.checkFromToIndex(start, end, length), end - start);
    }

    public Bytes slice(ByteRange range) {
        return slice(range.start(), range.end());
    }

    /** The same bytes in memory of their own, for keeping. */
    public Bytes copy() {
        return wrap(toArray());
    }

    public byte[] toArray() {
        return Arrays.copyOfRange(array, offset, offset + length);
    }

    public void copyTo(byte[] target, int at) {
        System.arraycopy(array, offset, target, at, length);
    }

    /** As UTF-8, with U+FFFD for what is not. */
    public String utf8() {
        return new String(array, offset, length, UTF_8);
    }

    /** Upper-case hex digits with nothing between them. */
    public String hex() {
        return HexFormat.of().withUpperCase().formatHex(array, offset, offset + length);
    }

    private int index(int at, int size) {
        return offset + Objects.checkIndex(at, length - size + 1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes that
                && Arrays.equals(array, offset, offset + length, that.array, that.offset, that.offset + that.length);
    }

    @Override
    public int hashCode() {
        long hash = length;
        int at = 0;
        for (; at + Long.BYTES <= length; at += Long.BYTES) {
            hash = Long.rotateLeft((hash ^ i64(at)) * 0x9E3779B97F4A7C15L, 29);
        }
        for (; at < length; at++) {
            hash = 257 * hash + array[offset + at];
        }
        return Long.hashCode(hash * 0x9E3779B97F4A7C15L);
    }

    @Override
    public String toString() {
        return hex();
    }
}
