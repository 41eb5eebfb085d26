package org.atomscope.desktop.widget;

import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.RealAtom;
import org.jspecify.annotations.Nullable;

/** Reads atoms as numbers. */
public final class Numbers {
    private Numbers() {}

    /** NaN if it is no number. A Bool is 0 or 1. */
    public static double of(@Nullable Atom atom) {
        if (atom instanceof RealAtom real) {
            return real.value();
        } else if (atom instanceof IntegerAtom integer) {
            return (double) integer.value();
        }
        return atom instanceof BoolAtom bool ? (bool.value() ? 1 : 0) : Double.NaN;
    }

    public static boolean isNumber(@Nullable Atom atom) {
        return atom instanceof RealAtom || atom instanceof IntegerAtom || atom instanceof BoolAtom;
    }
}
