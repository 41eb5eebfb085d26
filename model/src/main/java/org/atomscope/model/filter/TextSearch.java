package org.atomscope.model.filter;

import java.util.List;
import java.util.function.Predicate;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.OpaqueAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.internal.Body;
import org.atomscope.model.atom.internal.BodyDecoders;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.summary.Summaries;

/** Tries a test on each string, path, literal, URID and class in a record; on the summary of one that has no such parts. */
final class TextSearch implements Condition {
    private static final int CACHE_BITS = 15;

    private final Predicate<Object> test;
    /** Verdicts on short MIDI messages, each with its message in one int, so that threads may race. */
    private final int[] verdicts = new int[1 << CACHE_BITS];

    TextSearch(Predicate<Object> test) {
        this.test = test;
    }

    @Override
    public boolean test(CaptureRecord record, Filter.Facts facts) {
        Atom atom = record.atom();
        if (atom != null) {
            return inAtom(atom);
        }
        String text = DescribedEntry.of(record.entry()).searchText();
        return (text != null && test.test(text)) || test.test(Summaries.of(record));
    }

    private boolean inAtom(Atom atom) {
        if (atom instanceof MidiAtom midi) {
            return inMidi(midi.message());
        } else if (atom instanceof TextAtom || atom instanceof LiteralAtom || atom instanceof UridAtom) {
            return test.test(PropertyPath.valueOf(atom));
        } else if (atom instanceof ObjectAtom object
                && object.otypeId() != 0
                && test.test(PropertyPath.valueOf(atom))) {
            return true;
        } else if (atom instanceof OpaqueAtom) {
            Body body = BodyDecoders.decode(atom);
            return body != null
                    && body.leaves().stream()
                            .anyMatch(part -> part.value() instanceof String && test.test(part.value()));
        }
        List<Atom> children = atom.children();
        for (int i = 0; i < children.size(); i++) {
            if (inAtom(children.get(i))) {
                return true;
            }
        }
        return false;
    }

    private boolean inMidi(MidiMessage message) {
        if (message.bytes().length() != 3 || message.status() == 0) {
            return test.test(message.summary());
        }
        int key = message.status() << 16 | message.data1() << 8 | message.data2();
        int slot = (key * 0x9E3779B1) >>> (Integer.SIZE - CACHE_BITS);
        int known = verdicts[slot];
        if (known >> 1 != key) {
            known = key << 1 | (test.test(message.summary()) ? 1 : 0);
            verdicts[slot] = known;
        }
        return (known & 1) != 0;
    }
}
