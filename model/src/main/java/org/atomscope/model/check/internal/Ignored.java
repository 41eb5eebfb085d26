package org.atomscope.model.check.internal;

import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.record.CaptureRecord;
import org.jspecify.annotations.Nullable;

/**
 * What a check promises to have no use for. It covers messages in a well-formed Sequence, in order and within their
 * cycle, and those that pass whole between a plugin and its UI.
 */
public interface Ignored {
    /** The check sees every message. */
    Ignored NOTHING = new Ignored() {};

    /** Whether the check ignores valid MIDI messages of up to three bytes. A Note On with velocity 0 is not valid. */
    default boolean midi() {
        return false;
    }

    /** Whether the check ignores later copies, on the same port, of a message that broke no rule. */
    default boolean repeats(CaptureRecord record, Atom message) {
        return false;
    }

    /** How a value may differ in such a copy. Types, sizes, keys and URIDs never do. */
    default Leeway leeway(Value value) {
        return Leeway.NONE;
    }

    /**
     * A number, a Bool, a text, a Chunk or a Vector of numbers in a message.
     *
     * @param object the object of which it is a property's value, or null
     * @param key that property's key, or null
     */
    record Value(
            Atom atom,
            @Nullable ObjectAtom object,
            @Nullable String key) {}

    /** For a check that judges each message alone, by its types, keys and URIDs. Override a method to take something back. */
    class AllValues implements Ignored {
        @Override
        public boolean midi() {
            return true;
        }

        @Override
        public boolean repeats(CaptureRecord record, Atom message) {
            return true;
        }

        @Override
        public Leeway leeway(Value value) {
            return Leeway.ANY;
        }
    }
}
