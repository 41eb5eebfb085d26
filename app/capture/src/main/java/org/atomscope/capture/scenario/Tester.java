package org.atomscope.capture.scenario;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atomscope.capture.ScratchFolder;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.RunResult;
import org.atomscope.capture.runner.Runner;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.Script;
import org.atomscope.model.check.internal.rules.CoverageCheck;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;

/** Plays scripts, each in a fresh runner, as many at once as there are processors. Safe across threads. */
public final class Tester implements Closeable {
    private static final int MAX_RUNS = 6;
    private static final int PRINTED_LINES = 5;
    private static final int PRINTED_BYTES = 2000;

    /**
     * How a script ended.
     *
     * @param lastPrinted the last lines that the plugin printed, if it crashed or hung
     */
    public record Played(Path capture, RunResult result, List<String> lastPrinted) {}

    /** Names the captures of a scenario. */
    public interface Captures {
        Path fileFor(int run) throws IOException;
    }

    private final Hosting hosting;
    private final int threads;
    private final ExecutorService pool;
    private final ScratchFolder folder = ScratchFolder.create();
    private final AtomicInteger files = new AtomicInteger();
    private final Set<Runner> playing = ConcurrentHashMap.newKeySet();
    private volatile boolean cancelled;

    /** Under a debugger, which needs the terminal, scripts take turns. */
    public Tester(Hosting hosting) throws IOException {
        this.hosting = hosting;
        threads = hosting.wrapper().isEmpty() ? Runtime.getRuntime().availableProcessors() : 1;
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "atomscope-test");
            thread.setDaemon(true);
            return thread;
        });
    }

    /**
     * Whether a finding of a scenario's capture is a fault. Odd input is sent on purpose, the runner's habits are no news,
     * and a plugin may refuse to start at a rate or without a feature, if it starts under the usual conditions.
     */
    public static boolean isFault(Finding finding, boolean startsAtAll) {
        if (finding.rule().equals(CoverageCheck.NOT_LOADED)) {
            return !startsAtAll;
        }
        boolean runnersHabit = finding.blame() == Blame.HOST && finding.severity() == Severity.NOTE;
        return !runnersHabit
                && (finding.blame() != Blame.INPUT || finding.rule().equals(CoverageCheck.INCOMPLETE));
    }

    public Hosting hosting() {
        return hosting;
    }

    /** How many scripts play at once. */
    public int threads() {
        return threads;
    }

    /** Runs a task on one of those threads. */
    public <T> Future<T> submit(Callable<T> task) {
        return pool.submit(task);
    }

    /** Waits for a task, and fails as it did. */
    public static <T> T await(Future<T> task) throws IOException {
        try {
            return task.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            } else if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            } else if (e.getCause() instanceof Error failure) {
                throw failure;
            }
            throw new IOException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the test was cancelled");
        }
    }

    /** A path for a capture that goes when this is closed. */
    public Path scratchFile() {
        return folder.resolve(files.incrementAndGet() + ".atomscope");
    }

    /**
     * Plays a scenario to its end on this thread. After a crash it goes on in a new runner, with the instances that had
     * not been made yet, so that one bug does not hide the next.
     *
     * @param captures gives the file for each run, which it numbers from 0
     */
    public List<Played> play(Scenario scenario, TestSetup setup, Captures captures) throws IOException {
        List<Played> runs = new ArrayList<>();
        List<HostStep> steps = scenario.steps(setup);
        while (true) {
            Played run = play(Script.of(steps), captures.fileFor(runs.size()));
            runs.add(run);
            steps = run.result().crashed() && runs.size() < MAX_RUNS ? afterCrash(steps, run.capture()) : List.of();
            if (steps.isEmpty()) {
                return runs;
            }
        }
    }

    /** The steps from the first instance on that the crashed run did not make.  */
    private static List<HostStep> afterCrash(List<HostStep> steps, Path file) throws IOException {
        try (Capture capture = Capture.open(file)) {
            int made = capture.catalog().instances().size();
            return IntStream.range(0, steps.size())
                    .filter(i -> made > 0 && steps.get(i) instanceof HostStep.Make)
                    .skip(made)
                    .mapToObj(next -> Stream.concat(
                                    steps.subList(0, next).stream().filter(HostStep.File.class::isInstance),
                                    steps.stream().skip(next))
                            .toList())
                    .findFirst()
                    .orElse(List.of());
        }
    }

    /** What the plugin prints is kept back, since odd input makes it print much. */
    private Played play(Script script, Path capture) throws IOException {
        if (cancelled) {
            throw new InterruptedIOException("the test was cancelled");
        }
        Path printed = folder.resolve(files.incrementAndGet() + ".txt");
        try (Runner runner = Runner.start(script, hosting.withOutput(printed), capture)) {
            playing.add(runner);
            try {
                if (!cancelled) {
                    runner.play();
                }
            } finally {
                playing.remove(runner);
            }
            RunResult result = runner.finish();
            return new Played(capture, result, result.crashed() || result.hung() ? lastLines(printed) : List.of());
        } finally {
            Files.deleteIfExists(printed);
        }
    }

    /** Ends the scripts that play, and starts no more. Their captures are cut short, so their findings mean little. */
    public void cancel() {
        cancelled = true;
        playing.forEach(Runner::stop);
    }

    public boolean isCancelled() {
        return cancelled;
    }

    @Override
    public void close() throws IOException {
        cancel();
        pool.shutdown();
        try (folder) {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static List<String> lastLines(Path printed) throws IOException {
        if (!Files.exists(printed)) {
            return List.of();
        }
        try (InputStream in = Files.newInputStream(printed)) {
            in.skipNBytes(Math.max(0, Files.size(printed) - PRINTED_BYTES));
            List<String> lines = new String(in.readNBytes(PRINTED_BYTES), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            return lines.subList(Math.max(0, lines.size() - PRINTED_LINES), lines.size());
        }
    }
}
