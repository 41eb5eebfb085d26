package org.atomscope.model.filter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.internal.Body;
import org.atomscope.model.atom.internal.BodyDecoder;
import org.atomscope.model.atom.internal.BodyDecoders;
import org.atomscope.model.filter.Attribute.Kind;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.RecordFields;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** The fields that filters know by name. */
final class Attributes {
    private static final List<String> MIDI_TYPES = List.of(
            "note-off",
            "note-on",
            "note-pressure",
            "controller",
            "program",
            "channel-pressure",
            "bend",
            "system",
            "sysex");
    private static final Map<String, Attribute> ALL = new LinkedHashMap<>();

    static {
        place();
        content();
        midi();
        facts();
        BodyDecoders.ALL.forEach(Attributes::body);
        for (String name : RecordFields.namesOfKinds()) {
            if (!ALL.containsKey(name)) {
                add(
                        name,
                        "as in JSON, on the kinds of record that have it",
                        Kind.ANY,
                        (record, facts) -> record.event() != null
                                ? null
                                : RecordFields.of(record).get(name));
            }
        }
    }

    private Attributes() {}

    static Map<String, Attribute> all() {
        return ALL;
    }

    /** The type's URI; for the types that have none, what JSON calls them. */
    static String typeOf(Atom atom) {
        String uri = atom.typeUri();
        if (uri != null) {
            return uri;
        }
        return switch (atom.type()) {
            case NULL -> Lv2.ATOM + "Null";
            case REFERENCE -> Lv2.ATOM + "Reference";
            default -> "#" + Integer.toUnsignedString(atom.typeId());
        };
    }

    static @Nullable String midiType(MidiMessage message) {
        if (message.status() == MidiMessage.SYSEX) {
            return "sysex";
        }
        return message.status() < MidiMessage.NOTE_OFF ? null : MIDI_TYPES.get((message.status() >> 4) - 8);
    }

    private static void place() {
        add("record", "the record's number", Kind.NUMBER, (record, facts) -> record.number());
        choice(
                "kind",
                "what the record tells of",
                Stream.of(RecordKind.values()).map(RecordKind::id).toList(),
                (record, facts) -> record.kind().id());
        add(
                "plugin",
                "the plugin's URI",
                Kind.URI,
                (record, facts) -> unlessEmpty(record.instance().uri()));
        add(
                "instance",
                "the instance's number",
                Kind.NUMBER,
                (record, facts) -> record.instance().number() == 0
                        ? null
                        : record.instance().number());
        add(
                "port",
                "the port's symbol",
                Kind.ANY,
                (record, facts) -> record.portIndex() == -1
                        ? null
                        : unlessEmpty(record.instance().portName(record.portIndex())));
        choice("dir", "in or out, seen from the plugin", List.of("in", "out"), (record, facts) -> {
            Direction direction = record.direction();
            return direction == null ? null : direction.id();
        });
        add(
                "cycle",
                "the instance's run(), from 0",
                Kind.NUMBER,
                (record, facts) ->
                        record.stamp().cycle() < 0 ? null : record.stamp().cycle());
        add("frame", "an event's frame in its cycle", Kind.NUMBER, (record, facts) -> {
            Event event = record.event();
            return event == null || event.timing() == Event.Timing.BEATS ? null : event.frame();
        });
        add("beat", "the time of an event that is timed in beats", Kind.NUMBER, (record, facts) -> {
            Event event = record.event();
            return event == null || event.timing() != Event.Timing.BEATS ? null : event.beat();
        });
        add(
                "time",
                "seconds since the capture began",
                Kind.NUMBER,
                (record, facts) -> record.stamp().time() / 1e9);
        add(
                "thread",
                "the thread's id",
                Kind.NUMBER,
                (record, facts) ->
                        record.stamp().thread() == 0 ? null : record.stamp().thread());
        choice(
                "call",
                "the call that the thread was in",
                Stream.of(Call.values()).skip(1).map(Call::id).toList(),
                (record, facts) -> record.stamp().call() == Call.NONE
                        ? null
                        : record.stamp().call().id());
        add(
                "ours",
                "sent by Atomscope, not by the host",
                Kind.ANY,
                (record, facts) -> record.stamp().isOurs());
    }

    private static void content() {
        ofAtom("atom", "the record's atom; atom[0] is its first child", Kind.ANY, PropertyPath::valueOf);
        ofAtom("type", "the atom's type", Kind.URI, Attributes::typeOf);
        add(
                "otype",
                "an object's class",
                Kind.URI,
                (record, facts) -> record.atom() instanceof ObjectAtom object && object.otypeId() != 0
                        ? PropertyPath.valueOf(object)
                        : null);
        ofAtom("size", "the size of the atom's body", Kind.NUMBER, Atom::size);
        ofAtom("damaged", "the atom's structure is broken", Kind.ANY, atom -> atom.firstDamage() != null);
        add("hex", "the atom's body, or a worker message, as hex", Kind.HEX, (record, facts) -> {
            Atom atom = record.atom();
            return atom == null
                    ? unlessEmpty(record.bytes().hex())
                    : atom.body().hex();
        });
        add("value", "a plain atom's value, a patch:value, or a control's value", Kind.ANY, (record, facts) -> {
            Atom atom = record.atom();
            Atom value = atom instanceof ObjectAtom object ? object.get(Lv2.PATCH_VALUE) : atom;
            return value == null || value instanceof MidiAtom ? record.controlValue() : PropertyPath.valueOf(value);
        });
        add("text", "any string, path or URID in the record", Kind.TEXT, (record, facts) -> record);
        add("summary", "the line that the list shows", Kind.ANY, (record, facts) -> Summaries.of(record));
    }

