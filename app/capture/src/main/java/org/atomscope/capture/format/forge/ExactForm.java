package org.atomscope.capture.format.forge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.IdVisitor;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.OpaqueAtom;
import org.atomscope.model.atom.PropertyAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.edit.NewBlob;
import org.jspecify.annotations.Nullable;

/** Tells the writers when an atom's values are enough to give its bytes back, and what to add when they are not. */
public final class ExactForm {
    /** The type of an input that the runner delivers as a blob: a type's ID, a size, and the first bytes. */
    public static final String BLOB = NewBlob.URI;

    private ExactForm() {}

    /** Whether an atom can be written as values. Its children answer for themselves. */
    public static boolean isPlain(Atom atom) {
        if (atom.damage() != null || atom.type() == AtomType.REFERENCE || atom.type() == AtomType.MIDI_EVENT) {
            return false;
        } else if (atom instanceof RealAtom real) {
            return !Double.isNaN(real.value()) || isUsualNan(atom.body());
        } else if (atom instanceof BoolAtom) {
            return atom.body().u32(0) <= 1;
        } else if (atom instanceof TextAtom text) {
            return isText(text.textBytes());
        } else if (atom instanceof LiteralAtom literal) {
            return isText(literal.textBytes());
        } else if (atom instanceof VectorAtom vector) {
            return vector.childType().fixedSize() > 0
                    && !isHuge(vector)
                    && vector.elements().stream().allMatch(ExactForm::isPlain);
        } else if (atom instanceof SequenceAtom sequence) {
            return atom.body().i32(4) == 0 && sequence.events().stream().allMatch(ExactForm::hasPlainTime);
        } else if (atom instanceof PropertyAtom single) {
            return single.property().range().end() == atom.range().end();
        }
        return !(atom instanceof OpaqueAtom) || atom.type() == AtomType.BANG;
    }

    /** A Vector that is too long to read as values, for a person or for an importer. */
    public static boolean isHuge(VectorAtom vector) {
        return vector.count() > AtomDecoder.MAX_ATOMS;
    }

    /** Bytes too few for a header. */
    public static boolean isFragment(Atom atom) {
        return !atom.hasHeader() && atom.typeId() == 0;
    }

    /** Whether the last child of a container is padded unless the text says otherwise. */
    static boolean padsLast(Dialect dialect, AtomType container) {
        return dialect == Dialect.CURRENT && container != AtomType.PROPERTY;
    }

    /** The padding after a child if it is not the usual zeros; else null. */
    public static @Nullable Bytes oddPadding(Atom parent, Atom child, boolean last) {
        int end = child.range().end();
        int whole = -child.range().length() & (parent.dialect().headerSize() - 1);
        int there = Math.min(whole, parent.range().end() - end);
        boolean usual = there == (last && !padsLast(parent.dialect(), parent.type()) ? 0 : whole);
        for (int i = 0; usual && i < there; i++) {
            usual = parent.buffer().u8(end + i) == 0;
        }
        return usual ? null : parent.buffer().slice(end, end + there);
    }

    /** Shows the visitor every ID other than 0 in an atom's body, at its offset from the start of that body. */
    public static void forEachInnerId(Atom atom, IdVisitor visitor) {
        int body = atom.bodyRange().start();
        walk(atom, (role, id, offset) -> {
            if (id != 0 && offset >= body) {
                visitor.visit(role, id, offset - body);
            }
        });
        if (isBlob(atom)) {
            visitor.visit(IdVisitor.Role.URID, atom.body().i32(0), 0);
        }
    }

    public static boolean isBlob(Atom atom) {
        return BLOB.equals(atom.typeUri())
                && atom.damage() == null
                && atom.size() >= 8
                && atom.size() - 8 <= atom.body().u32(4);
    }

    private static void walk(Atom atom, IdVisitor visitor) {
        atom.forEachId(visitor);
        List<Atom> children = atom.children();
        for (int i = 0; i < children.size(); i++) {
            walk(children.get(i), visitor);
        }
    }

    private static boolean hasPlainTime(Event event) {
        return event.timing() != Event.Timing.MISSING && Double.isFinite(event.beat());
    }

    private static boolean isUsualNan(Bytes body) {
        return body.length() == 4
                ? body.i32(0) == Float.floatToIntBits(Float.NaN)
                : body.i64(0) == Double.doubleToLongBits(Double.NaN);
    }

    private static boolean isText(Bytes bytes) {
        boolean ascii = true;
        for (int i = 0; i < bytes.length(); i++) {
            if (bytes.u8(i) == 0) {
                return false;
            }
            ascii &= bytes.u8(i) < 0x80;
        }
        return ascii || Bytes.wrap(bytes.utf8().getBytes(UTF_8)).equals(bytes);
    }
}
