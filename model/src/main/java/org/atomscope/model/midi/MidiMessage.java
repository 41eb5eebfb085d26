package org.atomscope.model.midi;

import java.util.List;
import org.atomscope.model.Bytes;

/** One raw MIDI message, well-formed or not. A value that the message lacks is -1. */
public record MidiMessage(Bytes bytes) {
    public static final int NOTE_OFF = 0x80;
    public static final int NOTE_ON = 0x90;
    public static final int NOTE_PRESSURE = 0xA0;
    public static final int CONTROLLER = 0xB0;
    public static final int PROGRAM_CHANGE = 0xC0;
    public static final int CHANNEL_PRESSURE = 0xD0;
    public static final int BENDER = 0xE0;
    public static final int SYSEX = 0xF0;
    public static final int SYSEX_END = 0xF7;

    private static final List<String> NOTE_NAMES =
            List.of("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B");

    /** The length of a message with this first byte: 0 for SysEx, which has any, and -1 if no message starts so. */
    public static int lengthOf(int status) {
        if (status < SYSEX) {
            int command = status & 0xF0;
            if (status < NOTE_OFF) {
                return -1;
            }
            return command == PROGRAM_CHANGE || command == CHANNEL_PRESSURE ? 2 : 3;
        }
        return switch (status) {
            case SYSEX -> 0;
            case 0xF1, 0xF3 -> 2;
            case 0xF2 -> 3;
            case 0xF6, 0xF8, 0xFA, 0xFB, 0xFC, 0xFE, 0xFF -> 1;
            default -> -1;
        };
    }

    /** For instance C4 for note 60. */
    public static String noteName(int note) {
        return NOTE_NAMES.get(note % 12) + (note / 12 - 1);
    }

    public int status() {
        return at(0);
    }

    /** The status without its channel. */
    public int command() {
        return isVoice() ? status() & 0xF0 : status();
    }

    /** From 1 to 16. */
    public int channel() {
        return isVoice() ? (status() & 0x0F) + 1 : -1;
    }

    public int data1() {
        return at(1);
    }

    public int data2() {
        return at(2);
    }

    public int note() {
        return command() >= NOTE_OFF && command() <= NOTE_PRESSURE ? data1() : -1;
    }

    public int velocity() {
        return command() == NOTE_OFF || command() == NOTE_ON ? data2() : -1;
    }

    /** A Note On with a velocity above 0. */
    public boolean startsNote() {
        return command() == NOTE_ON && data2() > 0;
    }

    /** A Note Off, or a Note On with velocity 0. */
    public boolean endsNote() {
        return command() == NOTE_OFF ? data1() >= 0 : command() == NOTE_ON && data2() == 0;
    }

    /** All Sound Off, All Notes Off, or a change of mode: each ends the notes of its channel. */
    public boolean endsAllNotes() {
        return command() == CONTROLLER && (data1() == 120 || (data1() >= 123 && data1() <= 127));
    }

    /** One line for a person, such as "Note on C4, velocity 100, channel 1". */
    public String summary() {
        return MidiText.of(this);
    }

    private boolean isVoice() {
        return status() >= NOTE_OFF && status() < SYSEX;
    }

    private int at(int index) {
        return index < bytes.length() ? bytes.u8(index) : -1;
    }
}
