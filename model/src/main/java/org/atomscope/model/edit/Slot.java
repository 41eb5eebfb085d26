package org.atomscope.model.edit;

import java.util.List;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.ValueRange;
import org.jspecify.annotations.Nullable;

/**
 * One row of an atom's tree: an atom, or a field of one, with the kind of editor that suits it.
 *
 * @param path the indexes of the children that lead from the root to the atom
 * @param field null for the atom's own value
 * @param text the value, as {@link AtomEditor#set} reads it
 */
public record Slot(
        List<Integer> path,
        @Nullable Part field,
        String label,
        Atom atom,
        Editor editor,
        String text,
        ValueRange range) {

    /** What kind of text a slot takes. */
    public enum Editor {
        /** It has no value of its own. */
        NONE,
        INTEGER,
        REAL,
        /** The label of one of the range's scale points. */
        CHOICE,
        BOOL,
        URI,
        TEXT,
        PATH,
        HEX,
        /** The elements of a Vector, with spaces between them. */
        NUMBERS
    }

    /** The fields that can be set beside an atom's value. */
    public enum Part {
        OTYPE,
        ID,
        DATATYPE,
        LANG,
        CHILD_TYPE,
        /** Of an event in a nested Sequence. */
        TIME,
        MIDI_COMMAND,
        MIDI_CHANNEL,
        MIDI_DATA1,
        MIDI_DATA2,
        MIDI_BEND,
        BLOB_TYPE,
        BLOB_SIZE,
        BLOB_DATA
    }

    Slot field(Part part, String name, Editor kind, String value, ValueRange bounds) {
        return new Slot(path, part, name, atom, kind, value, bounds);
    }

    Slot field(Part part, String name, Editor kind, String value) {
        return field(part, name, kind, value, ValueRange.NONE);
    }
}