    private static void midi() {
        add(
                "midi",
                "the atom is a MIDI message",
                Kind.ANY,
                (record, facts) -> record.atom() instanceof MidiAtom ? true : null);
        choice(
                "midi.type",
                "the kind of message",
                MIDI_TYPES,
                (record, facts) -> record.atom() instanceof MidiAtom midi ? midiType(midi.message()) : null);
        ofMidi("midi.status", "the first byte", Kind.NUMBER, MidiMessage::status);
        ofMidi("midi.channel", "from 1 to 16", Kind.NUMBER, MidiMessage::channel);
        ofMidi("midi.note", "a number, or a name such as C4", Kind.NOTE, MidiMessage::note);
        ofMidi("midi.velocity", "of a Note On or Note Off", Kind.NUMBER, MidiMessage::velocity);
        ofMidi(
                "midi.controller",
                "the controller's number",
                Kind.NUMBER,
                message -> message.command() == MidiMessage.CONTROLLER ? message.data1() : -1);
        ofMidi("midi.value", "a controller's value, or a pressure", Kind.NUMBER, message -> switch (message.command()) {
            case MidiMessage.CONTROLLER, MidiMessage.NOTE_PRESSURE -> message.data2();
            case MidiMessage.CHANNEL_PRESSURE -> message.data1();
            default -> -1;
        });
        ofMidi(
                "midi.program",
                "from 0 to 127",
                Kind.NUMBER,
                message -> message.command() == MidiMessage.PROGRAM_CHANGE ? message.data1() : -1);
        add("midi.bend", "from -8192 to 8191", Kind.NUMBER, (record, facts) -> {
            MidiMessage message = record.atom() instanceof MidiAtom midi ? midi.message() : null;
            return message == null || message.command() != MidiMessage.BENDER || message.data2() < 0
                    ? null
                    : (message.data2() << 7 | message.data1()) - 8192;
        });
    }

    private static void body(BodyDecoder decoder) {
        new TreeMap<>(decoder.filterFields())
                .forEach((name, help) -> add(name, help, Kind.ANY, (record, facts) -> {
                    Atom atom = record.atom();
                    Body body = atom == null ? null : BodyDecoders.decode(atom);
                    List<Object> values = body == null ? List.of() : body.values(name);
                    return values.isEmpty() ? null : values;
                }));
    }

    private static void facts() {
        ofFinding(
                "finding",
                "the rule of any finding on the record",
                List.of(),
                finding -> finding.rule().id());
        ofFinding(
                "severity",
                "of any finding on the record",
                Stream.of(Severity.values()).map(Severity::id).toList(),
                finding -> finding.severity().id());
        ofFinding(
                "blame",
                "of any finding on the record",
                Stream.of(Blame.values()).map(Blame::id).toList(),
                finding -> finding.blame().id());
        add(
                "ref",
                "the number of any reference that the record is about",
                Kind.FACT,
                (record, facts) -> facts.references(record.number()));
    }

    private static void ofFinding(String name, String help, List<String> choices, Function<Finding, String> part) {
        ALL.put(name, new Attribute(name, help, Kind.FACT, choices, (record, facts) -> {
            List<Finding> findings = facts.findings(record.number());
            return findings.isEmpty() ? null : findings.stream().map(part).toList();
        }));
    }

    private static void ofAtom(String name, String help, Kind kind, Function<Atom, Object> part) {
        add(name, help, kind, (record, facts) -> {
            Atom atom = record.atom();
            return atom == null ? null : part.apply(atom);
        });
    }

    private static void ofMidi(String name, String help, Kind kind, ToIntFunction<MidiMessage> part) {
        add(name, help, kind, (record, facts) -> {
            int value = record.atom() instanceof MidiAtom midi ? part.applyAsInt(midi.message()) : -1;
            return value < 0 ? null : value;
        });
    }

    private static void choice(String name, String help, List<String> choices, Attribute.Getter getter) {
        ALL.put(name, new Attribute(name, help, Kind.ANY, choices, getter));
    }

    private static void add(String name, String help, Kind kind, Attribute.Getter getter) {
        ALL.put(name, new Attribute(name, help, kind, List.of(), getter));
    }

    private static @Nullable String unlessEmpty(String text) {
        return text.isEmpty() ? null : text;
    }
}
