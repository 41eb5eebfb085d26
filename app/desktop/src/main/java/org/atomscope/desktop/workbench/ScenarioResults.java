package org.atomscope.desktop.workbench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.scenario.Scenario;
import org.atomscope.capture.scenario.Scenarios;
import org.atomscope.capture.scenario.TestSetup;
import org.atomscope.capture.scenario.Tester;
import org.atomscope.capture.script.Conditions;
import org.atomscope.capture.workbench.BuildChanges;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.work.Job;
import org.atomscope.model.Text;
import org.atomscope.model.check.internal.rules.CoverageCheck;
import org.atomscope.model.finding.Finding;

/**
 * What the scenarios of {@code test} find in one plugin.
 *
 * @param faults each once, the worst first
 */
record ScenarioResults(String plugin, List<String> scenarios, List<Fault> faults) {
    /** A finding, and the capture of the first scenario that raised it. */
    record Fault(Finding finding, String scenario, Path capture) {}

    /** Not for the UI thread. */
    static ScenarioResults of(String uri, Hosting hosting, Workspace workspace, Job job) throws IOException {
        TestSetup setup = TestSetup.of(hosting.plugins(), uri, Conditions.USUAL, List.of());
        List<Scenario> scenarios = Scenarios.applyingTo(setup);
        List<Fault> faults = new ArrayList<>();
        int started = 0;
        try (Tester tester = new Tester(hosting.withGuard(true))) {
            job.onCancel(tester::cancel);
            List<Future<List<Fault>>> runs = scenarios.stream()
                    .map(scenario -> tester.submit(() -> {
                        List<Fault> found = new ArrayList<>();
                        for (Tester.Played run : tester.play(
                                scenario, setup, number -> workspace.temporaryFile(scenario.name() + ".atomscope"))) {
                            BuildChanges.findingsOf(run.capture())
                                    .forEach(finding -> found.add(new Fault(finding, scenario.name(), run.capture())));
                        }
                        return found;
                    }))
                    .toList();
            for (int i = 0; i < runs.size(); i++) {
                job.progress(
                        (double) i / runs.size(), "Testing: " + scenarios.get(i).name());
                List<Fault> found = Tester.await(runs.get(i));
                started +=
                        found.stream().anyMatch(fault -> fault.finding().rule().equals(CoverageCheck.NOT_LOADED))
                                ? 0
                                : 1;
                faults.addAll(found);
            }
        } finally {
            job.checkCancelled();
        }
        boolean starts = started > 0;
        Set<List<Object>> seen = new HashSet<>();
        return new ScenarioResults(
                Text.printable(
                        setup.plugin().name().isEmpty() ? uri : setup.plugin().name()),
                scenarios.stream().map(Scenario::name).toList(),
                faults.stream()
                        .filter(fault -> Tester.isFault(fault.finding(), starts))
                        .sorted(Comparator.comparing(
                                        (Fault fault) -> fault.finding().severity())
                                .reversed())
                        .filter(fault -> seen.add(List.of(
                                fault.finding().rule(),
                                fault.finding().place(),
                                fault.finding().line())))
                        .toList());
    }
}
