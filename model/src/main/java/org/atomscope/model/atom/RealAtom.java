package org.atomscope.model.atom;

/** A Float or a Double. */
public final class RealAtom extends Atom {
    RealAtom(Header header) {
        super(header, null);
    }

    public double value() {
        return type() == AtomType.FLOAT
                ? Float.intBitsToFloat(word(0))
                : Double.longBitsToDouble(buffer().i64(bodyStart()));
    }
}
