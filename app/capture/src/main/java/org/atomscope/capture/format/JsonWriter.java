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
    void value(Output to, Object value) {
        if (value instanceof Float || value instanceof Double) {
            JsonAtoms.real(to, ((Number) value).doubleValue(), value instanceof Float);
        } else if (value instanceof Number number) {
            JsonAtoms.integer(to, number.longValue());
        } else if (value instanceof Boolean) {
            to.ascii(value.toString());
        } else if (value instanceof List<?> list) {
            to.ascii('[');
            for (int i = 0; i < list.size(); i++) {
                value(to.ascii(i == 0 ? "" : ","), list.get(i));
            }
            to.ascii(']');
        } else {
            to.quoted(value.toString());
        }
    }

    @Override
    void integer(long value) {
        JsonAtoms.integer(out, value);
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
