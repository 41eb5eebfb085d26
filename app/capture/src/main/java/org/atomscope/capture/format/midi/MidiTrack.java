package org.atomscope.capture.format.midi;

import java.util.Objects;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.Direction;

/** A place in one track of a Standard MIDI File. It stops at each whole message and each change of tempo. */
final class MidiTrack {
    static final int META = 0xFF;
    static final int END_OF_TRACK = 0x2F;
    static final int TEMPO = 0x51;
    static final int SEQUENCER_SPECIFIC = 0x7F;
    /** Marks a track that Atomscope wrote. The direction and the instance follow. */
    static final Bytes MARK = Bytes.of(0x7D, 'A', 't', 'o', 'm', 's', 'c', 'o', 'p', 'e');

    private final Bytes file;
    private final int end;
    private final int number;
    private final ImportSource source;
    private final ByteWriter sysex = new ByteWriter();
    private int at;
    private int runningStatus;
    private long tick;
    private Bytes message = Bytes.EMPTY;
    private int tempo;
    private Direction direction = Direction.IN;
    private int instance = 1;

    MidiTrack(Bytes file, int start, int end, int number, ImportSource source) {
        this.file = file;
        this.at = start;
        this.end = end;
        this.number = number;
        this.source = source;
    }

    int number() {
        return number;
    }

    long tick() {
        return tick;
    }

    /** Microseconds in a quarter note, if this is a change of tempo; else 0. */
    int tempo() {
        return tempo;
    }

    Bytes message() {
        return message;
    }

    Direction direction() {
        return direction;
    }

    int instance() {
        return instance;
    }

    /** Moves on, and says whether there is more. A SysEx in several packets comes with its last. */
    boolean next() {
        tempo = 0;
        while (at < end) {
            int start = at;
            try {
                tick += variable();
                if (event()) {
                    return true;
                }
            } catch (IndexOutOfBoundsException cutShort) {
                source.warn("track " + number + " ends in the middle of the event at byte " + start);
                at = end;
            }
        }
        return sysex.length() > 0 && unfinishedSysex();
    }

    /** Running status outlasts meta and SysEx events: the standard forbids that, but files rely on it. */
    private boolean event() {
        int status = file.slice(0, end).u8(at);
        if (status < 0x80) {
            if (runningStatus == 0) {
                throw new InputException("track " + number + ", byte " + at + ": a data byte has no status before it");
            }
            status = runningStatus;
        } else {
            at++;
        }
        if (status == META) {
            return meta(take(1).u8(0), take(variable()));
        } else if (status == MidiMessage.SYSEX || status == MidiMessage.SYSEX_END) {
            return packet(status, take(variable()));
        } else if (MidiMessage.lengthOf(status) < 0) {
            throw new InputException(
                    "track " + number + ", byte " + (at - 1) + ": no MIDI message starts with " + Bytes.of(status));
        }
        runningStatus = status < MidiMessage.SYSEX ? status : runningStatus;
        message = new ByteWriter()
                .u8(status)
                .raw(take(MidiMessage.lengthOf(status) - 1))
                .toBytes();
        return true;
    }

    private boolean meta(int type, Bytes data) {
        if (type == END_OF_TRACK) {
            at = end;
        } else if (type == TEMPO && data.length() == 3) {
            tempo = data.u8(0) << 16 | data.u8(1) << 8 | data.u8(2);
        } else if (type == SEQUENCER_SPECIFIC
                && data.length() == MARK.length() + 5
                && data.slice(0, MARK.length()).equals(MARK)) {
            direction = data.u8(MARK.length()) == 0 ? Direction.IN : Direction.OUT;
            instance = Math.max(1, data.i32(MARK.length() + 1));
        }
        return tempo != 0;
    }

    /** An F7 packet goes on with an open SysEx, and otherwise holds bytes to be sent as they are. */
    private boolean packet(int status, Bytes data) {
        if (status == MidiMessage.SYSEX_END && sysex.length() == 0) {
            message = data;
            return true;
        }
        if (status == MidiMessage.SYSEX) {
            if (sysex.length() > 0) {
                source.warn("track " + number + ": a SysEx that another cuts short was left out");
            }
            sysex.clear();
            sysex.u8(status);
        }
        sysex.raw(data);
        return data.length() > 0 && data.u8(data.length() - 1) == MidiMessage.SYSEX_END && takeSysex();
    }

    private boolean unfinishedSysex() {
        source.warn("track " + number + " ends in a SysEx that has no F7");
        return takeSysex();
    }

    private boolean takeSysex() {
        message = sysex.toBytes();
        sysex.clear();
        return true;
    }

    private int variable() {
        int value = 0;
        for (int i = 0; i < 4; i++) {
            int next = take(1).u8(0);
            value = value << 7 | (next & 0x7F);
            if (next < 0x80) {
                return value;
            }
        }
        throw new InputException("track " + number + ", byte " + (at - 4) + ": a number runs over four bytes");
    }

    private Bytes take(int length) {
        Objects.checkFromIndexSize(at, length, end);
        at += length;
        return file.slice(at - length, at);
    }
}
