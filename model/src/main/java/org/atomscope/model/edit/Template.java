package org.atomscope.model.edit;

import java.util.ArrayList;
import java.util.List;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Property;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;

/** A message to start from. */
public record Template(String name, Atom atom) {
    /** MIDI, transport, and a patch:Set and a patch:Get for each property that the plugin declares. */
    public static List<Template> all(AtomBuilder builder, PluginDescription plugin) {
        List<Template> all = new ArrayList<>(List.of(
                new Template("Note on", builder.midi(MidiMessage.NOTE_ON, 60, 100)),
                new Template("Note off", builder.midi(MidiMessage.NOTE_OFF, 60, 64)),
                new Template("Controller", builder.midi(MidiMessage.CONTROLLER, 1, 64)),
                new Template("Program change", builder.midi(MidiMessage.PROGRAM_CHANGE, 0)),
                new Template("Pitch bend", builder.midi(MidiMessage.BENDER, 0, 64)),
                new Template("All notes off", builder.midi(MidiMessage.CONTROLLER, 123, 0)),
                new Template("SysEx", builder.midi(MidiMessage.SYSEX, 0x7E, 0x7F, 6, 1, MidiMessage.SYSEX_END)),
                new Template("Position, rolling", position(builder, 1)),
                new Template("Position, stopped", position(builder, 0)),
                new Template("Get everything", builder.object(Lv2.PATCH_GET))));
        for (Parameter parameter : plugin.parameters()) {
            String label = Summaries.label(parameter.uri(), plugin);
            Property which = builder.property(Lv2.PATCH_PROPERTY, builder.urid(parameter.uri()));
            if (parameter.has(Parameter.WRITABLE)) {
                Property value = builder.property(Lv2.PATCH_VALUE, value(builder, parameter));
                all.add(new Template("Set " + label, builder.object(Lv2.PATCH_SET, which, value)));
            }
            all.add(new Template("Get " + label, builder.object(Lv2.PATCH_GET, which)));
        }
        all.add(new Template("Empty object", builder.object(null)));
        if (builder.decoder().dialect() == Dialect.DRAFT) {
            all.add(new Template("New blob", new NewBlob(Lv2.ATOM + "Chunk", 64, Bytes.EMPTY).toAtom(builder)));
        }
        return all;
    }

    /** The keys and types that hosts send. */
    private static Atom position(AtomBuilder builder, float speed) {
        return builder.object(
                Lv2.TIME_POSITION,
                builder.property(Lv2.TIME + "frame", builder.ofLong(0)),
                builder.property(Lv2.TIME + "speed", builder.ofFloat(speed)),
                builder.property(Lv2.TIME + "barBeat", builder.ofFloat(0)),
                builder.property(Lv2.TIME + "bar", builder.ofLong(0)),
                builder.property(Lv2.TIME + "beatUnit", builder.ofInt(4)),
                builder.property(Lv2.TIME + "beatsPerBar", builder.ofFloat(4)),
                builder.property(Lv2.TIME + "beatsPerMinute", builder.ofFloat(120)));
    }

    /** The declared default, else the minimum, in the declared type; a Float if that type is not known. */
    private static Atom value(AtomBuilder builder, Parameter parameter) {
        Dialect dialect = builder.decoder().dialect();
        AtomType type = AtomType.of(Dialect.CURRENT, parameter.type());
        if (type.uri(dialect) == null) {
            type = AtomType.of(Dialect.DRAFT, parameter.type());
        }
        if (type.uri(dialect) == null) {
            type = AtomType.FLOAT;
        }
        ValueRange range = parameter.range();
        double number = Double.isNaN(range.defaultValue()) ? range.minimum() : range.defaultValue();
        Atom start = Double.isNaN(number) || type.fixedSize() <= 0 ? builder.nullAtom() : builder.ofDouble(number);
        return new Conversions(builder).convert(start, type);
    }
}
