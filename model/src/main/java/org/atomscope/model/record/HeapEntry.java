package org.atomscope.model.record;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.StackSites;

/**
 * A fact about heap blocks. docs/capture-format.md says which fields each fact uses.
 *
 * @param stack where this happened, or 0
 * @param via what carried the address, for {@code CARRIED} and {@code DANGLING}
 * @param which the job's number if a worker message carried it, else the port's index; for an unsure scan, a bit for each reason
 * @param count of calls, or of unreachable roots
 * @param blocks how many blocks the unreachable roots and all that hangs on them are
 * @param preview the first bytes of a block that was carried
 */
public record HeapEntry(
        Stamp stamp,
        Fact fact,
        int traits,
        int stack,
        Via via,
        long which,
        Block block,
        int count,
        int blocks,
        Bytes preview)
        implements OwnershipEntry {
    static final EntryKind KIND = new EntryKind(
            33,
            HeapEntry::read,
            "fact",
            "address",
            "made_in",
            "bytes",
            "via",
            "job",
            "count",
            "blocks",
            "unloaded",
            "unsure",
            "frees",
            "at",
            "made_at");

    /** The scan could not see everything that might hold the block. */
    public static final int UNSURE = 1;

    /** The plugin's library had been unloaded. */
    public static final int AFTER_UNLOAD = 2;

    /** The plugin's UI made the block. */
    public static final int MADE_BY_UI = 4;

    /** The calls on the audio thread were frees. */
    public static final int FREES = 8;

    /** An earlier entry told of the same stack on the audio thread. */
    public static final int REPEATED = 16;

    /** A shared library, and not the plugin, held the block until that library was unloaded. */
    public static final int CACHED = 32;

    private static final Fact[] FACTS = Fact.values();
    private static final Via[] VIAS = Via.values();

    /** What was seen. The order is that of the file format. */
    public enum Fact {
        CARRIED,
        RELEASED,
        RESIZED,
        FREED_AGAIN,
        DANGLING,
        UNREACHABLE,
        KEPT,
        RECLAIMED,
        AUDIO_USE
    }

    /** What carries a message. The order is that of the file format. */
    public enum Via {
        SCHEDULE_WORK("a job for the worker"),
        WORK("a job as the worker got it"),
        RESPOND("the worker's response"),
        WORK_RESPONSE("a response as the plugin got it"),
        PORT_IN("an input"),
        PORT_OUT("an output"),
        UI_WRITE("a message from the UI"),
        UI_EVENT("a message to the UI");

        private final String words;

        Via(String words) {
            this.words = words;
        }

        /** Fits after "in". */
        public String words() {
            return words;
        }

        public boolean isWorker() {
            return compareTo(WORK_RESPONSE) <= 0;
        }

        /** Whether the host passes on a message here that another may have sent. */
        public boolean isDelivery() {
            return this == WORK || this == WORK_RESPONSE || this == PORT_IN || this == UI_EVENT;
        }
    }

    /**
     * A block and how it came to be. Each fact repeats this, so that none depends on an earlier one.
     *
     * @param owner the instance for which it was made; 0 if that is not being recorded
     * @param reference its number in its process once it has been in a message, else 0
     * @param bytes its size; for unreachable roots, with all that hangs on them
     * @param job the low 32 bits of the job that was being served when it was made, or 0
     * @param freedStack where it was freed first, or 0
     */
    public record Block(
            int owner,
            int reference,
            long address,
            long bytes,
            Call call,
            long cycle,
            int job,
            int madeStack,
            int freedStack) {}

    static HeapEntry read(Stamp stamp, ByteReader in) {
        int stack = in.i32();
        int madeStack = in.i32();
        int freedStack = in.i32();
        Fact fact = in.choice(FACTS);
        Via via = in.choice(VIAS);
        Call call = in.choice(Entries.CALLS);
        int traits = in.u8();
        int owner = in.i32();
        int reference = in.i32();
        long address = in.i64();
        long bytes = in.i64();
        int count = in.i32();
        int blocks = in.i32();
        long which = in.i64();
        Block block = new Block(owner, reference, address, bytes, call, in.i64(), in.i32(), madeStack, freedStack);
        return new HeapEntry(stamp, fact, traits, stack, via, which, block, count, blocks, in.bytes());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(stack).i32(block.madeStack).i32(block.freedStack);
        out.u8(fact.ordinal()).u8(via.ordinal()).u8(block.call.ordinal()).u8(traits);
        out.i32(block.owner).i32(block.reference).i64(block.address).i64(block.bytes);
        out.i32(count).i32(blocks).i64(which).i64(block.cycle).i32(block.job).bytes(preview);
    }

    public boolean has(int trait) {
        return (traits & trait) != 0;
    }

    @Override
    public RecordKind recordKind() {
        return block.reference != 0 ? RecordKind.REFERENCE : RecordKind.HEAP;
    }

    @Override
    public String summary(Catalog catalog) {
        String size = Text.count(block.bytes, "byte");
        String subject = "Block 0x" + Long.toHexString(block.address) + " (" + size + ")";
        String made = ", made in " + block.call.words() + by(catalog, block.madeStack);
        return switch (fact) {
            case CARRIED -> subject + " is in " + via.words();
            case RELEASED -> subject + " is freed" + by(catalog, stack);
            case RESIZED -> subject + " is reallocated" + by(catalog, stack);
            case FREED_AGAIN -> subject + " is freed again" + by(catalog, stack);
            case DANGLING -> subject + " was freed, but is in " + via.words();
            case UNREACHABLE -> "Nothing reaches " + size + " in " + Text.count(blocks, "block") + made;
            case KEPT -> subject + " is still held after cleanup";
            case RECLAIMED -> subject + " is freed after all";
            case AUDIO_USE ->
                (has(FREES) ? "Frees memory" : "Allocates " + size) + " in "
                        + stamp.call().words() + by(catalog, stack);
        };
    }

    @Override
    public Map<String, Object> details(Catalog catalog) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("fact", id(fact));
        if (fact != Fact.AUDIO_USE) {
            details.put("address", "0x" + Long.toHexString(block.address));
            details.put("made_in", block.call.id());
        }
        details.put("bytes", block.bytes);
        if (fact == Fact.CARRIED || fact == Fact.DANGLING) {
            details.put("via", id(via));
            details.put(via.isWorker() ? "job" : "port", via.isWorker() ? which : portName(catalog));
        } else if (fact == Fact.UNREACHABLE) {
            details.put("count", count);
            details.put("blocks", blocks);
            details.put("unloaded", has(AFTER_UNLOAD));
            details.put("unsure", has(UNSURE));
        } else if (fact == Fact.AUDIO_USE) {
            details.put("frees", has(FREES));
        }
        putSite(details, "at", catalog.stack(stack));
        putSite(details, "made_at", catalog.stack(block.madeStack));
        return details;
    }

    /** The symbol of the port that carried the address. */
    public String portName(Catalog catalog) {
        return catalog.instance(stamp.instance()).portName((int) which);
    }

    private static void putSite(Map<String, Object> details, String name, List<StackEntry.Frame> frames) {
        if (!frames.isEmpty()) {
            details.put(name, StackSites.describe(frames));
        }
    }

    private static String by(Catalog catalog, int stack) {
        List<StackEntry.Frame> frames = catalog.stack(stack);
        return frames.isEmpty() ? "" : " by " + StackSites.describe(frames);
    }

    private static String id(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
