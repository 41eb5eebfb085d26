package org.atomscope.desktop.atom;

import java.util.ArrayList;
import java.util.List;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Text;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.midi.MidiMessage;

/** The bytes of a MIDI message, each under its name. */
final class MidiLines {
    private MidiLines() {}

    static List<TreeLine> of(AtomNode node, MidiAtom atom) {
        MidiMessage message = atom.message();
        int length = message.bytes().length();
        List<TreeLine> lines = new ArrayList<>();
        if (length == 0) {
            return lines;
        }
        lines.add(line(node, "status", 0, 1, "0x" + Text.hex(message.bytes().slice(0, 1), 1)));
        List<String> names = dataNames(message);
        if (!names.isEmpty()) {
            lines.add(line(node, "channel", 0, 1, Integer.toString(message.channel())));
        }
        int at = 1;
        for (; at < length && at <= names.size(); at++) {
            String name = names.get(at - 1);
            int value = message.bytes().u8(at);
            boolean pitch = name.equals("note") && value < 128;
            lines.add(line(node, name, at, 1, value + (pitch ? " (" + MidiMessage.noteName(value) + ")" : "")));
        }
        if (at < length) {
            lines.add(
                    line(node, "data", at, length - at, Text.hex(message.bytes().slice(at, length), 32)));
        }
        return lines;
    }

    private static List<String> dataNames(MidiMessage message) {
        return switch (message.status() & 0xF0) {
            case MidiMessage.NOTE_ON, MidiMessage.NOTE_OFF -> List.of("note", "velocity");
            case MidiMessage.NOTE_PRESSURE -> List.of("note", "pressure");
            case MidiMessage.CONTROLLER -> List.of("controller", "value");
            case MidiMessage.PROGRAM_CHANGE -> List.of("program");
            case MidiMessage.CHANNEL_PRESSURE -> List.of("pressure");
            case MidiMessage.BENDER -> List.of("low 7 bits", "high 7 bits");
            default -> List.of();
        };
    }

    private static TreeLine line(AtomNode node, String name, int offset, int length, String value) {
        ByteRange range = ByteRange.of(node.atom().bodyRange().start() + offset, length);
        return new TreeLine(name, name, value, "", node, range, false, false, null);
    }
}
