package org.atomscope.model.ledger;

import java.util.HashMap;
import java.util.Map;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.ReferenceAtom;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.ReferenceEntry;
import org.jspecify.annotations.Nullable;

/** Finds the blob behind a Reference in a recorded input, so that it can be exported or made again in a replay. */
public final class RecordedBlobs implements CaptureListener {
    private static final int MAX_BLOBS = 64;

    /**
     * A blob as it was delivered.
     *
     * @param type a URI, or empty
     * @param start its bytes, up to 1 MiB of them; none if they were not recorded
     */
    public record Content(String type, long size, Bytes start) {}

    private record Key(int process, long number) {}

    private static final class Deliveries {
        private final Map<Long, Content> byToken = new HashMap<>();
        private long cycle;
    }

    private final Catalog catalog;
    private final Map<Integer, Deliveries> byInstance = new HashMap<>();
    private final LruMap<Key, Content> byBlob = new LruMap<>(MAX_BLOBS);

    public RecordedBlobs(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public void entry(Entry entry, long record) {
        if (entry instanceof ReferenceEntry fact && fact.action() == ReferenceEntry.Action.DELIVERED) {
            int instance = fact.stamp().instance();
            Deliveries deliveries = byInstance.computeIfAbsent(instance, unused -> new Deliveries());
            if (deliveries.cycle != fact.stamp().cycle()) {
                deliveries.cycle = fact.stamp().cycle();
                deliveries.byToken.clear();
            }
            deliveries.byToken.put(fact.token(), contentOf(fact));
        }
    }

    @Override
    public boolean wantsRecords() {
        return false;
    }

    /** The blob behind an atom in an instance's input of the cycle told last; null if it is no delivered Reference. */
    public @Nullable Content find(int instance, Atom atom) {
        Deliveries deliveries = byInstance.get(instance);
        return deliveries == null ? null : deliveries.byToken.get(tokenOf(atom));
    }

    /** 0 if the atom is no Reference of ours. */
    static long tokenOf(Atom atom) {
        return atom instanceof ReferenceAtom && atom.body().length() >= Long.BYTES
                ? atom.body().i64(0)
                : 0;
    }

    /** A blob that comes to the same instance again is recorded without its bytes. */
    private Content contentOf(ReferenceEntry fact) {
        ReferenceEntry.Blob blob = fact.blob();
        Key key = new Key(catalog.instance(fact.stamp().instance()).definition().process(), blob.number());
        Content content = byBlob.get(key);
        if (content == null || blob.start().length() > 0) {
            content =
                    new Content(fact.typeUri(catalog), blob.size(), blob.start().copy());
            byBlob.put(key, content);
        }
        return content;
    }
}
