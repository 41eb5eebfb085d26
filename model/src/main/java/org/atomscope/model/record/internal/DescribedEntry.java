package org.atomscope.model.record.internal;

import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.UnknownEntry;
import org.atomscope.model.record.UriSpace;
import org.jspecify.annotations.Nullable;

/** An entry that says how it is shown, so that text, JSON, filters and the window need not know its class. */
public interface DescribedEntry extends Entry {
    /** An entry from outside this library is shown as one of an unknown kind. */
    static DescribedEntry of(Entry entry) {
        if (entry instanceof DescribedEntry described) {
            return described;
        }
        ByteWriter payload = new ByteWriter();
        entry.writePayload(payload);
        return new UnknownEntry(entry.stamp(), entry.kind(), payload.toBytes());
    }

    RecordKind recordKind();

    /** One line for a person. The caller shortens it and makes it printable. */
    String summary(CaptureRecord record, Phrases phrases);

    /** Puts the fields of its own. The record's place, atom and stamp are put for it. */
    void fields(CaptureRecord record, FieldWriter out);

    /** Whether it belongs in the {@link Catalog}. */
    default boolean isDefinition() {
        return false;
    }

    /** The index of the port that it is about, or -1. */
    default int portIndex() {
        return -1;
    }

    /** Which way it travelled, or null to take that from its port. */
    default @Nullable Direction travel() {
        return null;
    }

    /** The numbering in which its IDs are to be read. */
    default UriSpace uriSpace(Instance instance, Catalog catalog) {
        return instance.space();
    }

    /** The raw bytes that came with it, to which the ranges of its atom and its findings refer. */
    default Bytes content() {
        return Bytes.EMPTY;
    }

    /** The atom in its content, or null. */
    default @Nullable Atom decodeAtom(UriSpace space) {
        return null;
    }

    /** The control port's value that it carries, or null. */
    default @Nullable Float controlValue(UriSpace space) {
        return null;
    }

    /** The ID of the property whose value its atom is, or 0. */
    default int propertyId() {
        return 0;
    }

    /** Text that a search tries besides the summary, or null. */
    default @Nullable String searchText() {
        return null;
    }
}
