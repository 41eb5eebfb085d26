package org.atomscope.capture.format;

import java.util.List;
import java.util.function.Predicate;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;

/** Writes a line of JSON for each record. */
final class JsonWriter extends RecordWriter {
    private final JsonAtoms atoms;

    JsonWriter(Output out, Catalog catalog, Predicate<CaptureRecord> wanted) {
        super(out, catalog, wanted);
        this.atoms = new JsonAtoms(out);
    }

    @Override
    void begin(long number) {
        out.ascii("{\"record\":").number(number);
    }

    @Override
    void name(Output to, String field) {
        to.ascii(",\"").ascii(field).ascii("\":");
    }

    @Override
    void list(Output to, List<?> items) {
        to.ascii('[');
        for (int i = 0; i < items.size(); i++) {
            value(to.ascii(i == 0 ? "" : ","), items.get(i));
        }
        to.ascii(']');
    }

    @Override
    void atom(Atom atom) {
        out.ascii(",\"atom\":");
        atoms.write(atom);
    }

    @Override
    void finish() {
        out.ascii("}\n");
    }
}
