package org.atomscope.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.model.Text;

/**
 * Times the window on a small and a large capture, and counts its frames while it follows live traffic. The arguments
 * are a scratch folder, the checkout, and captures whose analysis is timed too. It prints rows of a Markdown table.
 */
final class WindowBenchmark {
    private static final long SMALL = 1_000_000;
    private static final int ROUNDS = 9;
    private static final int MOVES = 7;
    private static final int EVENTS_PER_SECOND = 200_000;

    /** A person's pause between two actions. */
    private static final int PAUSE_MILLIS = 150;

    private final WindowDriver driver;
    private final SplittableRandom random = new SplittableRandom(1);

    /** The times taken on one capture, by what was done. */
    private record Subject(Path file, long events, Map<String, List<Double>> times) {
        void add(String work, double millis) {
            times.computeIfAbsent(work, unused -> new ArrayList<>()).add(millis);
        }

        List<Double> times(String work) {
            return Objects.requireNonNull(times.get(work));
        }
    }

    private WindowBenchmark(WindowDriver driver) {
        this.driver = driver;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Path scratch = Path.of(args[0]);
        Subject small = subject(scratch, SMALL);
        Subject large = subject(scratch, 100 * SMALL);
        WindowDriver driver = new WindowDriver(scratch.resolve("settings"));
        try {
            WindowBenchmark benchmark = new WindowBenchmark(driver);
            Path root = Path.of(args[1]);
            benchmark.compare(small, large, root);
            for (String capture : List.of(args).subList(2, args.length)) {
                Path file = Path.of(capture);
                besideCheck(String.valueOf(file.getFileName()), driver.open(file) + driver.analyse(), file, root);
                driver.closeTab();
            }
            benchmark.follow(scratch.resolve("live.atomscope"));
        } finally {
            driver.close();
        }
    }

    private static Subject subject(Path scratch, long events) throws IOException {
        Path file = scratch.resolve("window-" + events + ".atomscope");
        if (!Files.exists(file)) {
            Mix.write(file, events);
        }
        return new Subject(file, events, new LinkedHashMap<>());
    }

    private void compare(Subject small, Subject large, Path root) throws IOException, InterruptedException {
        for (int warmUp = 0; warmUp < 4; warmUp++) {
            visit(new Subject(small.file(), SMALL, new HashMap<>()));
        }
        for (int round = 0; round < ROUNDS; round++) {
            visit(small);
            visit(large);
        }
        visitAnalysed(small);
        double analysis = visitAnalysed(large);
        for (String work : large.times().keySet()) {
            String name = "window: " + work + ", " + large.events() / SMALL + " M events";
            Table.row(name, large.times(work), "at 1 M", small.times(work), "ms", "1.5 × or less");
        }
        besideCheck("100 M events", analysis, large.file(), root);
    }

    private static void besideCheck(String name, double millis, Path file, Path root)
            throws IOException, InterruptedException {
        double check = TimedRun.timed(TimedRun.atomscope(root, "check", file)).seconds();
        Table.row(
                "window: the analysis of " + name,
                List.of(millis / 1000),
                "`check`",
                List.of(check),
                "s",
                "2.5 × or less");
    }

    /** Opens a capture and moves at once, while its analysis is running. */
    private void visit(Subject subject) throws InterruptedException {
        subject.add("first rows", driver.open(subject.file()));
        Thread.sleep(PAUSE_MILLIS);
        subject.add("jump to the middle, right after opening", driver.jump(middle(subject)));
        Thread.sleep(PAUSE_MILLIS);
        subject.add("step back, right after opening", driver.stepBack());
        driver.closeTab();
        Thread.sleep(3 * PAUSE_MILLIS);
    }

    /** Returns the milliseconds that the analysis took. */
    private double visitAnalysed(Subject subject) throws IOException, InterruptedException {
        driver.open(subject.file());
        double analysis = driver.analyse();
        for (int move = 0; move < ROUNDS * MOVES; move++) {
            long record = middle(subject);
            subject.add("jump to the middle, with its live objects", driver.state(record) + driver.jump(record));
            Thread.sleep(PAUSE_MILLIS);
            subject.add("step back, with its live objects", driver.state(record - 1) + driver.stepBack());
            Thread.sleep(PAUSE_MILLIS);
        }
        driver.closeTab();
        return analysis;
    }

    /** Somewhere in the middle fifth, so that no cache knows the place. */
    private long middle(Subject subject) {
        return subject.events() * 2 / 5 + random.nextLong(subject.events() / 5);
    }

    private void follow(Path file) throws IOException, InterruptedException {
        AtomicBoolean over = new AtomicBoolean();
        try (CaptureWriter writer = CaptureWriter.growing(file)) {
            Mix mix = new Mix();
            mix.define(writer);
            writer.flush();
            driver.open(file);
            driver.analyse();
            double idle = driver.framesPerSecond(Duration.ofSeconds(3));
            CompletableFuture<Void> traffic = CompletableFuture.runAsync(() -> feed(mix, writer, over));
            driver.follow();
            Thread.sleep(5000);
            long before = driver.cursor();
            double following = driver.framesPerSecond(Duration.ofSeconds(10));
            long rate = (driver.cursor() - before) / 10;
            over.set(true);
            traffic.join();
            String name = "window: following " + Text.grouped(rate) + " events a second";
            Table.row(name, List.of(following), "idle", List.of(idle), "frames/s", "0.5 × or more");
        }
    }

    private static void feed(Mix mix, CaptureWriter writer, AtomicBoolean over) {
        long start = System.nanoTime();
        try {
            for (long sent = 0; !over.get(); LockSupport.parkNanos(5_000_000)) {
                for (; sent < (System.nanoTime() - start) / 1e9 * EVENTS_PER_SECOND; sent += Mix.EVENTS_PER_CYCLE) {
                    mix.writeCycle(writer, Mix.EVENTS_PER_CYCLE);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
