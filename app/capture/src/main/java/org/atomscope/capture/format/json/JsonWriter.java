package org.atomscope.capture.format.json;

import java.util.List;
import java.util.function.Predicate;
import org.atomscope.capture.format.writing.Output;
import org.atomscope.capture.format.writing.RecordWriter;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;

/** Writes a line of JSON for each record. */
public final class JsonWriter extends RecordWriter {
    private final JsonAtoms atoms;

    public JsonWriter(Output out, Catalog catalog, Predicate<CaptureRecord> wanted) {
        super(out, catalog, wanted);
        this.atoms = new JsonAtoms(out);
    }

    @Override
    protected void begin(long number) {
        out.ascii("{\"record\":").number(number);
    }

    @Override
    protected void name(Output to, String field) {
        to.ascii(",\"").ascii(field).ascii("\":");
    }

    @Override
    protected void list(Output to, List<?> items) {
        to.ascii('[');
        for (int i = 0; i < items.size(); i++) {
            value(to.ascii(i == 0 ? "" : ","), items.get(i));
        }
        to.ascii(']');
    }

    @Override
    public void atom(Atom atom) {
        out.ascii(",\"atom\":");
        atoms.write(atom);
    }

    @Override
    public void finish() {
        out.ascii("}\n");
    }
}
