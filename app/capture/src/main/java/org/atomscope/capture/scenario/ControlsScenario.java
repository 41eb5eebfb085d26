package org.atomscope.capture.scenario;

import java.util.Random;
import org.atomscope.capture.script.Audio;
import org.atomscope.capture.script.Conditions;
import org.atomscope.model.record.Port;

/** Each control at its ends, and then random settings, under notes, noise and a rolling transport. */
final class ControlsScenario implements Scenario {
    private static final int SETTINGS = 24;
    private static final int SETTINGS_PER_INSTANCE = 6;

    /** A sequencer needs a bar or two to reach its last step. With no audio to compute, that costs little. */
    private static final double SEQUENCER_SECONDS = 2.5;

    /** At 48 kHz and 120 beats a minute this divides every note length, so steps fall on the ends of cycles. */
    private static final int SEQUENCER_BLOCK = 1500;

    @Override
    public String name() {
        return "controls";
    }

    @Override
    public boolean applies(TestSetup setup) {
        return !setup.controls().isEmpty();
    }

    @Override
    public void write(ScriptWriter script) {
        TestSetup setup = script.setup();
        boolean sequencer = setup.sendsNotes() && !setup.makesSound();
        Conditions conditions = sequencer && !setup.hasFixedBlock()
                ? script.usual().withBlocks(1, Math.max(SEQUENCER_BLOCK, script.block()))
                : script.usual();
        script.start(conditions);
        script.signal(Audio.NOISE);
        // The work on a plugin with hundreds of controls stays near that on one with dozens.
        int cycles = setup.controls().size() > 64 ? 0 : 2;
        int moves = 0;
        for (Port control : setup.controls()) {
            for (double value : TestValues.ends(control)) {
                script.control(control, value);
                play(script, moves++, cycles);
            }
            script.control(control, TestValues.usual(control));
        }
        if (sequencer) {
            fullPattern(script, conditions, 0);
            fullPattern(script, conditions, 1);
        }
        Random random = new Random(1);
        for (int i = 0; i < SETTINGS; i++) {
            // After a crash, the test goes on with the next instance.
            if (i % SETTINGS_PER_INSTANCE == 0 && (i == 0 || sequencer)) {
                script.start(conditions);
                script.signal(Audio.NOISE);
            }
            TestTraffic.randomControls(
                    script, random, i % 3 == 0 ? 1 : random.nextDouble(), i < 2 ? 0 : random.nextDouble());
            play(script, i, ScriptWriter.REST);
            if (sequencer) {
                script.restSeconds(SEQUENCER_SECONDS);
            }
        }
    }

    /** A sequencer's steps are off by default. This turns all of them on, and plays from the start with no jump. */
    private static void fullPattern(ScriptWriter script, Conditions conditions, int switches) {
        script.start(conditions);
        for (Port control : script.setup().controls()) {
            if (TestValues.usual(control) == 0
                    && control.range().minimum() == 0
                    && control.range().maximum() > 0) {
                boolean isSwitch = control.has(Port.TOGGLED) || control.range().maximum() <= 1;
                script.control(
                        control,
                        isSwitch
                                ? switches * control.range().maximum()
                                : Math.ceil(control.range().maximum() / 2));
            }
        }
        script.position(0, 1, 120);
        script.restSeconds(4 * SEQUENCER_SECONDS);
    }

    /** Each move starts at another place in the bar. Notes end before the next, since a setting may change their key. */
    private static void play(ScriptWriter script, int move, int cycles) {
        script.position(move % 8 * 0.5 + move % 3 * 0.24, 1, 120);
        script.chord();
        script.rest(cycles);
        script.tick();
        script.releaseNotes();
        if (script.setup().sendsNotes()) {
            script.tick();
        }
    }
}
