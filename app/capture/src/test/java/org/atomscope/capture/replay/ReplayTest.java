package org.atomscope.capture.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.Run;
import org.atomscope.capture.runner.Runner;
import org.atomscope.capture.script.Conditions;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.Script;
import org.atomscope.capture.script.Value;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.record.Direction;
import org.atomscope.model.uri.UriMap;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
    private static final String REPORTS = "urn:test:hosted:reports";

    @TempDir
    Path folder;

    private Hosting hosting;

    @BeforeEach
    void findPlugins() {
        Needs.nativeParts();
        hosting = Hosting.of(Plugins.on(Project.lv2Path())).withQuiet(true);
    }

    /** A host with changing cycle lengths, a control change, a restore in mid-stream and a slow worker. */
    private Path recordOddHost() throws IOException {
        AtomBuilder atoms = new AtomBuilder(Dialect.CURRENT, UriMap.shared());
        int[] lengths = {64, 1, 500, 17, 64, 64, 300, 64};
        List<HostStep> steps = new ArrayList<>();
        steps.add(
                new HostStep.Make(1, REPORTS, Conditions.USUAL.withRate(96_000).withBlocks(1, 500)));
        steps.add(new HostStep.Restore(1, List.of(new Value("urn:test:hosted:number", atoms.ofInt(5)))));
        for (int cycle = 0; cycle < lengths.length; cycle++) {
            if (cycle == 3) {
                steps.add(new HostStep.Control(1, "level", 90));
                steps.add(new HostStep.Restore(1, List.of(new Value("urn:test:hosted:number", atoms.ofInt(6)))));
            }
            if (cycle == 2 || cycle == 3) {
                steps.add(new HostStep.Send(1, "in", Event.atFrame(0, atoms.midi(0x90, 60 + cycle, 100))));
                steps.add(HostStep.WorkerDelay.of(1, 0, cycle));
            }
            steps.add(new HostStep.Run(1, lengths[cycle]));
            steps.add(new HostStep.EndCycle());
        }
        Script script = Script.of(steps);
        Path path = folder.resolve("odd.atomscope");
        try (Runner runner = Runner.start(script, hosting, path, null)) {
            runner.play();
        }
        return path;
    }

    /** The numbers that the plugin reported, each as "cycle=number". */
    private static List<String> reported(Path path) throws IOException {
        try (Capture capture = Capture.open(path)) {
            return capture.records(0, Integer.MAX_VALUE).stream()
                    .filter(record -> record.event() != null && record.direction() == Direction.OUT)
                    .map(record -> record.stamp().cycle() + "=" + ((IntegerAtom) record.atom()).value())
                    .toList();
        }
    }

    @Test
    void keepsLengthsRateControlsStateAndTheCyclesOfResponses() throws IOException {
        Path replayed = folder.resolve("replayed.atomscope");
        try (Runner runner = new Replay(recordOddHost()).hosting(hosting).start(replayed)) {
            assertThat(runner.play()).isFalse();
            assertThat(runner.cycle()).isEqualTo(8);
        }

        assertThat(reported(replayed))
                .containsExactly("2=500", "2=96000", "2=7", "2=5", "3=17", "3=96000", "3=90", "3=6", "4=62", "6=63");
    }

    @Test
    void stepsACycleAtATime() throws IOException {
        Path replayed = folder.resolve("replayed.atomscope");
        try (Runner runner = new Replay(recordOddHost()).hosting(hosting).start(replayed)) {
            assertThat(runner.step() && runner.step()).isTrue();
            assertThat(reported(replayed)).isEmpty();
            assertThat(runner.step()).isTrue();
            assertThat(reported(replayed)).containsExactly("2=500", "2=96000", "2=7", "2=5");
            runner.pause();
            assertThat(runner.play()).isTrue();
            assertThat(runner.cycle()).isEqualTo(4);
        }
    }

    @Test
    void loadsNoPluginFromTheBundleThatACaptureNames() throws IOException {
        Replay replay = new Replay(recordOddHost()).hosting(Hosting.of(Plugins.on(folder.toString())));

        assertThatThrownBy(() -> replay.start(folder.resolve("replayed.atomscope")))
                .hasMessage("no plugin " + REPORTS + " was found on LV2_PATH");
    }

    @Test
    void aPacedRunLastsUntilItIsStopped() throws Exception {
        Path path = folder.resolve("paced.atomscope");
        try (Runner runner =
                new Run(List.of(REPORTS)).hosting(hosting).paced(true).start(path)) {
            CompletableFuture<Void> stopper = CompletableFuture.runAsync(() -> {
                while (runner.cycle() <= 2 * Run.TAIL_CYCLES) {
                    LockSupport.parkNanos(1_000_000);
                }
                runner.stop();
            });
            long start = System.nanoTime();
            assertThat(runner.play()).isFalse();
            stopper.get();

            assertThat(System.nanoTime() - start).isGreaterThan(400_000_000L);
            assertThat(runner.finish().crashed()).isFalse();
        }
    }
}
