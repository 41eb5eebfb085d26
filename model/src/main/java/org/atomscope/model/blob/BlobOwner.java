package org.atomscope.model.blob;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.model.record.ReferenceEntry.Action;
import org.atomscope.model.record.Stamp;

/**
 * The blob support that one plugin instance sees. It owns each Reference that it makes or is handed, and must reset
 * it, leave it in an output, or copy it and settle the copy. Null may stand wherever a Reference may.
 */
public final class BlobOwner {
    private final BlobStore store;
    private final int instance;
    private final Set<IssuedReference> held = new LinkedHashSet<>();
    private Call call = Call.NONE;
    private long callSerial;
    private long cycle = -1;

    BlobOwner(BlobStore store, int instance) {
        this.store = store;
        this.instance = instance;
    }

    /**
     * {@code blob_new}: makes a blob, and writes its only Reference to a slot that must not hold a live one.
     *
     * @param type a URI
     * @param destroy is told when the last reference has been settled
     */
    public Blob create(Slot slot, String type, int size, Consumer<Blob> destroy) {
        synchronized (store) {
            Blob blob = store.newBlob(type, size, destroy, instance).hold();
            issue(Action.CREATED, blob, slot, 0, 0);
            return blob;
        }
    }

    /** {@code ref_get}: the blob behind a Reference. An empty one of no type for Null, or if it was destroyed. */
    public Blob get(Slot slot) {
        synchronized (store) {
            IssuedReference issued = slot.content();
            if (issued == null) {
                return Blob.none();
            }
            boolean newUse = noteLaterUse(issued);
            int traits = issued.sight(slot);
            if (newUse || !issued.read || isAmiss(traits)) {
                report(Action.READ, issued, traits);
            }
            issued.read = true;
            return issued.released ? store.lend(issued.blob) : issued.blob;
        }
    }

    /** {@code ref_copy}: writes another Reference to the same blob, to a slot that must not hold a live one. */
    public void copy(Slot destination, Slot source) {
        synchronized (store) {
            IssuedReference issued = source.content();
            if (issued == null) {
                vacate(destination);
                destination.clear();
                return;
            }
            int traits = issued.sight(source);
            if (isAmiss(traits)) {
                report(Action.COPIED_FROM, issued, traits);
            }
            noteLaterUse(issued);
            if (!issued.released && issued.copies++ == 0) {
                issued.copiedIn = callSerial;
            }
            issue(
                    Action.COPIED,
                    issued.blob.hold(),
                    destination,
                    issued.released ? ReferenceEntry.TAINTED : 0,
                    issued.token);
        }
    }

    /** {@code ref_reset}: releases a Reference. The slot keeps the dead one, as memory would. */
    public void reset(Slot slot) {
        synchronized (store) {
            IssuedReference issued = slot.content();
            if (issued != null) {
                report(Action.RESET, issued, issued.sight(slot));
                release(issued);
            }
        }
    }

    /**
     * Calls the plugin's {@code run()}. Each Reference in an input becomes one of the plugin's own, and those in the
     * outputs afterwards pass to the host: use such a slot as another plugin's input before {@link BlobStore#collect}.
     * Ports count from 0, the inputs first.
     */
    public void run(List<Slot> inputs, List<Slot> outputs, Runnable plugin) {
        List<IssuedReference> delivered = new ArrayList<>();
        synchronized (store) {
            cycle++;
            enter(Call.RUN);
            store.reporter().cycle(stamp());
            outputs.forEach(Slot::clear);
            for (int port = 0; port < inputs.size(); port++) {
                deliver(inputs.get(port), port, delivered);
            }
        }
        try {
            plugin.run();
        } finally {
            synchronized (store) {
                for (int i = 0; i < outputs.size(); i++) {
                    take(outputs.get(i), inputs.size() + i);
                }
                for (IssuedReference issued : delivered) {
                    if (!issued.released && !issued.judged) {
                        judge(Action.RUN_RETURNED, issued);
                    }
                }
                enter(Call.NONE);
            }
        }
    }

    /** Calls the plugin's {@code cleanup()}, and then judges what it still holds. A leaked blob is never destroyed. */
    public void cleanup(Runnable plugin) {
        synchronized (store) {
            enter(Call.CLEANUP);
            plugin.run();
            // Destroy functions may release references, so they run before anything is called a leak.
            store.collect();
            judgeRemains(false);
            store.destroyDue();
            judgeRemains(true);
            store.destroyDue();
        }
    }

    private void enter(Call next) {
        call = next;
        callSerial++;
    }

    private void deliver(Slot input, int port, List<IssuedReference> delivered) {
        IssuedReference found = input.content();
        if (found != null) {
            vacate(input);
            IssuedReference issued = store.issue(found.blob.hold(), input, this, port, ReferenceEntry.DELIVERED);
            held.add(issued);
            delivered.add(issued);
            store.reporter().fact(stamp(), Action.DELIVERED, issued, issued.traits, port, found.token);
        }
    }

    private void take(Slot output, int port) {
        IssuedReference issued = output.content();
        if (issued != null) {
            store.lend(issued.blob);
            store.reporter().fact(stamp(), Action.SENT, issued, issued.sight(output), port, 0);
            release(issued);
        }
    }

    private void issue(Action action, Blob blob, Slot slot, int traits, long source) {
        vacate(slot);
        IssuedReference issued = store.issue(blob, slot, this, -1, traits);
        held.add(issued);
        store.reporter().fact(stamp(), action, issued, traits, -1, source);
    }

    /** An overwritten reference stays alive until cleanup, since a copy made by hand may still turn up. */
    private void vacate(Slot slot) {
        IssuedReference issued = slot.resident();
        if (issued != null && issued.holder != null && !issued.released && !issued.judged) {
            issued.overwritten = issued.equals(slot.content());
            issued.holder.judge(issued.overwritten ? Action.OVERWRITTEN : Action.LOST, issued);
        }
    }

    private void judge(Action action, IssuedReference issued) {
        issued.judged = true;
        report(action, issued, issued.traitsNow());
        if (issued.isSettledByCopy()) {
            release(issued);
        }
    }

    private void judgeRemains(boolean leaksToo) {
        for (IssuedReference issued : List.copyOf(held)) {
            boolean forgiven = issued.overwritten || issued.has(ReferenceEntry.STRAYED | ReferenceEntry.TAINTED);
            if (!issued.judged && (leaksToo || forgiven || issued.isSettledByCopy())) {
                judge(Action.LEFT, issued);
            }
            if (forgiven) {
                release(issued);
            }
        }
    }

    private void release(IssuedReference issued) {
        if (!issued.released && issued.holder != null) {
            issued.released = true;
            issued.holder.held.remove(issued);
            store.drop(issued.blob);
            if (call == Call.NONE) {
                store.destroyDue();
            }
        }
    }

    /** A use in a later call than the first copy rules out a hand-over. True the first time. */
    private boolean noteLaterUse(IssuedReference issued) {
        if (issued.released
                || issued.copies == 0
                || issued.copiedIn == callSerial
                || issued.has(ReferenceEntry.USED_LATER)) {
            return false;
        }
        issued.traits |= ReferenceEntry.USED_LATER;
        return true;
    }

    private static boolean isAmiss(int traits) {
        return (traits & ReferenceEntry.STRAYED) == 0
                && (traits & (ReferenceEntry.RELEASED | ReferenceEntry.MOVED)) != 0;
    }

    private void report(Action action, IssuedReference issued, int traits) {
        store.reporter().fact(stamp(), action, issued, traits, issued.port, 0);
    }

    private Stamp stamp() {
        return store.reporter().stamp(call, instance, cycle);
    }
}
