package org.atomscope.capture.scenario;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import org.atomscope.capture.script.Audio;
import org.atomscope.capture.script.Conditions;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.Port;

/** Stretches of ordinary use that several scenarios share. */
final class TestTraffic {
    private TestTraffic() {}

    /** A little of everything: the transport, notes, every property set and asked for. */
    static void everyday(ScriptWriter script) {
        script.signal(Audio.SINE);
        script.position(0, 1, 120);
        script.chord();
        script.rest(ScriptWriter.REST);
        changeProperties(script);
        askForProperties(script);
        script.chord();
        script.rest(ScriptWriter.REST);
    }

    /** Sets every writable property to a value that is not its default. */
    static void changeProperties(ScriptWriter script) {
        for (Parameter parameter : script.setup().writable()) {
            Atom value = TestValues.changed(parameter);
            if (value != null) {
                script.set(parameter, value);
                script.tick();
            }
        }
        script.settle();
    }

    /** For all at once, and for each, since a plugin may answer only one of the two. */
    static void askForProperties(ScriptWriter script) {
        script.send(TestMessages.getAll());
        script.tick();
        for (Parameter parameter : script.setup().plugin().parameters()) {
            script.send(TestMessages.get(parameter.uri()));
            script.tick();
        }
        script.settle();
    }

    /**
     * Some faults need a whole row of switches on, and others most controls left alone; even odds give neither.
     *
     * @param switchedOn the share of the switches that are on
     * @param moved the share of the other controls that leave their default
     */
    static void randomControls(ScriptWriter script, Random random, double switchedOn, double moved) {
        for (Port port : script.setup().controls()) {
            if (port.has(Port.TOGGLED)) {
                script.control(port, random.nextDouble() < switchedOn ? 1 : 0);
            } else {
                script.control(
                        port, random.nextDouble() < moved ? TestValues.random(port, random) : TestValues.usual(port));
            }
        }
    }

    /** Notes, controllers and SysEx within one cycle, so that what a plugin has put off falls among new input. */
    static void busy(ScriptWriter script, Random random, int cycles) {
        Deque<Integer> down = new ArrayDeque<>();
        for (int cycle = 0; cycle < cycles; cycle++) {
            for (int frame : random.ints(random.nextInt(4), 0, Conditions.DEFAULT_BLOCK)
                    .sorted()
                    .toArray()) {
                int kind = random.nextInt(8);
                int key = 36 + random.nextInt(48);
                if (kind == 0) {
                    script.send(frame, TestMessages.sysEx(8));
                } else if (kind == 1) {
                    script.send(frame, TestMessages.midi(0xB0, 1, key));
                } else if (kind < 5 && down.size() < 4 && !down.contains(key)) {
                    down.add(key);
                    script.noteOn(frame, 0, key, 1 + random.nextInt(127));
                } else if (!down.isEmpty()) {
                    script.noteOff(frame, 0, down.remove());
                }
            }
            script.rest(1);
        }
        script.releaseNotes();
        script.rest(1);
    }

    /** Every key of some channels within one cycle, and their ends within the next. */
    static void noteFlood(ScriptWriter script, int channels) {
        script.releaseNotes();
        for (int i = 0; i < 128 * channels; i++) {
            script.noteOn(2 * i / channels, i / 128, i % 128, 100);
        }
        script.rest(1);
        script.releaseNotes();
        script.rest(1);
    }

    static void repeat(ScriptWriter script, int times, Atom message) {
        for (int i = 0; i < times; i++) {
            script.send(message);
        }
        script.rest(1);
    }
}
