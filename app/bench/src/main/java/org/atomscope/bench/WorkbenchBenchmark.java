package org.atomscope.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.atomscope.capture.plugin.PluginBuild;
import org.atomscope.capture.plugin.PluginLookup;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.LiveScript;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.uri.UriMap;

/**
 * Times a rebuild in the workbench after a session of a minute, beside a bare {@code atomscope run}, and then gives
 * the same window a session of an hour. The arguments are a scratch folder and the launcher's command.
 */
final class WorkbenchBenchmark {
    private static final String PLUGIN = "urn:atomscope:example:nested-objects";
    private static final int ROUNDS = 5;
    private static final int NOTES_A_SECOND = 8;

    private final WindowDriver driver;
    private final Path library;

    private WorkbenchBenchmark(WindowDriver driver, Path library) {
        this.driver = driver;
        this.library = library;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Path scratch = Path.of(args[0]);
        Path bundle = Files.createDirectories(scratch.resolve("build/examples.lv2"));
        try (Stream<Path> files =
                Files.list(PluginLookup.one(Plugins.installed(), PLUGIN).bundle())) {
            for (Path file : files.toList()) {
                Files.copy(file, bundle.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        PluginBuild build = PluginLookup.one(Plugins.installed(), bundle + "#" + PLUGIN);
        ProcessBuilder bare = new ProcessBuilder(new ArrayList<>(List.of(args).subList(1, args.length)));
        bare.command()
                .addAll(List.of(
                        "run",
                        PLUGIN,
                        "--cycles",
                        "1",
                        "-o",
                        scratch.resolve("bare.atomscope").toString()));
        WindowDriver driver = new WindowDriver(scratch.resolve("settings"));
        try {
            driver.openWorkbench(build);
            new WorkbenchBenchmark(driver, Objects.requireNonNull(build.library())).run(bare);
        } finally {
            driver.close();
        }
    }

    private void run(ProcessBuilder bare) throws IOException, InterruptedException {
        List<Double> rebuilds = new ArrayList<>();
        List<Double> runs = new ArrayList<>();
        playFor(Duration.ofMinutes(1));
        for (int round = 0; round < ROUNDS; round++) {
            rebuilds.add(rebuild());
            Thread.sleep(3000);
            runs.add(TimedRun.timed(bare).seconds());
        }
        Table.row(
                "workbench: from a rebuild until it is live, after a minute",
                rebuilds,
                "a bare run",
                runs,
                "s",
                "at most 2 s more");

        playFor(Duration.ofHours(1));
        double seconds = rebuild();
        driver.awaitAnalysisOfNow();
        System.gc();
        double used = (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
        Table.row(
                "workbench: heap in use after an hour",
                List.of(used),
                "the limit",
                List.of(Runtime.getRuntime().maxMemory() / 1e6),
                "MB",
                "under 1 ×");
        System.err.printf("The hour was played into the new build in %.1f s.%n", seconds);
    }

    /** Lengthens the script by taking its steps before the runner does, so that the next build gets all of them. */
    private void playFor(Duration length) {
        LiveScript script = driver.workbench().run().script();
        driver.workbench().run().stop();
        AtomBuilder build = new AtomBuilder(Dialect.CURRENT, UriMap.shared());
        long rate = (long) script.conditions().rate();
        for (int note = 0; note < length.toSeconds() * NOTES_A_SECOND; note++) {
            Atom midi = build.midi(note % 2 == 0 ? MidiMessage.NOTE_ON : MidiMessage.NOTE_OFF, 60, 100);
            script.addAt(
                    note * rate / NOTES_A_SECOND, new HostStep.Send(LiveScript.INSTANCE, "", Event.atFrame(0, midi)));
        }
        for (long end = script.frames() + length.toSeconds() * rate; script.frames() < end; ) {
            script.next();
        }
    }

    /** Seconds from when the library is written until the window shows the new run. */
    private double rebuild() throws IOException {
        byte[] built = Files.readAllBytes(library);
        Files.delete(library);
        Files.write(library, built);
        return driver.awaitNextSession() / 1000;
    }
}
