package org.atomscope.desktop.analysis;

import java.util.HashSet;
import java.util.Set;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** The types, classes and keys that a capture's atoms use, for completing filters. */
public final class Vocabulary {
    private static final int MAX_WORDS = 2000;

    private final Set<String> types = new HashSet<>();
    private final Set<String> classes = new HashSet<>();
    private final Set<String> keys = new HashSet<>();
    private final Set<String> values = new HashSet<>();

    void record(CaptureRecord record) {
        Atom atom = record.atom();
        if (atom instanceof MidiAtom) {
            add(types, Lv2.MIDI_EVENT);
        } else if (atom != null) {
            add(types, atom.typeUri());
            if (atom instanceof ObjectAtom object) {
                add(classes, object.otype());
                addProperties(object);
            }
        }
    }

    public Set<String> types() {
        return Set.copyOf(types);
    }

    public Set<String> classes() {
        return Set.copyOf(classes);
    }

    public Set<String> keys() {
        return Set.copyOf(keys);
    }

    /** The URIs that were the value of a property. */
    public Set<String> values() {
        return Set.copyOf(values);
    }

    private void addProperties(ObjectAtom object) {
        for (Property property : object.properties()) {
            add(keys, property.key());
            if (property.value() instanceof UridAtom urid) {
                add(values, urid.uri());
            } else if (property.value() instanceof ObjectAtom inner) {
                addProperties(inner);
            }
        }
    }

    private static void add(Set<String> words, @Nullable String word) {
        if (word != null && words.size() < MAX_WORDS && !words.contains(word)) {
            words.add(word);
        }
    }
}
