package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.atomscope.capture.Failures;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.replay.Cases;
import org.atomscope.capture.runner.NotLoadedException;
import org.atomscope.capture.runner.RunResult;
import org.atomscope.capture.scenario.Scenario;
import org.atomscope.capture.scenario.Scenarios;
import org.atomscope.capture.scenario.TestSetup;
import org.atomscope.capture.scenario.Tester;
import org.atomscope.model.check.Checker;
import org.atomscope.model.record.RecordKind;
import org.jspecify.annotations.Nullable;

/** The runs of {@code test} for one plugin: its scenarios, its saved cases, and random scripts. */
final class PluginTest {
    private static final int LAST_RECORDS = 1000;

    /**
     * One run that has been checked.
     *
     * @param name empty if the plugin could not be loaded
     * @param capture null if there is none, or if it is the replay of a case
     * @param notes lines for the user
     */
    record Result(String name, Checked checked, @Nullable Path capture, List<String> notes, int exitStatus) {}

    private final String uri;
    private final Tester tester;
    private final ScenarioOptions options;
    private final @Nullable Path keep;
    private final Future<TestSetup> setup;
    private final List<Future<List<Result>>> planned = new ArrayList<>();
    private boolean found;

    /** Looks the plugin up in the background. */
    PluginTest(String uri, Tester tester, ScenarioOptions options, @Nullable Path keep) {
        this.uri = uri;
        this.tester = tester;
        this.options = options;
        this.keep = keep;
        setup = tester.submit(() -> TestSetup.of(tester.hosting().plugins(), uri, options.usual(), options.files));
    }

    String uri() {
        return uri;
    }

    /** False if {@link #start} found that the runner cannot host it. */
    boolean isFound() {
        return found;
    }

    /** Queues the scenarios and the cases. */
    void start(List<Path> cases) {
        try {
            TestSetup known = Tester.await(setup);
            found = true;
            for (Scenario scenario : options.scenarios(known)) {
                planned.add(tester.submit(() -> play(scenario, known, scenario.name())));
            }
            cases.forEach(file -> planned.add(tester.submit(() -> List.of(replay(file)))));
        } catch (IOException e) {
            planned.add(CompletableFuture.completedFuture(List.of(notLoaded(e))));
        }
    }

    /** Waits for what was queued, and tells the name of each run as it ends. */
    List<Result> results(Consumer<String> progress) throws IOException {
        List<Result> results = new ArrayList<>();
        for (Future<List<Result>> runs : planned) {
            results.addAll(Tester.await(runs));
            progress.accept(results.get(results.size() - 1).name());
        }
        return results;
    }

    /** Plays random scripts for so long, one at least. Adds the first, and those with a finding that no earlier run has. */
    long addRandom(List<Result> results, long nanos) throws IOException {
        TestSetup known = Tester.await(setup);
        Set<String> seen = new HashSet<>();
        results.forEach(result -> addFindings(result, seen));
        Deque<Future<List<Result>>> playing = new ArrayDeque<>();
        long deadline = System.nanoTime() + nanos;
        long count = 0;
        do {
            while (playing.size() < tester.threads() && (count == 0 || System.nanoTime() - deadline < 0)) {
                long seed = options.seed + count++;
                playing.add(tester.submit(() -> play(Scenarios.random(seed), known, "random-" + seed)));
            }
            for (Result result : playing.isEmpty() ? List.<Result>of() : Tester.await(playing.remove())) {
                if (addFindings(result, seen)
                        || results.stream().noneMatch(each -> each.checked().sawTraffic())) {
                    results.add(result);
                } else if (result.capture() != null) {
                    Files.delete(result.capture());
                }
            }
        } while (!playing.isEmpty() || System.nanoTime() - deadline < 0);
        return count;
    }

    private static boolean addFindings(Result result, Set<String> seen) {
        return seen.addAll(result.checked().findings().stream()
                .filter(reported -> Tester.isFault(reported.finding(), true))
                .map(reported -> reported.finding().rule().id() + " " + reported.site())
                .toList());
    }

    private List<Result> play(Scenario scenario, TestSetup known, String name) throws IOException {
        try {
            List<Result> results = new ArrayList<>();
            for (Tester.Played run : tester.play(
                    scenario, known, number -> captureFile(number == 0 ? name : name + "-" + (number + 1)))) {
                List<String> notes = new ArrayList<>(run.result().notes());
                run.lastPrinted().forEach(line -> notes.add("it printed: " + line));
                results.add(new Result(
                        name,
                        check(run.capture(), scenario.name(), run.result()),
                        run.capture(),
                        notes,
                        run.result().exitStatus()));
            }
            return results;
        } catch (NotLoadedException e) {
            return List.of(notLoaded(e));
        }
    }

    private Result replay(Path saved) throws IOException {
        String name = "case-" + String.valueOf(saved.getFileName()).replaceFirst("(?i)\\.atomscope$", "");
        Path file = captureFile(name);
        try (Capture capture = Capture.open(saved)) {
            RunResult result = Cases.replay(capture, tester.hosting().withQuiet(true), file);
            return new Result(name, check(file, name, result), null, result.notes(), result.exitStatus());
        } catch (NotLoadedException e) {
            return notLoaded(e);
        }
    }

    private Checked check(Path file, String scenario, RunResult result) throws IOException {
        try (Capture capture = Capture.open(file, uri)) {
            Checked checked = Checked.of(capture, scenario, keep == null ? null : file);
            return (result.crashed() || result.hung()) && !holdsFault(capture)
                    ? checked.and(died(capture, scenario, result))
                    : checked;
        }
    }

    /** A plugin that fails while its library is being loaded or unloaded leaves no record of it. */
    private Checked died(Capture capture, String scenario, RunResult result) {
        String how = result.hung() ? "the runner hung" : "the runner ended with status " + result.exitStatus();
        return capture.catalog().instances().isEmpty()
                ? Checked.notLoaded(uri, how + " while the plugin's library was loaded")
                : Checked.withoutCapture(
                        Checker.rules().stream()
                                .filter(rule -> rule.id().equals(result.hung() ? "plugin-hung" : "plugin-crashed"))
                                .findFirst()
                                .orElseThrow(),
                        uri,
                        scenario,
                        how + " outside the calls into the plugin");
    }

    private static boolean holdsFault(Capture capture) throws IOException {
        return capture.records(Math.max(0, capture.endRecord() - LAST_RECORDS), LAST_RECORDS).stream()
                .anyMatch(record -> record.kind() == RecordKind.FAULT || record.kind() == RecordKind.INCIDENT);
    }

    private Result notLoaded(IOException cause) {
        String reason = cause instanceof NotLoadedException refusal ? refusal.reason() : Failures.describe(cause);
        return new Result("", Checked.notLoaded(uri, reason), null, List.of(Failures.describe(cause)), 0);
    }

    private Path captureFile(String run) {
        return keep == null
                ? tester.scratchFile()
                : keep.resolve(fileName(uri) + (run.equals("basic") ? "" : "-" + run) + ".atomscope");
    }

    /** Readable, and different for URIs that differ only in their punctuation. */
    static String fileName(String uri) {
        String words = uri.replaceFirst("^\\w+:/*", "").replaceAll("[^\\w.]+", "-");
        return words.substring(Math.max(0, words.length() - 100)) + "-"
                + HexFormat.of().toHexDigits(uri.hashCode());
    }
}
