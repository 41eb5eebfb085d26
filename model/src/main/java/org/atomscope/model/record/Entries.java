package org.atomscope.model.record;

import java.util.function.Consumer;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;

/** Reads and writes entries, and turns them into records. */
public final class Entries {
    private static final Call[] CALLS = Call.values();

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
        ByteReader in = new ByteReader(payload);
        return switch (kind) {
            case ProcessEntry.KIND -> ProcessEntry.read(stamp, in);
            case ProcessEndEntry.KIND -> ProcessEndEntry.read(stamp, in);
            case SpaceEntry.KIND -> SpaceEntry.read(stamp, in);
            case InstanceEntry.KIND -> InstanceEntry.read(stamp, in);
            case UriEntry.KIND -> UriEntry.read(stamp, in);
            case CallEntry.KIND -> CallEntry.read(stamp, in);
            case CyclesEntry.KIND -> CyclesEntry.read(stamp, in);
            case ConnectEntry.KIND -> ConnectEntry.read(stamp, in);
            case BufferEntry.KIND -> BufferEntry.read(stamp, in);
            case EventBufferChangeEntry.KIND -> EventBufferChangeEntry.read(stamp, in);
            case ControlEntry.KIND -> ControlEntry.read(stamp, in);
            case UiEntry.KIND -> UiEntry.read(stamp, in);
            case WorkEntry.KIND -> WorkEntry.read(stamp, in);
            case StateEntry.KIND -> StateEntry.read(stamp, in);
            case LogEntry.KIND -> LogEntry.read(stamp, in);
            case OptionEntry.KIND -> OptionEntry.read(stamp, in);
            case GapEntry.KIND -> GapEntry.read(stamp, in);
            case FaultEntry.KIND -> FaultEntry.read(stamp, in);
            case StackEntry.KIND -> StackEntry.read(stamp, in);
            case ReferenceEntry.KIND -> ReferenceEntry.read(stamp, in);
            case HeapEntry.KIND -> HeapEntry.read(stamp, in);
            default -> new UnknownEntry(stamp, kind, payload);
        };
    }

    /** Whether an entry belongs in the {@link Catalog}. */
    public static boolean isDefinition(Entry entry) {
        return entry instanceof UriEntry
                || entry instanceof InstanceEntry
                || entry instanceof SpaceEntry
                || entry instanceof ProcessEntry
                || entry instanceof StackEntry;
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
        return entry.stamp().isQuiet()
                || entry instanceof CyclesEntry
                || entry instanceof SpaceEntry
                || entry instanceof StackEntry;
    }
}
