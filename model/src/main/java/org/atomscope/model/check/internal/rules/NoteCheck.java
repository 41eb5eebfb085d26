package org.atomscope.model.check.internal.rules;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.CycleLengths;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * The rule for notes that a plugin leaves down. Only those count that it began in answer to an input note: a sequencer
 * or an echo may well be in the middle of a note when it is stopped.
 */
final class NoteCheck implements Check {
    static final Rule STUCK = new Rule(
            "note-stuck",
            Severity.WARNING,
            "A note that the plugin sent is still down at deactivate(), or a second after All Notes Off, though all its input notes were released.",
            "Remember which output notes each input note caused, and release those, also on controllers 120 and 123 and when a control has changed since.");

    private static final int NOTES = 128;
    private static final int SUSTAIN = 64;
    private static final int SOSTENUTO = 66;

    /** The notes that are down on a port, by channel and number, with the record that began each. */
    private static final class Keys {
        /** For each key that is down, one more than the record that pressed it; else 0. */
        private final long[] pressed = new long[16 * NOTES];

        private int down;

        void press(int key, long record) {
            down += pressed[key] == 0 ? 1 : 0;
            pressed[key] = record + 1;
        }

        void release(int key) {
            down -= pressed[key] == 0 ? 0 : 1;
            pressed[key] = 0;
        }
    }

    private static final class Player {
        private final Map<Integer, Keys> inputs = new HashMap<>();
        private final Map<Integer, Keys> outputs = new TreeMap<>();
        private long lastNoteCycle = -2;

        /** When All Notes Off came, in frames, if no note has been played since; else -1. */
        private long allOffFrame = -1;

        boolean holdsInput() {
            for (Keys keys : inputs.values()) {
                if (keys.down > 0) {
                    return true;
                }
            }
            return false;
        }
    }

    private final Catalog catalog;
    private final Findings findings;
    private final CycleLengths cycles;
    private final Map<Integer, Player> players = new HashMap<>();
    private final Map<Integer, BitSet> pedals = new HashMap<>();
    private Player player = new Player();
    private @Nullable Keys keys;
    private boolean input;
    private boolean answering;

    NoteCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
        cycles = context.cycles();
    }

    @Override
    public List<Rule> rules() {
        return List.of(STUCK);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(BufferEntry.class, this::entry);
        watch.entries(GapEntry.class, this::entry);
        watch.entries(CallEntry.class, this::entry);
        watch.traffic((record, atom) -> {
            if (record.entry() instanceof BufferEntry buffer
                    && atom instanceof MidiAtom midi
                    && midi.body().length() == 3) {
                Bytes body = midi.body();
                play(buffer, body.u8(0), body.u8(1), body.u8(2), record.number());
            }
        });
        watch.end(complete ->
                players.forEach((instance, each) -> checkAfterAllOff(instance, each, cycles.last(instance))));
        watch.skipped(events -> {
            for (int i = 0; i < events.count(); i++) {
                if (events.topic(i).isMidi() && events.size(i) == 3) {
                    play(
                            events.buffer(),
                            events.bodyByte(i, 0),
                            events.bodyByte(i, 1),
                            events.bodyByte(i, 2),
                            events.record(i));
                }
            }
        });
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues();
    }

    private void entry(Entry entry, long record) {
        int instance = entry.stamp().instance();
        Call call = entry.stamp().call();
        if (entry instanceof BufferEntry) {
            keys = null;
        } else if (entry instanceof GapEntry) {
            players.clear();
        } else if (entry instanceof CallEntry && (call == Call.DEACTIVATE || call == Call.CLEANUP)) {
            Player stopped = players.remove(instance);
            if (stopped != null) {
                reportHeld(instance, stopped);
            }
            pedals.remove(instance);
        }
    }

    /** Later notes may release by chance what All Notes Off has left down, so that is judged before they do. */
    private void checkAfterAllOff(int instance, Player of, long cycle) {
        if (of.allOffFrame >= 0
                && cycles.framesThrough(instance, cycle) - of.allOffFrame
                        >= catalog.instance(instance).definition().sampleRate()) {
            reportHeld(instance, of);
        }
        of.allOffFrame = -1;
    }

    private void reportHeld(int instance, Player of) {
        BitSet pedal = pedals.get(instance);
        if (!of.holdsInput() && (pedal == null || pedal.isEmpty())) {
            of.outputs.forEach((port, held) -> {
                for (int key = 0; held.down > 0; key++) {
                    if (held.pressed[key] != 0) {
                        report(instance, port, key, held.pressed[key] - 1, of.allOffFrame >= 0);
                        held.release(key);
                    }
                }
            });
        }
    }

    /** Takes the three bytes as they are, since this runs for most events of all. */
    private void play(BufferEntry buffer, int status, int number, int value, long record) {
        int command = status & 0xF0;
        if (command < MidiMessage.NOTE_OFF || command == 0xF0 || number >= NOTES) {
            return;
        }
        Keys port = keys != null ? keys : select(buffer);
        int channel = (status & 0x0F) * NOTES;
        if (command == MidiMessage.CONTROLLER) {
            control(buffer, port, channel, new MidiMessage(Bytes.of(status, number, value)));
        } else if (command <= MidiMessage.NOTE_ON) {
            if (input && player.allOffFrame >= 0) {
                checkAfterAllOff(
                        buffer.stamp().instance(), player, buffer.stamp().cycle() - 1);
            }
            if (command == MidiMessage.NOTE_OFF || value == 0) {
                port.release(channel + number);
            } else if (input || answering) {
                port.press(channel + number, record);
                player.lastNoteCycle = input ? buffer.stamp().cycle() : player.lastNoteCycle;
            }
        }
    }

    private void control(BufferEntry buffer, Keys port, int channel, MidiMessage message) {
        Stamp stamp = buffer.stamp();
        if (message.endsAllNotes()) {
            IntStream.range(channel, channel + NOTES).forEach(port::release);
            if (input && player.allOffFrame < 0) {
                player.allOffFrame = cycles.framesThrough(stamp.instance(), stamp.cycle());
            }
        } else if (input && (message.data1() == SUSTAIN || message.data1() == SOSTENUTO)) {
            pedals.computeIfAbsent(stamp.instance(), unused -> new BitSet())
                    .set(channel + message.data1(), message.data2() >= 64);
        }
    }

    /** Looks up, once for each buffer, what its events need. */
    private Keys select(BufferEntry buffer) {
        player = players.computeIfAbsent(buffer.stamp().instance(), unused -> new Player());
        input = buffer.direction() == Direction.IN;
        answering = !input && (player.lastNoteCycle == buffer.stamp().cycle() || player.holdsInput());
        keys = (input ? player.inputs : player.outputs).computeIfAbsent(buffer.port(), unused -> new Keys());
        return keys;
    }

    private void report(int instance, int port, int key, long record, boolean afterAllOff) {
        String note = MidiMessage.noteName(key % NOTES) + " on channel " + (key / NOTES + 1);
        findings.report(
                new Finding(
                        STUCK,
                        Blame.PLUGIN,
                        instance,
                        catalog.instance(instance).portName(port),
                        record,
                        "The note " + note
                                + (afterAllOff
                                        ? " is still down after the plugin was sent All Notes Off."
                                        : " is still down when the plugin is stopped, though all its input notes were released.")));
    }
}
