package org.atomscope.model.check;

import java.util.Arrays;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.UriSpace;
import org.jspecify.annotations.Nullable;

/**
 * Vouches for a Sequence of routine events from its bytes, which spares decoding them. It never raises a finding:
 * whatever it is not sure of goes to the rules. Routine are short MIDI messages, and objects of a known {@link Shape},
 * in order and within their cycle.
 */
final class Screen {
    private static final int FIRST_EVENT = 16;
    private static final int SLOT_BITS = 9;

    private final @Nullable Shape[] shapes = new Shape[1 << SLOT_BITS];

    /** Of the Sequence that passed last: each three-byte MIDI message as the index of its event, then its offset. */
    private int[] midi = new int[64];

    private int midiLength;
    private long lastFrame;

    /** Is told a three-byte MIDI message, with the index of its event. */
    interface MidiVisitor {
        void visit(MidiMessage message, int event);
    }

    /** Takes an object of today's dialect that broke no rule. */
    void learn(UriSpace space, ObjectAtom sound) {
        int start = sound.range().start();
        int slot = slot(sound.buffer(), start);
        Shape known = shapes[slot];
        if (known == null || !known.fits(space, sound.buffer(), start)) {
            Shape shape = Shape.of(space, sound);
            shapes[slot] = shape != null ? shape : known;
        }
    }

    /** Whether a whole Sequence, timed in frames, has events and all are routine in a cycle of this length. */
    boolean passes(UriSpace space, Bytes sequence, long frames) {
        AtomDecoder decoder = space.decoder(Dialect.CURRENT);
        long limit = Math.min(frames, Integer.MAX_VALUE);
        int end = sequence.length();
        int at = FIRST_EVENT;
        midiLength = 0;
        lastFrame = 0;
        for (int event = 0; at <= end - 16; event++) {
            long frame = sequence.i64(at);
            int size = sequence.i32(at + 8);
            if (frame < lastFrame || frame >= limit || size <= 0 || size > end - at - 16) {
                return false;
            }
            lastFrame = frame;
            boolean routine = size <= 3
                    ? decoder.typeOf(sequence.i32(at + 12)) == AtomType.MIDI_EVENT
                            && passesMidi(sequence, at + 16, size, event)
                    : size >= 8 && passesObject(space, sequence, at + 8);
            if (!routine) {
                return false;
            }
            at += 16 + ((size + 7) & ~7);
        }
        return at >= end && end > FIRST_EVENT;
    }

    long lastFrame() {
        return lastFrame;
    }

    void forEachMidi(Bytes sequence, MidiVisitor visitor) {
        for (int i = 0; i < midiLength; i += 2) {
            visitor.visit(new MidiMessage(sequence.slice(midi[i + 1], midi[i + 1] + 3)), midi[i]);
        }
    }

    private boolean passesMidi(Bytes buffer, int body, int size, int event) {
        int status = buffer.u8(body);
        if (MidiMessage.lengthOf(status) != size) {
            return false;
        } else if (size < 3) {
            return size == 1 || buffer.u8(body + 1) < 0x80;
        }
        if (midiLength == midi.length) {
            midi = Arrays.copyOf(midi, 2 * midiLength);
        }
        midi[midiLength++] = event;
        midi[midiLength++] = body;
        int last = buffer.u8(body + 2);
        return (buffer.u8(body + 1) | last) < 0x80 && (last != 0 || (status & 0xF0) != MidiMessage.NOTE_ON);
    }

    private boolean passesObject(UriSpace space, Bytes buffer, int start) {
        Shape shape = shapes[slot(buffer, start)];
        return shape != null && shape.fits(space, buffer, start);
    }

    /** By size, class, and the type of the last value, which is what tells one patch:Set from another. */
    private static int slot(Bytes buffer, int start) {
        int size = buffer.i32(start);
        int lastType = size < 28 ? 0 : buffer.i32(start + 8 + ((size - 1) & ~7) - 4);
        int hash = (size * 31 + buffer.i32(start + 12)) * 31 + lastType;
        return (hash * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
    }
}
