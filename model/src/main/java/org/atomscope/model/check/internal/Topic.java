package org.atomscope.model.check.internal;

import java.util.Objects;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/**
 * What a message on a port is about. It follows from types, keys and URIDs alone, so the fast path knows it for the
 * messages that it does not decode.
 *
 * @param parameter the declared property that a Get or a Set names, or null
 * @param forPlugin whether a patch message has the plugin or nothing as its subject, and names no undeclared property
 * @param valueType the type of a Set's value
 * @param valueOffset where that value's header lies, from the start of the message; 0 if there is none
 */
public record Topic(Kind kind, @Nullable Parameter parameter, boolean forPlugin, AtomType valueType, int valueOffset) {
    private static final Topic PLAYING = new Topic(Kind.PLAYING);
    private static final Topic MIDI_SETTING = new Topic(Kind.MIDI_SETTING);
    private static final Topic POSITION = new Topic(Kind.POSITION);
    private static final Topic OTHER = new Topic(Kind.OTHER);

    /** The class of a message. */
    public enum Kind {
        /** MIDI that changes no setting, such as a note. */
        PLAYING,
        /** A controller, a program change or a SysEx. */
        MIDI_SETTING,
        POSITION,
        GET,
        SET,
        /** Any other class of the patch vocabulary. */
        PATCH,
        OTHER
    }

    private Topic(Kind kind) {
        this(kind, null, false, AtomType.UNKNOWN, 0);
    }

    static Topic ofMidi(int status) {
        int command = status & 0xF0;
        return command == MidiMessage.CONTROLLER || command == MidiMessage.PROGRAM_CHANGE || status == MidiMessage.SYSEX
                ? MIDI_SETTING
                : PLAYING;
    }

    static Topic of(Atom message, Instance instance) {
        if (message instanceof MidiAtom && message.body().length() > 0) {
            return ofMidi(message.body().u8(0));
        }
        if (!(message instanceof ObjectAtom object) || message.dialect() != Dialect.CURRENT) {
            return OTHER;
        }
        String otype = Objects.requireNonNullElse(object.otype(), "");
        if (!otype.startsWith(Lv2.PATCH)) {
            return otype.equals(Lv2.TIME_POSITION) ? POSITION : OTHER;
        }
        Atom subject = object.get(Lv2.PATCH_SUBJECT);
        Atom property = object.get(Lv2.PATCH_PROPERTY);
        Atom value = object.get(Lv2.PATCH_VALUE);
        Parameter parameter =
                property instanceof UridAtom urid ? instance.description().parameter(urid.uri()) : null;
        return new Topic(
                otype.equals(Lv2.PATCH_GET) ? Kind.GET : otype.equals(Lv2.PATCH_SET) ? Kind.SET : Kind.PATCH,
                parameter,
                (subject == null
                                || (subject instanceof UridAtom urid
                                        && instance.uri().equals(urid.uri())))
                        && (property == null || parameter != null),
                value == null ? AtomType.UNKNOWN : value.type(),
                value != null && value.damage() == null
                        ? value.range().start() - message.range().start()
                        : 0);
    }

    public boolean isMidi() {
        return kind == Kind.PLAYING || kind == Kind.MIDI_SETTING;
    }

    public boolean isPatch() {
        return kind == Kind.GET || kind == Kind.SET || kind == Kind.PATCH;
    }
}
