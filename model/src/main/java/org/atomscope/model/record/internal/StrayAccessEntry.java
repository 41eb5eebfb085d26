package org.atomscope.model.record.internal;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Text;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.Stamp;

/**
 * A guard caught an access outside a block, or to a freed one.
 *
 * @param stack of the access; for {@link Access#EARLIER_WRITE}, of the free at which it was found, or 0
 * @param port whose buffer the block is, or -1
 * @param reference the block's number in its process once it has been in a message, else 0
 * @param offset of the byte from the block's start
 * @param freed means something only if {@code isFreed}
 */
public record StrayAccessEntry(
        Stamp stamp,
        int stack,
        Access access,
        boolean isFreed,
        int port,
        int reference,
        long address,
        long size,
        long offset,
        Moment made,
        Moment freed)
        implements DescribedEntry {
    public static final EntryKind KIND = new EntryKind(
            34, StrayAccessEntry::read, "cause", "address", "bytes", "offset", "stack", "made_at", "freed_at");

    /** The order is that of the file format. */
    public enum Access {
        UNKNOWN("touched"),
        READ("read"),
        WRITE("wrote"),
        /** It did not reach a closed page, and was found by the bytes that it changed. */
        EARLIER_WRITE("wrote");

        private final String verb;

        Access(String verb) {
            this.verb = verb;
        }
    }

    /**
     * When a block was made or freed.
     *
     * @param job the low 32 bits of the worker job that was being served, or 0
     */
    public record Moment(int instance, int stack, long cycle, int job, Call call) {
        private static Moment read(ByteReader in) {
            Moment moment = new Moment(in.i32(), in.i32(), in.i64(), in.i32(), in.choice(Call.values()));
            in.raw(3);
            return moment;
        }

        private void write(ByteWriter out) {
            out.i32(instance).i32(stack).i64(cycle).i32(job).i32(call.ordinal());
        }
    }

    private static StrayAccessEntry read(Stamp stamp, ByteReader in) {
        int stack = in.i32();
        Access access = in.choice(Access.values());
        boolean isFreed = in.u8() != 0;
        in.u16();
        return new StrayAccessEntry(
                stamp,
                stack,
                access,
                isFreed,
                in.i32(),
                in.i32(),
                in.i64(),
                in.i64(),
                in.i64(),
                Moment.read(in),
                Moment.read(in));
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(stack).u8(access.ordinal()).u8(isFreed ? 1 : 0).u16(0);
        out.i32(port).i32(reference).i64(address).i64(size).i64(offset);
        made.write(out);
        freed.write(out);
    }

    /** Whether a closed page stopped the thread. The crash that follows is then no fault of its own. */
    public boolean stopsThread() {
        return access != Access.EARLIER_WRITE;
    }

    /** For instance "run() read 4 bytes after the end of a block of 64 bytes". */
    public String words(Catalog catalog) {
        String who = stopsThread() ? stamp.call().words() : "The plugin";
        String symbol = port < 0 ? "" : '"' + catalog.instance(made.instance).portName(port) + '"';
        String block = port >= 0
                ? (isFreed ? "an earlier buffer of port " : "the buffer of port ") + symbol
                : (isFreed ? "a freed block of " : "a block of ") + Text.count(size, "byte");
        return who + " " + access.verb + " " + position() + " " + block;
    }

    private String position() {
        if (offset < 0) {
            return Text.count(-offset, "byte") + " before";
        }
        if (offset < size) {
            return "byte " + Text.grouped(offset) + " of";
        }
        return (offset == size ? "just" : Text.count(offset - size, "byte")) + " past the end of";
    }

    @Override
    public RecordKind recordKind() {
        return reference != 0 ? RecordKind.REFERENCE : RecordKind.HEAP;
    }

    @Override
    public int portIndex() {
        return port;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return words(record.catalog());
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.choice("cause", access)
                .address("address", address)
                .put("bytes", size)
                .put("offset", offset)
                .stack("stack", stack)
                .site("made_at", made.stack)
                .site("freed_at", freed.stack);
    }
}
