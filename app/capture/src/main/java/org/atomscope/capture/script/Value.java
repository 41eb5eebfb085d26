package org.atomscope.capture.script;

import org.atomscope.model.atom.Atom;

/**
 * A property of a plugin's state, or an option of an instance.
 *
 * @param flags those of the state extension; an option has none
 */
public record Value(String key, Atom atom, int flags) {
    static final int POD_AND_PORTABLE = 3;

    public Value(String key, Atom atom) {
        this(key, atom, POD_AND_PORTABLE);
    }
}
