package org.atomscope.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atomscope.capture.NativeFiles;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.scenario.Tester;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code atomscope test}. */
@Command(name = "test", description = "Provoke each plugin with built-in scenarios, then print findings as check does.")
final class TestCommand extends Subcommand {
    @Parameters(paramLabel = "PLUGIN", arity = "1..*", description = HostingOptions.PLUGIN)
    List<String> plugins = new ArrayList<>();

    @Option(names = "--keep", paramLabel = "FOLDER", description = "Keep the captures in this folder.")
    @Nullable
    Path keep;

    @Option(names = "--no-guard", description = "Do not guard the heap and the audio buffers.")
    boolean noGuard;

    @Option(
            names = "--wrap",
            paramLabel = "COMMAND",
            description = "Start the runner under a tool, such as 'gdb --args' or valgrind.")
    String wrapper = "";

    @Mixin
    ScenarioOptions scenarioOptions = new ScenarioOptions();

    @Mixin
    CaseOptions caseOptions = new CaseOptions();

    @Mixin
    ReportOptions reportOptions = new ReportOptions();

    @Mixin
    HostingOptions hostingOptions = new HostingOptions();

    private int toolStatus;

    @Override
    public Integer call() throws IOException {
        scenarioOptions.validate();
        plugins = hostingOptions.allPlugins(plugins).stream().distinct().toList();
        NativeFiles.find();
        Map<String, List<Path>> cases = caseOptions.find(plugins, console());
        Report report = reportOptions.open(console());
        if (keep != null) {
            Files.createDirectories(keep);
        }
        Hosting hosting = hostingOptions.hosting().withGuard(!noGuard);
        List<String> tool = PlaybackOptions.words(wrapper);
        try (Tester tester = new Tester(tool.isEmpty() ? hosting : hosting.withWrapper(tool))) {
            return Interruption.during(tester::cancel, () -> testAll(tester, cases, report));
        }
    }

    private int testAll(Tester tester, Map<String, List<Path>> cases, Report report) throws IOException {
        Deque<PluginTest> started = new ArrayDeque<>();
        int next = 0;
        for (int i = 0; i < plugins.size(); i++) {
            // The next plugin is queued already, so that no processor waits for the last scenario of this one.
            List<PluginTest> more = plugins.subList(next, Math.min(plugins.size(), i + 2)).stream()
                    .map(uri -> new PluginTest(uri, tester, scenarioOptions, keep))
                    .toList();
            more.forEach(test -> test.start(cases.getOrDefault(test.uri(), List.of())));
            started.addAll(more);
            next += more.size();
            String heading = "[" + (i + 1) + "/" + plugins.size() + "] " + Text.printable(plugins.get(i));
            try {
                finish(started.remove(), heading, tester, report);
            } catch (InterruptedIOException cancelled) {
                console().warn("stopped before all was tested");
                return BAD_INPUT;
            }
        }
        int status = report.finish();
        return status == OK ? toolStatus : status;
    }

    private void finish(PluginTest test, String heading, Tester tester, Report report) throws IOException {
        List<PluginTest.Result> results = test.isFound() ? await(test, heading) : test.results(name -> {});
        if (tester.isCancelled()) {
            throw new InterruptedIOException();
        }
        Set<String> told = new HashSet<>();
        for (PluginTest.Result result : results) {
            result.notes().stream()
                    .filter(told::add)
                    .forEach(note -> console().warn(result.name().isEmpty() ? note : result.name() + ": " + note));
            toolStatus = toolStatus == OK && !wrapper.isBlank() ? result.exitStatus() : toolStatus;
        }
        boolean starts = results.stream().anyMatch(result -> result.checked().sawTraffic());
        List<Reported> printed = report.test(
                test.uri(),
                results.stream()
                        .map(result -> result.checked().keeping(each -> Tester.isFault(each.finding(), starts)))
                        .toList());
        caseOptions.save(printed, results, tester, console());
        for (PluginTest.Result result : results) {
            if (keep == null && result.capture() != null) {
                Files.deleteIfExists(result.capture());
            }
        }
    }

    /** Completes the line of progress as the runs end. */
    private List<PluginTest.Result> await(PluginTest test, String heading) throws IOException {
        PrintWriter progress = console().err();
        try {
            // A tool prints to the same terminal.
            progress.append(heading).append(wrapper.isBlank() ? "" : "\n").flush();
            List<PluginTest.Result> results = test.results(name -> progress.printf(" %s", Text.printable(name)));
            if (scenarioOptions.wantsRandom()
                    && results.stream().noneMatch(result -> result.name().isEmpty())) {
                progress.printf(" random from seed %d", scenarioOptions.seed);
                long count = test.addRandom(results, scenarioOptions.randomNanos() / plugins.size());
                progress.printf(" (%s)", Text.count(count, "script"));
            }
            return results;
        } finally {
            progress.println();
        }
    }
}
