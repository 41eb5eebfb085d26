package org.atomscope.model.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.atomscope.model.Bytes;
import org.atomscope.model.edit.Slot.Editor;
import org.atomscope.model.edit.Slot.Part;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.record.ValueRange.ScalePoint;

/** The fields of a well-formed voice message. Any other message is changed as bytes. */
final class MidiFields {
    private static final List<ScalePoint> COMMANDS = List.of(
            new ScalePoint(MidiMessage.NOTE_ON, "Note on"),
            new ScalePoint(MidiMessage.NOTE_OFF, "Note off"),
            new ScalePoint(MidiMessage.NOTE_PRESSURE, "Note pressure"),
            new ScalePoint(MidiMessage.CONTROLLER, "Controller"),
            new ScalePoint(MidiMessage.PROGRAM_CHANGE, "Program change"),
            new ScalePoint(MidiMessage.CHANNEL_PRESSURE, "Channel pressure"),
            new ScalePoint(MidiMessage.BENDER, "Pitch bend"));
    private static final List<ScalePoint> NOTES = IntStream.range(0, 128)
            .mapToObj(note -> new ScalePoint(note, MidiMessage.noteName(note)))
            .toList();
    private static final int BEND_CENTRE = 8192;

    private MidiFields() {}

    static List<Slot> of(Slot slot, MidiMessage message) {
        int command = message.command();
        if (message.channel() < 0
                || MidiMessage.lengthOf(command) != message.bytes().length()) {
            return List.of();
        }
        List<Slot> fields = new ArrayList<>();
        COMMANDS.stream()
                .filter(each -> (int) each.value() == command)
                .forEach(each -> fields.add(slot.field(
                        Part.MIDI_COMMAND, "message", Editor.CHOICE, each.label(), range(0x80, 0xE0, COMMANDS))));
        fields.add(number(slot, Part.MIDI_CHANNEL, "channel", message.channel(), range(1, 16, List.of())));
        if (command == MidiMessage.BENDER) {
            int bend = (message.data2() << 7 | message.data1()) - BEND_CENTRE;
            fields.add(number(slot, Part.MIDI_BEND, "bend", bend, range(-BEND_CENTRE, BEND_CENTRE - 1, List.of())));
            return fields;
        }
        List<String> names =
                switch (command) {
                    case MidiMessage.NOTE_ON, MidiMessage.NOTE_OFF -> List.of("note", "velocity");
                    case MidiMessage.NOTE_PRESSURE -> List.of("note", "pressure");
                    case MidiMessage.CONTROLLER -> List.of("controller", "value");
                    case MidiMessage.PROGRAM_CHANGE -> List.of("program");
                    default -> List.of("pressure");
                };
        ValueRange first = range(0, 127, message.note() >= 0 ? NOTES : List.of());
        fields.add(number(slot, Part.MIDI_DATA1, names.get(0), message.data1(), first));
        if (names.size() > 1) {
            fields.add(number(slot, Part.MIDI_DATA2, names.get(1), message.data2(), range(0, 127, List.of())));
        }
        return fields;
    }

    static Bytes with(MidiMessage message, Part field, String text) {
        int status = message.status();
        int first = message.data1();
        int second = Math.max(0, message.data2());
        switch (field) {
            case MIDI_COMMAND -> status = command(text) | (status & 0x0F);
            case MIDI_CHANNEL -> status = (status & 0xF0) | ((int) Values.integer(text, 1, 16) - 1);
            case MIDI_DATA1 -> first = (int) Values.integer(text, 0, 127);
            case MIDI_DATA2 -> second = (int) Values.integer(text, 0, 127);
            default -> {
                int bend = (int) Values.integer(text, -BEND_CENTRE, BEND_CENTRE - 1) + BEND_CENTRE;
                first = bend & 0x7F;
                second = bend >> 7;
            }
        }
        return Bytes.of(status, first, second).slice(0, MidiMessage.lengthOf(status));
    }

    private static int command(String text) {
        return (int) Values.integer(text, 0x80, 0xE0) & 0xF0;
    }

    private static Slot number(Slot slot, Part field, String name, int value, ValueRange range) {
        return slot.field(field, name, Editor.INTEGER, Integer.toString(value), range);
    }

    private static ValueRange range(int min, int max, List<ScalePoint> names) {
        return new ValueRange(min, max, Double.NaN, "", names);
    }
}
