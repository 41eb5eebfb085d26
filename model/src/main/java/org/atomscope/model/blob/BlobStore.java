package org.atomscope.model.blob;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.atomscope.model.Bytes;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Catalog;
import org.jspecify.annotations.Nullable;

/**
 * The host's side of the draft's blob support, with a {@link Ledger} that judges every call. It counts references as
 * the tap does: a faulty call becomes a finding and does no harm.
 *
 * <pre>{@code
 * BlobStore store = new BlobStore();
 * BlobOwner sampler = store.owner("urn:example:sampler");
 * Slot sample = new Slot();
 * sampler.create(sample, "urn:example:Sample", 1024, blob -> {}).data().putFloat(0.5f);
 * sampler.cleanup(() -> {}); // forgets sampler.reset(sample)
 * store.findings().list();   // reference-leaked, 1,024 bytes
 * }</pre>
 *
 * <p>A blob's destroy function runs exactly once, after its last reference is settled, and never within {@link
 * BlobOwner#run}. Owners may be used from several threads; their calls take the store's lock.
 */
public final class BlobStore {
    private final FactReporter reporter = new FactReporter();
    private final List<Blob> loans = new ArrayList<>();
    private final Deque<Blob> due = new ArrayDeque<>();
    private int owners;
    private long blobs;
    private long tokens;
    private boolean destroying;

    /** The blob support of a new plugin instance, which findings call by that URI. */
    public synchronized BlobOwner owner(String pluginUri) {
        reporter.instance(reporter.stamp(Call.INSTANTIATE, ++owners, -1), pluginUri);
        return new BlobOwner(this, owners);
    }

    /** Makes a blob as the host, and writes a Reference to it that can be an input until {@link #collect()}. */
    public synchronized void offer(Slot input, String type, Bytes content) {
        Blob blob = newBlob(type, content.length(), unused -> {}, Math.min(1, owners));
        blob.data().put(content.toArray());
        issue(lend(blob), input, null, -1, 0);
    }

    /** Ends a cycle: releases the References that lie in outputs or were offered, and destroys what is due. */
    public synchronized void collect() {
        loans.forEach(this::drop);
        loans.clear();
        destroyDue();
    }

    /** The history of every reference that a plugin has held. */
    public Ledger ledger() {
        return reporter.ledger();
    }

    /** The mistakes so far. Most leaks are known only after {@link BlobOwner#cleanup}. */
    public Findings findings() {
        return reporter.findings();
    }

    /** Has the instances and the call stacks to which the ledger and the findings refer. */
    public Catalog catalog() {
        return reporter.catalog();
    }

    FactReporter reporter() {
        return reporter;
    }

    Blob newBlob(String type, int size, Consumer<Blob> destroy, int maker) {
        return new Blob(++blobs, type, size, destroy, maker);
    }

    /** The reference takes over one hold on the blob. */
    IssuedReference issue(Blob held, Slot home, @Nullable BlobOwner holder, int port, int traits) {
        IssuedReference issued = new IssuedReference(++tokens, held, home, holder, port, traits);
        home.write(issued);
        return issued;
    }

    /** Keeps a blob alive until the end of the cycle. */
    Blob lend(Blob blob) {
        Blob held = blob.hold();
        loans.add(held);
        return held;
    }

    void drop(Blob blob) {
        if (blob.drop()) {
            due.add(blob);
        }
    }

    /** A destroy function may release further blobs, which then wait their turn. */
    void destroyDue() {
        if (destroying) {
            return;
        }
        destroying = true;
        try {
            for (Blob blob = due.poll(); blob != null; blob = due.poll()) {
                if (blob.destroy()) {
                    reporter.destroyed(blob);
                }
            }
        } finally {
            destroying = false;
        }
    }
}
