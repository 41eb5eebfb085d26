package org.atomscope.model.check.internal;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.UiEntry;

/** What a list of checks has subscribed to. */
final class Subscriptions implements Watch {
    private record ForEntries(Class<?> type, ObjLongConsumer<Entry> action) {}

    private record ForAtoms(Class<?> type, BiConsumer<CaptureRecord, Atom> action) {}

    final List<Predicate<CaptureRecord>> recordGates = new ArrayList<>();
    final List<BiConsumer<CaptureRecord, Atom>> traffic = new ArrayList<>();
    final List<BiPredicate<CaptureRecord, Atom>> messageGates = new ArrayList<>();
    final List<BiConsumer<CaptureRecord, Atom>> messages = new ArrayList<>();
    final List<Consumer<Skipped>> skipped = new ArrayList<>();
    final List<ObjLongConsumer<UiEntry>> skippedTransfers = new ArrayList<>();
    final List<Consumer<Topics>> topics = new ArrayList<>();
    final List<Consumer<Boolean>> ends = new ArrayList<>();

    /** One for each check that watches messages. */
    final List<Ignored> declarations = new ArrayList<>();

    private final List<Check> checks;
    private final List<ForEntries> entries = new ArrayList<>();
    private final List<ForAtoms> atoms = new ArrayList<>();
    private final IdentityHashMap<Class<?>, List<ObjLongConsumer<Entry>>> byEntryClass = new IdentityHashMap<>();
    private final IdentityHashMap<Class<?>, List<BiConsumer<CaptureRecord, Atom>>> byAtomClass =
            new IdentityHashMap<>();

    Subscriptions(Context context, List<Check> checks) {
        this.checks = checks;
        context.cycles().watch(this);
        new CrashWindows(context.findings()).watch(this);
        for (Check check : checks) {
            int before = countForMessages();
            check.watch(this);
            if (countForMessages() > before) {
                declarations.add(check.ignored());
            }
        }
    }

    List<ObjLongConsumer<Entry>> of(Entry entry) {
        List<ObjLongConsumer<Entry>> actions = byEntryClass.get(entry.getClass());
        if (actions == null) {
            actions = entries.stream()
                    .filter(each -> each.type().isInstance(entry))
                    .map(ForEntries::action)
                    .toList();
            byEntryClass.put(entry.getClass(), actions);
        }
        return actions;
    }

    List<BiConsumer<CaptureRecord, Atom>> of(Atom atom) {
        List<BiConsumer<CaptureRecord, Atom>> actions = byAtomClass.get(atom.getClass());
        if (actions == null) {
            actions = atoms.stream()
                    .filter(each -> each.type().isInstance(atom))
                    .map(ForAtoms::action)
                    .toList();
            byAtomClass.put(atom.getClass(), actions);
        }
        return actions;
    }

    @Override
    @SuppressWarnings("unchecked") // The action is given only entries of its type.
    public <E extends Entry> void entries(Class<E> type, ObjLongConsumer<? super E> action) {
        entries.add(new ForEntries(type, (ObjLongConsumer<Entry>) action));
    }

    @Override
    public void gateRecords(Predicate<CaptureRecord> gate) {
        recordGates.add(gate);
    }

    @Override
    public void traffic(BiConsumer<CaptureRecord, Atom> action) {
        traffic.add(action);
    }

    @Override
    public void gateMessages(BiPredicate<CaptureRecord, Atom> gate) {
        messageGates.add(gate);
    }

    @Override
    public void messages(BiConsumer<CaptureRecord, Atom> action) {
        messages.add(action);
    }

    @Override
    public <A extends Atom> void atoms(Class<A> type, BiConsumer<CaptureRecord, ? super A> action) {
        atoms.add(new ForAtoms(type, (record, atom) -> action.accept(record, type.cast(atom))));
    }

    @Override
    public void skipped(Consumer<Skipped> action) {
        skipped.add(action);
    }

    @Override
    public void skippedTransfers(ObjLongConsumer<UiEntry> action) {
        skippedTransfers.add(action);
    }

    @Override
    public void topics(Consumer<Topics> action) {
        topics.add(action);
    }

    @Override
    public void end(Consumer<Boolean> action) {
        ends.add(action);
    }

    @Override
    public <C extends Check> C check(Class<C> type) {
        return checks.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }

    private int countForMessages() {
        return recordGates.size() + traffic.size() + messageGates.size() + messages.size() + atoms.size();
    }
}
