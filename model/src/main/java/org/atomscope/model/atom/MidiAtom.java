package org.atomscope.model.atom;

import org.atomscope.model.midi.MidiMessage;
import org.jspecify.annotations.Nullable;

/** A {@code midi:MidiEvent}. Its {@link #body()} is the raw message. */
public final class MidiAtom extends Atom {
    MidiAtom(Header header, @Nullable Damage damage) {
        super(header, damage);
    }

    public MidiMessage message() {
        return new MidiMessage(body());
    }
}
