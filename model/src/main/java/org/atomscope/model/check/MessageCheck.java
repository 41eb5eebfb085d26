package org.atomscope.model.check;

import java.util.List;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.uri.Lv2;

/** Runs the rules about one atom on a message and on every atom in it. */
final class MessageCheck {
    private final Reporter reporter;
    private final StructureRules structure;
    private final IdRules ids;
    private final TextRules texts;
    private final ObjectRules objects;
    private final MidiRules midi;
    private final PatchRules patch;
    private final PositionRules position;
    private final TimeCheck nestedTimes;

    MessageCheck(Reporter reporter) {
        this.reporter = reporter;
        structure = new StructureRules(reporter);
        ids = new IdRules(reporter);
        texts = new TextRules(reporter);
        objects = new ObjectRules(reporter);
        midi = new MidiRules(reporter);
        patch = new PatchRules(reporter);
        position = new PositionRules(reporter);
        nestedTimes = new TimeCheck(reporter);
    }

    /** Returns whether the message is known to be sound. */
    boolean check(CaptureRecord record, Atom message) {
        if (message instanceof MidiAtom event && message.damage() == null) {
            midi.check(record, event);
        } else if (structure.check(record, message) && ids.check(record, message)) {
            // Only an atom that is sound, and whose IDs mean something, can be held to a vocabulary.
            walk(record, message);
        } else {
            return false;
        }
        return !reporter.hasFault(record);
    }

    private void walk(CaptureRecord record, Atom atom) {
        if (atom instanceof ObjectAtom object) {
            objects.check(record, object);
            String otype = object.dialect() == Dialect.CURRENT ? object.otype() : null;
            if (Lv2.TIME_POSITION.equals(otype)) {
                position.check(record, object);
            } else if (otype != null) {
                patch.check(record, object, otype);
            }
        } else if (atom instanceof TextAtom text) {
            texts.check(record, text);
        } else if (atom instanceof LiteralAtom literal) {
            texts.check(record, literal);
        } else if (atom instanceof MidiAtom event) {
            midi.check(record, event);
        } else if (atom instanceof SequenceAtom sequence) {
            nestedTimes.check(record, sequence);
        }
        List<Atom> children = atom.children();
        for (int i = 0; i < children.size(); i++) {
            walk(record, children.get(i));
        }
    }
}
