package org.atomscope.model.record;

import java.util.List;
import java.util.function.Consumer;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.internal.AudioEntry;
import org.atomscope.model.record.internal.BlockingEntry;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.IncidentEntry;
import org.atomscope.model.record.internal.NotFiniteEntry;
import org.atomscope.model.record.internal.PathEntry;
import org.atomscope.model.record.internal.ProgramEntry;
import org.atomscope.model.record.internal.SanitizerEntry;
import org.atomscope.model.record.internal.ScriptEntry;
import org.atomscope.model.record.internal.SilentEntry;
import org.atomscope.model.record.internal.StrayAccessEntry;
import org.atomscope.model.record.internal.UnconnectedEntry;
import org.jspecify.annotations.Nullable;

/** Reads and writes entries, and turns them into records. */
public final class Entries {
    /** Every kind that this version knows. */
    static final List<EntryKind> KINDS = List.of(
            ProcessEntry.KIND,
            ProcessEndEntry.KIND,
            SpaceEntry.KIND,
            InstanceEntry.KIND,
            UriEntry.KIND,
            CallEntry.KIND,
            CyclesEntry.KIND,
            ConnectEntry.KIND,
            BufferEntry.KIND,
            EventBufferChangeEntry.KIND,
            ControlEntry.KIND,
            UiEntry.KIND,
            WorkEntry.KIND,
            StateEntry.KIND,
            LogEntry.KIND,
            OptionEntry.KIND,
            GapEntry.KIND,
            FaultEntry.KIND,
            StackEntry.KIND,
            IncidentEntry.KIND,
            PathEntry.KIND,
            ProgramEntry.KIND,
            AudioEntry.KIND,
            UnconnectedEntry.KIND,
            ScriptEntry.KIND,
            NotFiniteEntry.KIND,
            ReferenceEntry.KIND,
            HeapEntry.KIND,
            StrayAccessEntry.KIND,
            BlockingEntry.KIND,
            SanitizerEntry.KIND);

    private static final @Nullable EntryKind[] BY_NUMBER = new EntryKind[256];
    static final Call[] CALLS = Call.values();

    static {
        KINDS.forEach(kind -> BY_NUMBER[kind.number()] = kind);
    }

    private Entries() {}

    /** Appends an entry, header and payload. */
    public static void write(Entry entry, ByteWriter out) {
        int start = out.length();
        Stamp stamp = entry.stamp();
        out.i32(0).u16(entry.kind()).u8(stamp.call().ordinal()).u8(stamp.flags());
        out.i32(stamp.instance()).i32(stamp.thread()).i64(stamp.time()).i64(stamp.cycle());
        int payload = out.length();
        entry.writePayload(out);
        out.setI32(start, out.length() - payload);
    }

    /**
     * Reads the next entry. It shares the reader's bytes.
     *
     * @throws org.atomscope.model.InputException if they are no entry
     */
    public static Entry read(ByteReader in) {
        int size = in.i32();
        int kind = in.u16();
        int call = in.u8();
        Stamp stamp = new Stamp(
                call < CALLS.length ? CALLS[call] : Call.NONE, in.u8(), in.i32(), in.i32(), in.i64(), in.i64());
        return decode(kind, stamp, in.raw(size));
    }

    /**
     * The entry of a kind with this payload, whose bytes it shares.
     *
     * @throws org.atomscope.model.InputException if the payload does not fit the kind
     */
    public static Entry decode(int kind, Stamp stamp, Bytes payload) {
        EntryKind known = kind >= 0 && kind < BY_NUMBER.length ? BY_NUMBER[kind] : null;
        return known == null
                ? new UnknownEntry(stamp, kind, payload)
                : known.reader().apply(stamp, new ByteReader(payload));
    }

    /** Whether an entry belongs in the {@link Catalog}. */
    public static boolean isDefinition(Entry entry) {
        return !isCommon(entry) && entry instanceof DescribedEntry described && described.isDefinition();
    }

    /** How many records an entry gives. This depends on nothing but the entry. */
    public static int recordCount(Entry entry) {
        if (isSilent(entry)) {
            return 0;
        }
        return entry instanceof BufferEntry buffer ? buffer.recordCount() : 1;
    }

    /** Gives out an entry's records, numbered from {@code first}, and returns how many there were. */
    public static int expand(Entry entry, long first, Catalog catalog, Consumer<CaptureRecord> action) {
        if (isSilent(entry)) {
            return 0;
        }
        Instance instance = catalog.instance(entry.stamp().instance());
        if (entry instanceof BufferEntry buffer) {
            return buffer.expand(first, instance, catalog, action);
        }
        action.accept(new CaptureRecord(first, entry, null, instance, catalog));
        return 1;
    }

    static boolean isSilent(Entry entry) {
        return entry.stamp().isQuiet() || (!isCommon(entry) && entry instanceof SilentEntry);
    }

    /** These are most of all entries, and a test for a class is faster than one for an interface. */
    private static boolean isCommon(Entry entry) {
        return entry instanceof BufferEntry
                || entry instanceof WorkEntry
                || entry instanceof HeapEntry
                || entry instanceof ReferenceEntry;
    }
}
