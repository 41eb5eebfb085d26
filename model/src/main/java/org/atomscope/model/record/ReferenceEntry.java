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
import org.atomscope.model.uri.Prefixes;

/**
 * A fact about a blob reference or a type-0 event. Each carries all that its verdict needs; docs/capture-format.md has the
 * layout.
 *
 * @param stack where the plugin made the call, or 0
 * @param traits of the reference, as it was found
 * @param port on which it was delivered or sent, or -1
 * @param count how many references the token stood for; above 1 only after {@code lv2_event_ref}
 * @param copies how often {@code ref_copy} had been given it
 * @param token the body of the Reference atom, unique in its process; 0 for none
 * @param source the token of which this is a copy, or 0
 */
public record ReferenceEntry(
        Stamp stamp,
        int stack,
        Action action,
        int traits,
        int port,
        int count,
        int copies,
        long token,
        long source,
        long address,
        Blob blob)
        implements OwnershipEntry {
    static final EntryKind KIND = new EntryKind(
            32, ReferenceEntry::read, "fact", "blob", "blob_type", "bytes", "token", "outside_pool", "at");

    /** The host put it in an input. */
    public static final int DELIVERED = 1;

    /** It follows the event extension's rules, so its bytes may be copied. */
    public static final int EVENT = 1 << 1;

    /** It had been released before. */
    public static final int RELEASED = 1 << 2;

    /** What the plugin passed is no reference at all. */
    public static final int NO_TOKEN = 1 << 3;

    /** It was found where the host did not write it. */
    public static final int MOVED = 1 << 4;

    /** An earlier fact had found it so. */
    public static final int STRAYED = 1 << 5;

    /** It was made from a released reference. */
    public static final int TAINTED = 1 << 6;

    /** It was used in a later call into the plugin than the one that first copied it. */
    public static final int USED_LATER = 1 << 7;

    /** The tap's pool was too small, and it asked the system for memory. */
    public static final int OUTSIDE_POOL = 1 << 8;

    /** What happened. The order is that of the file format. */
    public enum Action {
        /** Something that a later version reports. */
        UNKNOWN("Something happens to a reference to"),
        CREATED("blob_new makes"),
        COPIED("ref_copy makes a reference to"),
        DELIVERED("The host delivers a reference to"),
        REFERENCED("lv2_event_ref adds a reference to"),
        /** Reported for a reference's first {@code ref_get}, and for those that matter to a verdict. */
        READ("ref_get reads"),
        /** Reported only if something is wrong with the source. */
        COPIED_FROM("ref_copy is given a reference to"),
        RESET("ref_reset releases a reference to"),
        UNREFERENCED("lv2_event_unref releases a reference to"),
        SENT("An output passes on a reference to"),
        /** A delivered reference had not been reset when {@code run()} returned. */
        RUN_RETURNED("The host takes back an input that holds a reference to"),
        OVERWRITTEN("A new reference replaces one to"),
        /** A new reference was written to its address, where its bytes no longer were. */
        LOST("The plugin has lost a reference to"),
        LEFT("cleanup() leaves a reference to"),
        DESTROYED("The host destroys"),
        FREED("The plugin frees the memory of");

        private final String words;

        Action(String words) {
            this.words = words;
        }

        /** The name in JSON, such as {@code run-returned}. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * The blob behind a reference. A fact about a released reference gives the number at most.
     *
     * @param number from 1 in each process; 0 if the blob is gone
     * @param type an ID in the general context
     * @param start its first bytes, where the fact has them
     */
    public record Blob(long number, int type, long size, Bytes start) {}

    private static final Action[] ACTIONS = Action.values();

    static ReferenceEntry read(Stamp stamp, ByteReader in) {
        int stack = in.i32();
        int code = in.u16();

        return new ReferenceEntry(
                stamp,
                stack,
                code < ACTIONS.length ? ACTIONS[code] : Action.UNKNOWN,
                in.u16(),
                in.i32(),
                in.i32(),
                in.i32(),
                in.i64(),
                in.i64(),
                in.i64(),
                new Blob(in.i64(), in.i32(), in.i64(), in.bytes()));
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(stack).u16(action.ordinal()).u16(traits).i32(port).i32(count).i32(copies);
        out.i64(token).i64(source).i64(address);
        out.i64(blob.number).i32(blob.type).i64(blob.size).bytes(blob.start);
    }

    /** Whether it has any of these traits. */
    public boolean has(int anyTraits) {
        return (traits & anyTraits) != 0;
    }

    /** The URI of the blob's type; empty if that is not known. */
    public String typeUri(Catalog catalog) {
        String uri = catalog.instance(stamp.instance()).space().uri(blob.type);
        return uri == null ? "" : uri;
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.REFERENCE;
    }

    @Override
    public String summary(Catalog catalog) {
        StringBuilder text = new StringBuilder(action.words);
        text.append(blob.number == 0 ? " an unknown blob" : " blob " + blob.number);
        if (blob.type != 0 || blob.size != 0) {
            String type = Prefixes.localName(typeUri(catalog));
            text.append(" (").append(type.isEmpty() ? "" : type + ", ");
            text.append(Text.count(blob.size, "byte")).append(')');
        }
        if (has(NO_TOKEN)) {
            text.append(": it is no reference");
        } else if (has(MOVED)) {
            text.append(": it was copied by hand");
        } else if (has(RELEASED)) {
            text.append(": it was released before");
        } else if (fellBack()) {
            text.append(", outside Atomscope's pool");
        }
        return text.toString();
    }

    @Override
    public Map<String, Object> details(Catalog catalog) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("fact", action.id());
        details.put("blob", blob.number);
        if (blob.type != 0 || blob.size != 0) {
            details.put("blob_type", Prefixes.abbreviate(typeUri(catalog)));
            details.put("bytes", blob.size);
        }
        if (token != 0) {
            details.put("token", "0x" + Long.toHexString(token));
        }
        if (port >= 0) {
            details.put("port", catalog.instance(stamp.instance()).portName(port));
        }
        if (fellBack()) {
            details.put("outside_pool", true);
        }
        List<StackEntry.Frame> frames = catalog.stack(stack);
        if (!frames.isEmpty()) {
            details.put("at", StackSites.describe(frames));
        }
        return details;
    }

    private boolean fellBack() {
        return has(OUTSIDE_POOL) && (action == Action.CREATED || action == Action.COPIED || action == Action.DELIVERED);
    }
}
