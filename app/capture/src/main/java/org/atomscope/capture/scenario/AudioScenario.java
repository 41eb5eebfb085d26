package org.atomscope.capture.scenario;

import java.util.List;
import org.atomscope.capture.script.Audio;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Port;

/** Silence, and noise, a sine and impulses at full scale; in separate buffers, and in place. */
final class AudioScenario implements Scenario {
    static final List<Audio> SIGNALS = List.of(Audio.SILENCE, Audio.NOISE, Audio.SINE, Audio.IMPULSES, Audio.SILENCE);

    @Override
    public String name() {
        return "audio";
    }

    @Override
    public boolean applies(TestSetup setup) {
        return !setup.ports(Direction.IN, Port.Type.AUDIO).isEmpty();
    }

    @Override
    public void write(ScriptWriter script) {
        for (boolean inPlace : new boolean[] {false, true}) {
            script.start(script.usual().withInPlace(inPlace));
            for (Audio signal : SIGNALS) {
                script.signal(signal);
                script.restSeconds(inPlace ? 0.1 : 0.25);
            }
            script.signal(Audio.NOISE);
            script.chord();
            script.rest(ScriptWriter.REST);
        }
    }
}
