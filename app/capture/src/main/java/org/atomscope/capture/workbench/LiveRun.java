package org.atomscope.capture.workbench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.RunResult;
import org.atomscope.capture.runner.Runner;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.LiveScript;
import org.atomscope.capture.script.Script;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.finding.internal.FindingGroup;
import org.jspecify.annotations.Nullable;

/** One build at work on a {@link LiveScript}, on a thread of its own and with guards on. Safe across threads. */
public final class LiveRun {
    private static final long POLL_MILLIS = 50;

    private final KeptBuild build;
    private final LiveScript script;
    private final Path capture;
    private final Runner runner;
    private final FutureTask<RunResult> playing;

    private LiveRun(KeptBuild build, LiveScript script, Path capture, Runner runner) {
        this.build = build;
        this.script = script;
        this.capture = capture;
        this.runner = runner;
        this.playing = new FutureTask<>(() -> {
            try (runner) {
                runner.play();
                return runner.finish();
            }
        });
    }

    /**
     * Returns once the plugin has had all that the script had done before, or has crashed on the way there.
     *
     * @param output gets what the plugin prints
     * @param progress is told now and then how far that has come, from 0 to 1, and may throw to give up
     * @throws IOException with the reason, if the plugin cannot be loaded
     */
    public static LiveRun start(KeptBuild build, LiveScript script, Path capture, Path output, DoubleConsumer progress)
            throws IOException, InterruptedException {
        LiveRun run = new LiveRun(
                build, script, capture, Runner.start(script, hosting(build).withOutput(output), capture, null));
        Thread thread = new Thread(run.playing, "atomscope-workbench");
        thread.setDaemon(true);
        thread.start();
        try {
            run.catchUp(progress);
            return run;
        } catch (IOException | InterruptedException | RuntimeException e) {
            run.stop();
            throw e;
        }
    }

    public KeptBuild build() {
        return build;
    }

    public LiveScript script() {
        return script;
    }

    public Path capture() {
        return capture;
    }

    /** The plugin is cleaned up after the present cycle. */
    public void stop() {
        runner.stop();
    }

    /** Waits until the capture is complete. */
    public RunResult await() throws IOException, InterruptedException {
        try {
            return playing.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            throw new IllegalStateException(e.getCause());
        }
    }

    /** Plays a script to its end in another runner of this build, at full speed, and cleans up. */
    public RunResult playAside(Script other, Path out, BooleanSupplier cancelled) throws IOException {
        try (Runner aside =
                Runner.start(new Cancellable(other, cancelled), hosting(build).withQuiet(true), out, null)) {
            aside.play();
            return aside.finish();
        }
    }

    private static Hosting hosting(KeptBuild build) {
        return Hosting.of(build.plugins()).withGuard(true);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void catchUp(DoubleConsumer progress) throws IOException, InterruptedException {
        long backlog = Math.max(1, script.frames() / script.conditions().maxBlock());
        CountDownLatch live = new CountDownLatch(1);
        script.caughtUp().thenRun(live::countDown);
        while (!playing.isDone() && !live.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            progress.accept(Math.min(1, (double) runner.cycle() / backlog));
        }
        if (playing.isDone()) {
            requireLoaded(await());
        }
    }

    /** A crash in the plugin's own calls is for the user to look at, and no failure to load. */
    private void requireLoaded(RunResult result) throws IOException {
        List<Finding> findings = BuildChanges.findingsOf(capture);
        if (findings.stream().noneMatch(each -> FindingGroup.isFatal(each) && each.instance() != 0)) {
            Stream<String> causes = findings.stream()
                    .filter(each -> each.severity() == Severity.ERROR)
                    .map(Finding::message);
            throw new IOException(Stream.concat(causes, result.notes().stream())
                    .findFirst()
                    .orElse("the plugin could not be loaded"));
        }
    }

    private record Cancellable(Script script, BooleanSupplier cancelled) implements Script {
        @Override
        public @Nullable HostStep next() throws IOException {
            return cancelled.getAsBoolean() ? null : script.next();
        }

        @Override
        public long cycles() {
            return script.cycles();
        }
    }
}
