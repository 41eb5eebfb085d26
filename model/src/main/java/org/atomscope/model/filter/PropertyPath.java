package org.atomscope.model.filter;

import java.util.List;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** The way from a record to an atom inside it, by keys and by places among children. */
final class PropertyPath implements Attribute.Getter {
    /** To the property with this key, or if that is null to the child at this index. */
    record Step(@Nullable String key, int index) {}

    private final @Nullable String first;
    private final List<Step> steps;

    /** Starts at a property, wherever it is; or for null at the record's atom. */
    PropertyPath(@Nullable String first, List<Step> steps) {
        this.first = first;
        this.steps = List.copyOf(steps);
    }

    /** What a filter compares: a number, a truth value, text, a URI, an object's class, or else a summary. */
    static Object valueOf(Atom atom) {
        if (atom instanceof RealAtom real) {
            if (atom.type() == AtomType.FLOAT) {
                return (float) real.value();
            }
            return real.value();
        } else if (atom instanceof IntegerAtom integer) {
            return integer.value();
        } else if (atom instanceof UridAtom urid) {
            return uri(urid.uri(), urid.id());
        } else if (atom instanceof BoolAtom bool) {
            return bool.value();
        } else if (atom instanceof TextAtom text) {
            return text.text();
        } else if (atom instanceof LiteralAtom literal) {
            return literal.text();
        } else if (atom instanceof ObjectAtom object && object.otypeId() != 0) {
            return uri(object.otype(), object.otypeId());
        }
        return Summaries.value(atom);
    }

    static List<Atom> childrenOf(Atom atom) {
        return atom instanceof VectorAtom vector ? vector.elements() : atom.children();
    }

    /** The property that a message sets, or that a state or option record holds; else null. */
    static @Nullable String subjectOf(CaptureRecord record, Atom atom) {
        int key = propertyId(record);
        if (key != 0) {
            return record.space().uri(key);
        }
        return atom instanceof ObjectAtom object && object.get(Lv2.PATCH_PROPERTY) instanceof UridAtom property
                ? property.uri()
                : null;
    }

    /** The value that goes with {@link #subjectOf}. */
    static @Nullable Atom valueOfSubject(CaptureRecord record, Atom atom) {
        if (propertyId(record) != 0) {
            return atom;
        }
        return atom instanceof ObjectAtom object ? object.get(Lv2.PATCH_VALUE) : null;
    }

    @Override
    public @Nullable Object get(CaptureRecord record, Filter.Facts facts) {
        Atom atom = record.atom();
        if (atom != null && first != null) {
            atom = atom instanceof MidiAtom && record.event() != null ? null : start(record, atom, first);
        }
        for (int i = 0; atom != null && i < steps.size(); i++) {
            atom = follow(atom, steps.get(i));
        }
        return atom == null ? null : valueOf(atom);
    }

    private static int propertyId(CaptureRecord record) {
        return record.event() != null ? 0 : DescribedEntry.of(record.entry()).propertyId();
    }

    private static @Nullable Atom start(CaptureRecord record, Atom atom, String key) {
        Atom own = property(atom, key);
        if (own != null) {
            return own;
        }
        return key.equals(subjectOf(record, atom)) ? valueOfSubject(record, atom) : nested(atom, key);
    }

    private static @Nullable Atom nested(Atom atom, String key) {
        if (atom instanceof ObjectAtom object && object.isFlat()) {
            return null;
        }
        List<Atom> children = atom.children();
        for (int i = 0; i < children.size(); i++) {
            Atom child = children.get(i);
            if (child.type().fixedSize() < 0) {
                Atom own = property(child, key);
                Atom found = own != null ? own : nested(child, key);
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    private static @Nullable Atom follow(Atom atom, Step step) {
        String key = step.key();
        if (key != null) {
            return property(atom, key);
        }
        List<Atom> children = childrenOf(atom);
        return step.index() < children.size() ? children.get(step.index()) : null;
    }

    private static @Nullable Atom property(Atom atom, String key) {
        return atom instanceof ObjectAtom object ? object.get(key) : null;
    }

    private static String uri(@Nullable String uri, int id) {
        return uri != null ? uri : "#" + Integer.toUnsignedString(id);
    }
}
