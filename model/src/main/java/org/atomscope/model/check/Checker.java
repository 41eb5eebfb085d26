package org.atomscope.model.check;

import java.util.List;
import java.util.stream.Stream;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.EventBufferChangeEntry;
import org.atomscope.model.record.OptionEntry;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UiEntry;

/** Runs every rule over a capture, those of the ownership ledger too. */
public final class Checker implements CaptureListener {
    private final Findings findings = new Findings();
    private final Ledger ledger;
    private final BufferCheck buffers;
    private final TimeCheck times;
    private final MessageCheck messages;
    private final UiCheck ui;
    private final NoteCheck notes;
    private final FaultCheck faults;
    private final DeliveryCheck deliveries;
    private final List<CaptureListener> listeners;

    public Checker(Catalog catalog) {
        Reporter reporter = new Reporter(findings);
        ledger = new Ledger(catalog, findings);
        buffers = new BufferCheck(reporter);
        times = new TimeCheck(reporter);
        messages = new MessageCheck(reporter);
        ui = new UiCheck(reporter);
        notes = new NoteCheck(catalog, findings);
        faults = new FaultCheck(findings);
        deliveries = new DeliveryCheck(catalog, findings);
        listeners = List.of(
                new ConnectionCheck(catalog, findings, buffers),
                buffers,
                times,
                notes,
                faults,
                deliveries,
                new WorkCheck(findings),
                new StateCheck(catalog, findings),
                new UriCheck(findings),
                ledger);
    }

    /** Every rule there is. */
    public static List<Rule> rules() {
        return Stream.of(
                        StructureRules.RULES,
                        IdRules.RULES,
                        TextRules.RULES,
                        ObjectRules.RULES,
                        MidiRules.RULES,
                        PatchRules.RULES,
                        PositionRules.RULES,
                        TimeCheck.RULES,
                        ConnectionCheck.RULES,
                        BufferCheck.RULES,
                        UiCheck.RULES,
                        DeliveryCheck.RULES,
                        WorkCheck.RULES,
                        StateCheck.RULES,
                        UriCheck.RULES,
                        NoteCheck.RULES,
                        FaultCheck.RULES,
                        Ledger.rules())
                .flatMap(List::stream)
                .toList();
    }

    /** What has been found so far. Other threads may read it. */
    public Findings findings() {
        return findings;
    }

    /** Who has held which reference. Other threads may read it. */
    public Ledger ledger() {
        return ledger;
    }

    @Override
    public void entry(Entry entry, long record) {
        for (int i = 0; i < listeners.size(); i++) {
            listeners.get(i).entry(entry, record);
        }
    }

    @Override
    public void record(CaptureRecord record) {
        faults.record(record);
        Entry entry = record.entry();
        if (entry instanceof BufferEntry) {
            Event event = record.event();
            if (buffers.check(record) && event != null) {
                times.check(record, event);
                messages.check(record, event.atom());
                notes.record(record);
                deliveries.record(record);
            }
        } else if (entry instanceof UiEntry transfer) {
            Atom atom = record.atom();
            // What a host makes of a damaged buffer is no new fault.
            boolean inherited = transfer.direction() == Direction.OUT && buffers.wasDamaged(record);
            if (!inherited && ui.check(record, transfer, atom) && atom != null) {
                messages.check(record, atom);
                deliveries.record(record);
            }
        } else if (entry instanceof StateEntry || entry instanceof OptionEntry) {
            Atom atom = record.atom();
            if (atom != null) {
                messages.check(record, atom);
            }
        } else if (entry instanceof EventBufferChangeEntry change) {
            buffers.check(record, change);
        }
    }

    @Override
    public void end(boolean complete) {
        listeners.forEach(listener -> listener.end(complete));
    }
}
