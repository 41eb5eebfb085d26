package org.atomscope.model.midi;

import org.atomscope.model.Bytes;
import org.atomscope.model.Text;

/** Says a MIDI message in words. */
final class MidiText {
    private MidiText() {}

    static String of(MidiMessage message) {
        Bytes bytes = message.bytes();
        if (message.status() == MidiMessage.SYSEX) {
            return "SysEx, " + Text.count(bytes.length(), "byte") + ": " + Text.hex(bytes, 12);
        }
        if (MidiMessage.lengthOf(message.status()) != bytes.length()
                || message.data1() > 127
                || message.data2() > 127) {
            return "Malformed MIDI: " + (bytes.length() == 0 ? "no bytes" : Text.hex(bytes, 12));
        }
        return message.channel() > 0 ? voice(message) + ", channel " + message.channel() : system(message);
    }

    private static String voice(MidiMessage message) {
        int first = message.data1();
        int second = message.data2();
        return switch (message.command()) {
            case MidiMessage.NOTE_OFF -> "Note off " + MidiMessage.noteName(first) + ", velocity " + second;
            case MidiMessage.NOTE_ON -> "Note on " + MidiMessage.noteName(first) + ", velocity " + second;
            case MidiMessage.NOTE_PRESSURE -> "Pressure on " + MidiMessage.noteName(first) + " = " + second;
            case MidiMessage.CONTROLLER -> "Controller " + first + controllerName(first) + " = " + second;
            case MidiMessage.PROGRAM_CHANGE -> "Program " + first;
            case MidiMessage.CHANNEL_PRESSURE -> "Channel pressure " + first;
            default -> "Pitch bend " + ((second << 7 | first) - 8192);
        };
    }

    private static String system(MidiMessage message) {
        return switch (message.status()) {
            case 0xF1 -> "Time code, part " + (message.data1() >> 4) + " = " + (message.data1() & 0x0F);
            case 0xF2 -> "Song position " + (message.data2() << 7 | message.data1());
            case 0xF3 -> "Song select " + message.data1();
            case 0xF6 -> "Tune request";
            case 0xF8 -> "Clock";
            case 0xFA -> "Start";
            case 0xFB -> "Continue";
            case 0xFC -> "Stop";
            case 0xFE -> "Active sensing";
            default -> "Reset";
        };
    }

    private static String controllerName(int number) {
        return switch (number) {
            case 0 -> " (bank)";
            case 1 -> " (modulation)";
            case 2 -> " (breath)";
            case 6 -> " (data entry)";
            case 7 -> " (volume)";
            case 10 -> " (pan)";
            case 11 -> " (expression)";
            case 32 -> " (bank, low byte)";
            case 64 -> " (sustain)";
            case 65 -> " (portamento)";
            case 66 -> " (sostenuto)";
            case 67 -> " (soft pedal)";
            case 120 -> " (all sound off)";
            case 121 -> " (reset controllers)";
            case 123 -> " (all notes off)";
            default -> "";
        };
    }
}
