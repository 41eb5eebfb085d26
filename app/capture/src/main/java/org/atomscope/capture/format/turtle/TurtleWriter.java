package org.atomscope.capture.format.turtle;

import java.util.List;
import java.util.function.Predicate;
import org.atomscope.capture.format.writing.Output;
import org.atomscope.capture.format.writing.RecordWriter;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.jspecify.annotations.Nullable;

/** Writes a statement for each record, whose {@code rdf:value} is its atom. */
public final class TurtleWriter extends RecordWriter {
    private final TurtleAtoms atoms;
    private @Nullable Atom atom;

    public TurtleWriter(Output out, Catalog catalog, Predicate<CaptureRecord> wanted) {
        super(out, catalog, wanted);
        this.atoms = new TurtleAtoms(out);
        declare(out, prefix -> true);
    }

    public static void declare(Output out, Predicate<String> used) {
        TurtleTerms.prefixes().forEach((prefix, namespace) -> {
            if (used.test(prefix)) {
                out.ascii("@prefix " + prefix + ": <" + namespace + "> .\n");
            }
        });
    }

    /** The end of a statement about an atom, from its last predicates on. */
    public static void value(Output out, TurtleAtoms atoms, Atom atom) {
        out.ascii(atom.dialect() == Dialect.DRAFT ? "\n\tscope:dialect \"draft\" ;\n\trdf:value " : "\n\trdf:value ");
        atoms.write(atom);
    }

    @Override
    protected void begin(long number) {
        out.ascii("\nrecord:").number(number);
    }

    /** Every record starts with its kind. */
    @Override
    protected void name(Output to, String field) {
        to.ascii(field.equals("kind") ? " scope:" : " ; scope:").ascii(field).ascii(' ');
    }

    @Override
    protected void list(Output to, List<?> items) {
        to.ascii('(');
        items.forEach(item -> value(to.ascii(' '), item));
        to.ascii(" )");
    }

    @Override
    public void atom(Atom value) {
        atom = value;
    }

    @Override
    public void finish() {
        if (atom != null) {
            value(out.ascii(" ;"), atoms, atom);
            atom = null;
        }
        out.ascii(" .\n");
    }
}
