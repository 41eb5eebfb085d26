package org.atomscope.capture.scenario;

import org.atomscope.capture.script.Audio;
import org.atomscope.capture.script.Conditions;

/** Cycles of 0 to 8,192 frames, and rates of 22,050 to 192,000 Hz. */
final class SizesScenario implements Scenario {
    static final int[] RATES = {44_100, 22_050, 96_000, 192_000};
    static final int[] BLOCKS = {256, 0, 1, 0, 2, 3, 7, 63, 257, 513, 1000, 1025, 2049, 4096, 4097, 8191, 8192, 1, 0, 64
    };
    static final int LONGEST = 8192;

    /** For a plugin that needs one length, and perhaps a power of two. One goes with each rate. */
    private static final int[] FIXED_BLOCKS = {LONGEST, 16, 64, 2048};

    @Override
    public String name() {
        return "sizes";
    }

    @Override
    public void write(ScriptWriter script) {
        boolean fixed = script.setup().hasFixedBlock();
        for (int i = 0; i < RATES.length; i++) {
            Conditions atRate = script.usual().withRate(RATES[i]);
            script.start(fixed ? atRate.withBlocks(FIXED_BLOCKS[i], FIXED_BLOCKS[i]) : atRate.withBlocks(0, LONGEST));
            script.signal(Audio.SINE);
            script.position(0, 1, 120);
            for (int frames : fixed || i > 0 ? new int[0] : BLOCKS) {
                script.chord();
                script.run(frames);
            }
            script.chord();
            // Long enough to go round a delay line that was sized for 48 kHz.
            script.restSeconds(i == RATES.length - 1 ? 0.55 : 0.2);
        }
    }
}
