package org.atomscope.model.record.internal;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.Stamp;

/**
 * What an audio or CV input held before the stamp's {@code run()}. In a process with the trait {@link #KEPT}, an input
 * without an entry was silent.
 *
 * @param planes the first byte of every sample, then the second of every sample, and so on, which compresses better
 */
public record AudioEntry(Stamp stamp, int port, Bytes planes) implements SilentEntry {
    public static final EntryKind KIND = new EntryKind(23, AudioEntry::read);

    /** The trait of a process whose audio was recorded. */
    public static final int KEPT = 16;

    /** @param samples little-endian floats */
    public static AudioEntry of(Stamp stamp, int port, Bytes samples) {
        return new AudioEntry(stamp, port, transpose(samples, samples.length() / Float.BYTES, Float.BYTES));
    }

    public int frames() {
        return planes.length() / Float.BYTES;
    }

    /** Little-endian floats. */
    public Bytes samples() {
        return transpose(planes, Float.BYTES, frames());
    }

    private static Bytes transpose(Bytes table, int rows, int columns) {
        byte[] from = table.toArray();
        byte[] to = new byte[rows * columns];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                to[column * rows + row] = from[row * columns + column];
            }
        }
        return Bytes.wrap(to);
    }

    private static AudioEntry read(Stamp stamp, ByteReader in) {
        return new AudioEntry(stamp, in.i32(), in.bytes());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(port).bytes(planes);
    }
}
