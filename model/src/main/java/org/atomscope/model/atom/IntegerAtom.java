package org.atomscope.model.atom;

/** An Int or a Long; in the draft an Int32, an Int64, a Byte or a BlankID. */
public final class IntegerAtom extends Atom {
    IntegerAtom(Header header) {
        super(header, null);
    }

    /** A Byte and a BlankID are unsigned. */
    public long value() {
        return switch (type()) {
            case BYTE -> buffer().u8(bodyStart());
            case BLANK_ID -> buffer().u32(bodyStart());
            case LONG -> buffer().i64(bodyStart());
            default -> word(0);
        };
    }
}
