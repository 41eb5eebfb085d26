package org.atomscope.model.check.internal;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.OptionEntry;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.internal.CountsRecords;
import org.jspecify.annotations.Nullable;

/** Shows each check of a list the parts of a capture that it has subscribed to. */
public final class Dispatcher implements CaptureListener, CountsRecords {
    private final Context context;
    private final Subscriptions subscriptions;
    private final @Nullable Screen screen;

    /** Whether the latest entry holds no message, or the fast path has skipped it. */
    private boolean skipped;

    private int knownRecords;

    /** Without the fast path every message goes to the checks, which must give the same findings. */
    public Dispatcher(Catalog catalog, List<Function<Context, Check>> checks, boolean fastPath) {
        context = Context.of(catalog);
        subscriptions = new Subscriptions(
                context, checks.stream().map(maker -> maker.apply(context)).toList());
        screen = fastPath ? new Screen(context, subscriptions.declarations) : null;
    }

    public Findings findings() {
        return context.findings();
    }

    public <C extends Check> C check(Class<C> type) {
        return subscriptions.check(type);
    }

    @Override
    public void entry(Entry entry, long record) {
        List<ObjLongConsumer<Entry>> actions = subscriptions.of(entry);
        for (int i = 0; i < actions.size(); i++) {
            actions.get(i).accept(entry, record);
        }
        knownRecords = -1;
        boolean isTraffic = entry instanceof BufferEntry || entry instanceof UiEntry;
        skipped = isTraffic
                ? screen != null && skip(screen, entry, record)
                : !(entry instanceof StateEntry || entry instanceof OptionEntry);
    }

    private boolean skip(Screen fastPath, Entry entry, long record) {
        if (entry instanceof BufferEntry buffer) {
            Skipped events = fastPath.skip(buffer, record);
            if (events != null) {
                knownRecords = events.count();
                tell(subscriptions.skipped, events);
                tell(subscriptions.topics, events);
            }
            return events != null;
        } else if (entry instanceof UiEntry transfer && fastPath.skips(transfer)) {
            for (int i = 0; i < subscriptions.skippedTransfers.size(); i++) {
                subscriptions.skippedTransfers.get(i).accept(transfer, record);
            }
            return true;
        }
        return false;
    }

    private static <T> void tell(List<Consumer<T>> actions, T events) {
        for (int i = 0; i < actions.size(); i++) {
            actions.get(i).accept(events);
        }
    }

    @Override
    public int knownRecords() {
        return knownRecords;
    }

    @Override
    public boolean wantsRecords() {
        return !skipped;
    }

    @Override
    public void record(CaptureRecord record) {
        Entry entry = record.entry();
        if (skipped) {
            return;
        } else if (entry instanceof BufferEntry || entry instanceof UiEntry) {
            checkTraffic(record);
        } else {
            Atom atom = record.atom();
            if (atom != null) {
                checkMessage(record, atom);
            }
        }
    }

    @Override
    public void end(boolean complete) {
        subscriptions.ends.forEach(action -> action.accept(complete));
    }

    private void checkTraffic(CaptureRecord record) {
        long version = findings().version();
        for (int i = 0; i < subscriptions.recordGates.size(); i++) {
            if (!subscriptions.recordGates.get(i).test(record)) {
                return;
            }
        }
        Atom atom = record.event() != null || record.entry() instanceof UiEntry ? record.atom() : null;
        if (atom == null) {
            return;
        }
        tell(subscriptions.traffic, record, atom);
        boolean passed = checkMessage(record, atom);
        Severity worst = context.reporter().worstFault(record);
        if (passed && screen != null && worst == null && findings().version() == version) {
            screen.learn(record, atom);
        }
        if (record.entry() instanceof BufferEntry buffer) {
            boolean sound = passed && (worst == null || worst == Severity.NOTE);
            tell(
                    subscriptions.topics,
                    new Topics.One(buffer, record.number(), atom, Topic.of(atom, record.instance()), sound));
        }
    }

    /** Returns whether the message passed every gate. */
    private boolean checkMessage(CaptureRecord record, Atom message) {
        for (int i = 0; i < subscriptions.messageGates.size(); i++) {
            if (!subscriptions.messageGates.get(i).test(record, message)) {
                return false;
            }
        }
        tell(subscriptions.messages, record, message);
        walk(record, message);
        return true;
    }

    private void walk(CaptureRecord record, Atom atom) {
        tell(subscriptions.of(atom), record, atom);
        List<Atom> children = atom.children();
        for (int i = 0; i < children.size(); i++) {
            walk(record, children.get(i));
        }
    }

    private static void tell(List<BiConsumer<CaptureRecord, Atom>> actions, CaptureRecord record, Atom atom) {
        for (int i = 0; i < actions.size(); i++) {
            actions.get(i).accept(record, atom);
        }
    }
}
