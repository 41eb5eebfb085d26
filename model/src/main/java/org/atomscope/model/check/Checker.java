package org.atomscope.model.check;

import java.util.List;
import java.util.stream.Stream;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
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
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.OptionEntry;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UiEntry;

/** Runs every rule over a capture, those of the ownership ledger too. */
public final class Checker implements CaptureListener {
    private final Findings findings = new Findings();
    private final Catalog catalog;
    private final Screen screen = new Screen();
    private final Ledger ledger;
    private final BufferCheck buffers;
    private final TimeCheck times;
    private final MessageCheck messages;
    private final UiCheck ui;
    private final NoteCheck notes;
    private final FaultCheck faults;
    private final DeliveryCheck deliveries;
    private final List<CaptureListener> listeners;
    private final boolean screens;

    /** Whether the screen has vouched for the latest entry. */
    private boolean routine;

    public Checker(Catalog catalog) {
        this(catalog, true);
    }

    /** Without the screen every event goes through the rules, with the same result. */
    Checker(Catalog catalog, boolean screens) {
        this.catalog = catalog;
        this.screens = screens;
        Reporter reporter = new Reporter(findings);
        ledger = new Ledger(catalog, findings);
        buffers = new BufferCheck(reporter);
        times = new TimeCheck(reporter);
        messages = new MessageCheck(reporter);
        ui = new UiCheck(reporter);
        notes = new NoteCheck(catalog, findings);
        faults = new FaultCheck(catalog, findings);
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
        routine = screens && entry instanceof BufferEntry buffer && screen(buffer, record);
    }

    @Override
    public boolean wantsRecords() {
        return !routine;
    }

    @Override
    public void record(CaptureRecord record) {
        if (routine) {
            return;
        }
        faults.record(record);
        Entry entry = record.entry();
        if (entry instanceof BufferEntry buffer) {
            Event event = record.event();
            if (buffers.check(record) && event != null) {
                check(record, buffer, event);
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

    private boolean screen(BufferEntry buffer, long record) {
        Instance instance = catalog.instance(buffer.stamp().instance());
        if (buffer.stamp().isQuiet()
                || deliveries.watches(instance.number())
                || !BufferCheck.isPlainSequence(instance, buffer)
                || !screen.passes(instance.space(), buffer.bytes(), times.frames())) {
            return false;
        }
        times.skipTo(screen.lastFrame());
        screen.forEachMidi(buffer.bytes(), (message, event) -> notes.play(buffer, message, record + event));
        return true;
    }

    private void check(CaptureRecord record, BufferEntry buffer, Event event) {
        times.check(record, event);
        boolean sound = messages.check(record, event.atom());
        if (event.atom() instanceof MidiAtom midi && midi.size() == 3) {
            notes.play(buffer, midi.message(), record.number());
        } else if (sound
                && buffer.layout() == BufferEntry.Layout.SEQUENCE
                && event.atom() instanceof ObjectAtom object) {
            screen.learn(record.space(), object);
        }
        deliveries.record(record);
    }
}
