package org.atomscope.model.record;

import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.internal.DescribedEntry;
import org.jspecify.annotations.Nullable;

/**
 * One numbered row of a capture. It shares the memory of a whole chunk: to keep its atom, {@link Atom#detach} it.
 *
 * @param event for a record of kind {@code EVENT}, else null
 * @param instance has number 0 if the record belongs to none
 */
public record CaptureRecord(
        long number, Entry entry, @Nullable Event event, Instance instance, Catalog catalog) {
    public RecordKind kind() {
        return event != null ? RecordKind.EVENT : described().recordKind();
    }

    public Stamp stamp() {
        return entry.stamp();
    }

    /** The port's index, or -1 if the record is about none. */
    public int portIndex() {
        return described().portIndex();
    }

    /** Null if the record is about no port, or about one that the plugin does not have. */
    public @Nullable Port port() {
        return instance.description().port(portIndex());
    }

    /** For port and UI traffic; else null. */
    public @Nullable Direction direction() {
        Direction travel = described().travel();
        if (travel != null) {
            return travel;
        }
        Port port = port();
        return port == null ? null : port.direction();
    }

    /** The numbering in which the record's IDs are to be read. */
    public UriSpace space() {
        return described().uriSpace(instance, catalog);
    }

    /** The raw bytes that came with the record, to which the ranges of its atom and its findings refer. */
    public Bytes bytes() {
        return described().content();
    }

    /** The atom that the record carries, or null. A worker's bytes count only if they look like exactly one. */
    public @Nullable Atom atom() {
        return event != null ? event.atom() : described().decodeAtom(space());
    }

    /** The value of a control port that changed, or that a UI wrote or was told; else null. */
    public @Nullable Float controlValue() {
        return event != null ? null : described().controlValue(space());
    }

    /** Buffers are most of all entries, and a test for a class is faster than one for an interface. */
    private DescribedEntry described() {
        return entry instanceof BufferEntry buffer ? buffer : DescribedEntry.of(entry);
    }
}
