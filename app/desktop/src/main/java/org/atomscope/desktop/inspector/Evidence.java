package org.atomscope.desktop.inspector;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.atomscope.desktop.findings.Leaks;
import org.atomscope.desktop.references.Carried;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.source.Excerpt;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.ledger.ReferenceState;
import org.atomscope.model.ledger.Step;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.StackEntry;
import org.atomscope.model.record.internal.StackSites;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/**
 * What leads from a finding or a reference to the source. It is put together off the UI thread.
 *
 * @param message the message that asked for it, or the record at fault; null if there is none
 */
record Evidence(@Nullable Message message, List<Place> places) {
    /** A record, under a label such as "asked for". */
    record Message(String label, long record, String text) {}

    /**
     * A call.
     *
     * @param record -1 if it has none
     * @param stack may be empty, and then there is no excerpt
     */
    record Place(
            String label,
            long record,
            String text,
            List<StackEntry.Frame> stack,
            @Nullable Excerpt excerpt) {}

    static Evidence of(Session session, Finding finding) throws IOException {
        Reference reference = referenceOf(session.analysis().ledger(), finding);
        boolean leak = Leaks.isLeak(finding);
        if (reference != null && leak) {
            return of(session, reference);
        }
        List<Place> places = new ArrayList<>();
        if (!session.capture().catalog().stack(finding.stack()).isEmpty()) {
            places.add(place(session, finding.instance(), leak ? "made" : "at fault", -1, "", finding.stack()));
        }
        finding.relatedStacks()
                .forEach((label, stack) ->
                        places.add(place(session, finding.instance(), label.toLowerCase(Locale.ROOT), -1, "", stack)));
        return new Evidence(message(session, leak ? "found at" : "record", finding.record()), places);
    }

    /** Who asked for it, where its blob was made, and who had it last. */
    static Evidence of(Session session, Reference reference) throws IOException {
        // A heap block has one reference, but its address may have been another block's before.
        Step made = reference.kind() == Reference.Kind.HEAP
                ? reference.first()
                : session.analysis().ledger().references().stream()
                        .filter(other -> other.referent().process()
                                        == reference.referent().process()
                                && other.referent()
                                        .name()
                                        .equals(reference.referent().name()))
                        .findFirst()
                        .orElse(reference)
                        .first();
        List<Place> places = new ArrayList<>(List.of(place(session, "made", made)));
        // Where a leak is found out, nothing touches the reference.
        List<Step> touches = reference.steps().stream()
                .filter(step -> step.state() != ReferenceState.LEAKED
                        && step.state() != ReferenceState.STILL_HELD
                        && !step.equals(made))
                .toList();
        if (!touches.isEmpty()) {
            Step last = touches.get(touches.size() - 1);
            Step located = touches.stream()
                    .filter(step -> step.stack() != 0)
                    .reduce((earlier, later) -> later)
                    .orElse(last);
            if (located.stamp().call() == last.stamp().call()) {
                places.add(place(session, "last seen", located));
            } else {
                places.addAll(List.of(place(session, "last seen", last), place(session, "before", located)));
            }
        }
        return new Evidence(message(session, "asked for", reference.cause()), places);
    }

    /** The first reference that a finding is about; null if there is none, or its history has left memory. */
    static @Nullable Reference referenceOf(Ledger ledger, Finding finding) {
        return ledger.idsAt(finding.record()).stream()
                .flatMap(id -> Stream.ofNullable(ledger.reference(id)))
                .filter(each ->
                        each.instance() == finding.instance() && finding.rule().equals(each.fault()))
                .min(Comparator.comparing(each -> !each.site().equals(finding.place())))
                .orElse(null);
    }

    private static @Nullable Message message(Session session, String label, long number) throws IOException {
        CaptureRecord record = number < 0 ? null : session.capture().record(number);
        return record == null
                ? null
                : new Message(
                        label,
                        number,
                        Summaries.where(record) + "   "
                                + Carried.summary(record, session.analysis().ledger()));
    }

    private static Place place(Session session, String label, Step step) {
        return place(session, step.stamp().instance(), label, step.record(), step.text(), step.stack());
    }

    private static Place place(Session session, int instance, String label, long record, String text, int stack) {
        Catalog catalog = session.capture().catalog();
        List<StackEntry.Frame> frames = catalog.stack(stack);
        ProcessEntry process =
                catalog.process(catalog.instance(instance).definition().process());
        Excerpt excerpt = frames.isEmpty()
                ? null
                : Excerpt.of(StackSites.site(frames), process == null ? 0 : process.startMillis());
        return new Place(label, record, Text.printable(text), frames, excerpt);
    }
}
