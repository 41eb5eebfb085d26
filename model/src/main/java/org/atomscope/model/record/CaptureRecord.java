package org.atomscope.model.record;

import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.uri.Lv2;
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
        return event != null ? RecordKind.EVENT : RecordKind.of(entry);
    }

    public Stamp stamp() {
        return entry.stamp();
    }

    /** The port's index, or -1 if the record is about none. */
    public int portIndex() {
        if (entry instanceof BufferEntry buffer) {
            return buffer.port();
        } else if (entry instanceof UiEntry ui) {
            return ui.port();
        } else if (entry instanceof ControlEntry control) {
            return control.port();
        } else if (entry instanceof ConnectEntry connect) {
            return connect.port();
        }
        return entry instanceof EventBufferChangeEntry change ? change.port() : -1;
    }

    /** Null if the record is about no port, or about one that the plugin does not have. */
    public @Nullable Port port() {
        return instance.description().port(portIndex());
    }

    /** For port and UI traffic; else null. */
    public @Nullable Direction direction() {
        if (entry instanceof BufferEntry buffer) {
            return buffer.direction();
        } else if (entry instanceof UiEntry ui) {
            return ui.direction();
        }
        Port port = port();
        return port == null ? null : port.direction();
    }

    /** The numbering in which the record's IDs are to be read. */
    public UriSpace space() {
        if (entry instanceof UiEntry ui) {
            return catalog.space(ui.space());
        }
        return entry instanceof UriEntry uri ? catalog.space(uri.space()) : instance.space();
    }

    /** The raw bytes that came with the record, to which the ranges of its atom and its findings refer. */
    public Bytes bytes() {
        if (entry instanceof BufferEntry buffer) {
            return buffer.bytes();
        } else if (entry instanceof UiEntry ui) {
            return ui.bytes();
        } else if (entry instanceof WorkEntry work) {
            return work.bytes();
        } else if (entry instanceof StateEntry state) {
            return state.atom();
        } else if (entry instanceof OptionEntry option) {
            return option.atom();
        }
        return entry instanceof EventBufferChangeEntry change ? change.after() : Bytes.EMPTY;
    }

    /** The atom that the record carries, or null. A worker's bytes count only if they look like exactly one. */
    public @Nullable Atom atom() {
        if (event != null) {
            return event.atom();
        }
        AtomDecoder decoder = space().decoder(Dialect.CURRENT);
        if (entry instanceof BufferEntry buffer) {
            return buffer.layout() == BufferEntry.Layout.EVENT_BUFFER
                    ? null
                    : space().decoder(buffer.layout().dialect()).decode(buffer.bytes());
        } else if (entry instanceof UiEntry ui) {
            String protocol = space().uri(ui.protocol());
            return Lv2.EVENT_TRANSFER.equals(protocol) || Lv2.ATOM_TRANSFER.equals(protocol)
                    ? decoder.decode(ui.bytes())
                    : null;
        } else if (entry instanceof WorkEntry work) {
            return isOneAtom(work.bytes()) ? decoder.decode(work.bytes()) : null;
        }
        return (entry instanceof StateEntry || entry instanceof OptionEntry) && bytes().length() > 0
                ? decoder.decode(bytes())
                : null;
    }

    /** The value of a control port that changed, or that a UI wrote or was told; else null. */
    public @Nullable Float controlValue() {
        if (entry instanceof ControlEntry control) {
            return control.value();
        }
        if (entry instanceof UiEntry ui
                && ui.bytes().length() == 4
                && (ui.protocol() == 0 || Lv2.FLOAT_PROTOCOL.equals(space().uri(ui.protocol())))) {
            return Float.intBitsToFloat(ui.bytes().i32(0));
        }
        return null;
    }

    private boolean isOneAtom(Bytes bytes) {
        if (bytes.length() < 8) {
            return false;
        }
        long spare = bytes.length() - 8 - bytes.u32(0);
        return spare >= 0 && spare < 8 && space().uri(bytes.i32(4)) != null;
    }
}
