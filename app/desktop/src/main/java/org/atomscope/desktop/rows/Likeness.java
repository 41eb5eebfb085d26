package org.atomscope.desktop.rows;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.ReferenceAtom;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** Says which records are set-up, and which tell the same thing again and again. */
final class Likeness {
    /** In place of a shape, for a record that is no part of a stream. */
    static final long NONE = 0;

    private static final int FIRST_REAL_TIME_STATUS = 0xF8;

    private static final Set<Call> ROUTINE_CALLS = EnumSet.of(Call.INSTANTIATE, Call.ACTIVATE, Call.DEACTIVATE);

    private Likeness() {}

    /** URI mappings, options, connections, routine calls that succeed, and controls that start at their defaults. */
    static boolean isSetUp(CaptureRecord record, RecordKind kind) {
        if (kind == RecordKind.CONTROL && record.stamp().cycle() <= 0) {
            Port port = record.port();
            Float value = record.controlValue();
            return port != null
                    && value != null
                    && (port.direction() == Direction.OUT
                            || value == (float) port.range().defaultValue());
        }
        if (record.entry() instanceof CallEntry call) {
            return call.status() == 0 && ROUTINE_CALLS.contains(record.stamp().call());
        }
        return kind == RecordKind.URI || kind == RecordKind.OPTION || kind == RecordKind.CONNECT;
    }

    /** Whether records of a kind can fold into the one that began their run. */
    static boolean canRepeat(RecordKind kind) {
        return kind == RecordKind.EVENT || kind == RecordKind.UI || kind == RecordKind.CONTROL;
    }

    /** Tells the ports of an instance apart, and the UI's side of each from the plugin's. */
    static long channel(CaptureRecord record, RecordKind kind) {
        return ((long) record.portIndex() << 8) + 2L * kind.ordinal() + (record.direction() == Direction.OUT ? 1 : 0);
    }

    /**
     * What the members of a stream have in common, though their values differ: the host's transport at one speed, MIDI
     * clock, or a plugin's reports of one class and property. What else a plugin is told is never a stream.
     */
    static long shape(CaptureRecord record, @Nullable Atom atom) {
        if (atom instanceof MidiAtom midi) {
            int status = midi.message().status();
            return status >= FIRST_REAL_TIME_STATUS ? status : NONE;
        }
        boolean fromPlugin = record.direction() == Direction.OUT;
        if (atom instanceof ObjectAtom object) {
            long shape = mix(object.typeId(), object.otypeId());
            if (Lv2.TIME_POSITION.equals(object.otype())) {
                return mix(shape, Objects.hashCode(object.get(Lv2.TIME + "speed")));
            }
            return fromPlugin ? mix(shape, Objects.hashCode(object.get(Lv2.PATCH_PROPERTY))) : NONE;
        }
        return !fromPlugin || atom instanceof ReferenceAtom ? NONE : mix(1, atom == null ? 0 : atom.typeId());
    }

    static long mix(long one, long other) {
        return (one * 0x9E3779B97F4A7C15L + other) * 0xBF58476D1CE4E5B9L | 1;
    }
}
