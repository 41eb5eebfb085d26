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
    private final Set<Ticket> held = new LinkedHashSet<>();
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
            Ticket ticket = slot.content();
            if (ticket == null) {
                return Blob.none();
            }
            boolean newUse = noteLaterUse(ticket);
            int traits = ticket.sight(slot);
            if (newUse || !ticket.read || isAmiss(traits)) {
                report(Action.READ, ticket, traits);
            }
            ticket.read = true;
            return ticket.released ? store.lend(ticket.blob) : ticket.blob;
        }
    }

    /** {@code ref_copy}: writes another Reference to the same blob, to a slot that must not hold a live one. */
    public void copy(Slot destination, Slot source) {
        synchronized (store) {
            Ticket ticket = source.content();
            if (ticket == null) {
                vacate(destination);
                destination.clear();
                return;
            }
            int traits = ticket.sight(source);
            if (isAmiss(traits)) {
                report(Action.COPIED_FROM, ticket, traits);
            }
            noteLaterUse(ticket);
            if (!ticket.released && ticket.copies++ == 0) {
                ticket.copiedIn = callSerial;
            }
            issue(
                    Action.COPIED,
                    ticket.blob.hold(),
                    destination,
                    ticket.released ? ReferenceEntry.TAINTED : 0,
                    ticket.token);
        }
    }

    /** {@code ref_reset}: releases a Reference. The slot keeps the dead one, as memory would. */
    public void reset(Slot slot) {
        synchronized (store) {
            Ticket ticket = slot.content();
            if (ticket != null) {
                report(Action.RESET, ticket, ticket.sight(slot));
                release(ticket);
            }
        }
    }

    /**
     * Calls the plugin's {@code run()}. Each Reference in an input becomes one of the plugin's own, and those in the
     * outputs afterwards pass to the host: use such a slot as another plugin's input before {@link BlobStore#collect}.
     * Ports count from 0, the inputs first.
     */
    public void run(List<Slot> inputs, List<Slot> outputs, Runnable plugin) {
        List<Ticket> delivered = new ArrayList<>();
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
                for (Ticket ticket : delivered) {
                    if (!ticket.released && !ticket.judged) {
                        judge(Action.RUN_RETURNED, ticket);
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

    private void deliver(Slot input, int port, List<Ticket> delivered) {
        Ticket found = input.content();
        if (found != null) {
            vacate(input);
            Ticket ticket = store.issue(found.blob.hold(), input, this, port, ReferenceEntry.DELIVERED);
            held.add(ticket);
            delivered.add(ticket);
            store.reporter().fact(stamp(), Action.DELIVERED, ticket, ticket.traits, port, found.token);
        }
    }

    private void take(Slot output, int port) {
        Ticket ticket = output.content();
        if (ticket != null) {
            store.lend(ticket.blob);
            store.reporter().fact(stamp(), Action.SENT, ticket, ticket.sight(output), port, 0);
            release(ticket);
        }
    }

    private void issue(Action action, Blob blob, Slot slot, int traits, long source) {
        vacate(slot);
        Ticket ticket = store.issue(blob, slot, this, -1, traits);
        held.add(ticket);
        store.reporter().fact(stamp(), action, ticket, traits, -1, source);
    }

    /** An overwritten reference stays alive until cleanup, since a copy made by hand may still turn up. */
    private void vacate(Slot slot) {
        Ticket ticket = slot.resident();
        if (ticket != null && ticket.holder != null && !ticket.released && !ticket.judged) {
            ticket.overwritten = ticket.equals(slot.content());
            ticket.holder.judge(ticket.overwritten ? Action.OVERWRITTEN : Action.LOST, ticket);
        }
    }

    private void judge(Action action, Ticket ticket) {
        ticket.judged = true;
        report(action, ticket, ticket.traitsNow());
        if (ticket.isSettledByCopy()) {
            release(ticket);
        }
    }

    private void judgeRemains(boolean leaksToo) {
        for (Ticket ticket : List.copyOf(held)) {
            boolean forgiven = ticket.overwritten || ticket.has(ReferenceEntry.STRAYED | ReferenceEntry.TAINTED);
            if (!ticket.judged && (leaksToo || forgiven || ticket.isSettledByCopy())) {
                judge(Action.LEFT, ticket);
            }
            if (forgiven) {
                release(ticket);
            }
        }
    }

    private void release(Ticket ticket) {
        if (!ticket.released && ticket.holder != null) {
            ticket.released = true;
            ticket.holder.held.remove(ticket);
            store.drop(ticket.blob);
            if (call == Call.NONE) {
                store.destroyDue();
            }
        }
    }

    /** A use in a later call than the first copy rules out a hand-over. True the first time. */
    private boolean noteLaterUse(Ticket ticket) {
        if (ticket.released
                || ticket.copies == 0
                || ticket.copiedIn == callSerial
                || ticket.has(ReferenceEntry.USED_LATER)) {
            return false;
        }
        ticket.traits |= ReferenceEntry.USED_LATER;
        return true;
    }

    private static boolean isAmiss(int traits) {
        return (traits & ReferenceEntry.STRAYED) == 0
                && (traits & (ReferenceEntry.RELEASED | ReferenceEntry.MOVED)) != 0;
    }

    private void report(Action action, Ticket ticket, int traits) {
        store.reporter().fact(stamp(), action, ticket, traits, ticket.port, 0);
    }

    private Stamp stamp() {
        return store.reporter().stamp(call, instance, cycle);
    }
}
