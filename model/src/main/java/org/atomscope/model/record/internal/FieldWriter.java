package org.atomscope.model.record.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.StackEntry;
import org.atomscope.model.uri.UriNames;
import org.jspecify.annotations.Nullable;

/** Collects a record's fields in the order in which to show them. The first value of a name stands. */
public final class FieldWriter {
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final CaptureRecord record;

    public FieldWriter(CaptureRecord record) {
        this.record = record;
    }

    /** A String, a Number, a Boolean or a List of them. Null is left out. */
    public FieldWriter put(String field, @Nullable Object value) {
        if (value != null) {
            fields.putIfAbsent(field, value);
        }
        return this;
    }

    /** Left out if empty. */
    public FieldWriter text(String field, String text) {
        return put(field, text.isEmpty() ? null : text);
    }

    /** An ID in the record's numbering, by its name. 0 is left out. */
    public FieldWriter id(String field, int id) {
        return put(field, id == 0 ? null : UriNames.of(record.space().uris(), null, id));
    }

    /** A constant, spelled like {@code ring-full}. */
    public FieldWriter choice(String field, Enum<?> constant) {
        return put(field, constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    public FieldWriter address(String field, long address) {
        return put(field, "0x" + Long.toHexString(address));
    }

    /** The frames of the stack with this number. */
    public FieldWriter stack(String field, int stack) {
        return put(
                field,
                record.catalog().stack(stack).stream()
                        .map(StackEntry.Frame::describe)
                        .toList());
    }

    /** The plugin's own frame in the stack with this number. */
    public FieldWriter site(String field, int stack) {
        return text(field, StackSites.describe(record.catalog().stack(stack)));
    }

    /** The record's bytes, as far as its atom does not hold them, as {@code hex} or {@code tail}. */
    public FieldWriter content() {
        Bytes bytes = record.bytes();
        return fields.get("atom") instanceof Atom atom
                ? text("tail", bytes.slice(atom.range().end(), bytes.length()).hex())
                : put("hex", bytes.hex());
    }

    public Map<String, Object> toMap() {
        return fields;
    }
}
