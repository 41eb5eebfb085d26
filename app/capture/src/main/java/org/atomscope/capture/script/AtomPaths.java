package org.atomscope.capture.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.UnaryOperator;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.VectorAtom;

/** Changes the paths in an atom. */
public final class AtomPaths {
    private AtomPaths() {}

    /** The same atom with each sound Path in it changed, or the atom itself if none changes. No ID is touched. */
    public static Atom replace(Atom atom, UnaryOperator<String> change) {
        if (atom.dialect() != Dialect.CURRENT || !atom.hasHeader() || atom.damage() != null) {
            return atom;
        }
        if (atom.type() == AtomType.PATH && atom instanceof TextAtom path) {
            String changed = change.apply(path.text());
            return changed.equals(path.text()) ? atom : withBody(atom, Bytes.wrap((changed + "\0").getBytes(UTF_8)));
        }
        return atom instanceof VectorAtom ? atom : replaceInChildren(atom, change);
    }

    @SuppressWarnings("ReferenceEquality")
    private static Atom replaceInChildren(Atom atom, UnaryOperator<String> change) {
        ByteWriter body = null;
        int copied = atom.bodyRange().start();
        int end = atom.bodyRange().end();
        for (Atom child : atom.children()) {
            Atom changed = replace(child, change);
            if (changed != child) {
                body = body == null ? new ByteWriter() : body;
                body.raw(atom.buffer().slice(copied, child.range().start()))
                        .raw(changed.bytes())
                        .pad(8);
                copied = (int) Math.min(
                        child.range().start()
                                + Dialect.CURRENT.pad(child.bytes().length()),
                        end);
            }
        }
        return body == null
                ? atom
                : withBody(atom, body.raw(atom.buffer().slice(copied, end)).toBytes());
    }

    private static Atom withBody(Atom atom, Bytes body) {
        return atom.decoder()
                .decode(new ByteWriter()
                        .i32(body.length())
                        .i32(atom.typeId())
                        .raw(body)
                        .toBytes());
    }
}
