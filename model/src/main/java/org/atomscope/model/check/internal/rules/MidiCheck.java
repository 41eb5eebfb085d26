package org.atomscope.model.check.internal.rules;

import static org.atomscope.model.finding.Severity.ERROR;

import java.util.List;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.CaptureRecord;

/** The rules for {@code midi:MidiEvent}. At most one fires for a message. */
final class MidiCheck implements Check {
    static final Rule STATUS = new Rule(
            "midi-status",
            ERROR,
            "A MIDI event is empty, or does not start with a status byte that begins a message.",
            "Write the status byte in every event: LV2 has no running status.");
    static final Rule LENGTH = new Rule(
            "midi-length",
            ERROR,
            "A MIDI event's size does not fit its status, or a SysEx lacks its closing F7.",
            "Put exactly one whole message in each event. Program change and channel pressure have two bytes.");
    static final Rule DATA_BYTE = new Rule(
            "midi-data-byte",
            ERROR,
            "A byte after the status has its top bit set.",
            "Clamp notes, velocities and values to 0..127, and send real-time bytes as events of their own.");
    static final Rule NOTE_ON_ZERO = new Rule(
            "midi-note-on-zero",
            ERROR,
            "A Note On has velocity 0. A note if it came from the host or the input, as it does from many keyboards.",
            "Send Note Off (status 8n).");

    private final Reporter reporter;

    MidiCheck(Context context) {
        reporter = context.reporter();
    }

    @Override
    public List<Rule> rules() {
        return List.of(STATUS, LENGTH, DATA_BYTE, NOTE_ON_ZERO);
    }

    @Override
    public void watch(Watch watch) {
        watch.atoms(MidiAtom.class, this::check);
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues();
    }

    private void check(CaptureRecord record, MidiAtom atom) {
        Bytes bytes = atom.body();
        int size = bytes.length();
        if (size == 0) {
            reporter.report(record, STATUS, atom.range(), "the MIDI event is empty");
            return;
        }
        int status = bytes.u8(0);
        int length = MidiMessage.lengthOf(status);
        if (length < 0) {
            reporter.report(
                    record,
                    STATUS,
                    ByteRange.of(atom.bodyRange().start(), 1),
                    describe(bytes) + " does not start with the status of a message");
        } else if (length == 0 && bytes.u8(size - 1) != MidiMessage.SYSEX_END) {
            reporter.report(
                    record,
                    LENGTH,
                    atom.bodyRange(),
                    "the SysEx of " + Text.count(size, "byte") + " does not end in F7");
        } else if (length > 0 && length != size) {
            reporter.report(
                    record,
                    LENGTH,
                    atom.bodyRange(),
                    describe(bytes) + " has " + Text.count(size, "byte") + ", but its status needs " + length);
        } else if (checkData(record, atom, length == 0 ? size - 1 : size)
                && (status & 0xF0) == MidiMessage.NOTE_ON
                && bytes.u8(2) == 0) {
            Blame sender = Reporter.sender(record);
            reporter.report(
                    record,
                    NOTE_ON_ZERO,
                    sender == Blame.HOST || sender == Blame.INPUT ? Severity.NOTE : ERROR,
                    atom.bodyRange(),
                    describe(bytes) + " is a Note On with velocity 0, where LV2 asks for a Note Off");
        }
    }

    private boolean checkData(CaptureRecord record, MidiAtom atom, int end) {
        Bytes bytes = atom.body();
        for (int i = 1; i < end; i++) {
            if (bytes.u8(i) >= 0x80) {
                reporter.report(
                        record,
                        DATA_BYTE,
                        ByteRange.of(atom.bodyRange().start() + i, 1),
                        describe(bytes) + " has " + bytes.u8(i) + " as data byte " + i + ", above the limit of 127");
                return false;
            }
        }
        return true;
    }

    private static String describe(Bytes bytes) {
        return "the MIDI event " + Text.hex(bytes, 8);
    }
}
