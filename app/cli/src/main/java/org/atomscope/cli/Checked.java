package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.atomscope.capture.Failures;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.check.internal.Dispatcher;
import org.atomscope.model.check.internal.rules.Checks;
import org.atomscope.model.check.internal.rules.CoverageCheck;
import org.atomscope.model.check.internal.rules.OwnershipCheck;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * The findings of one capture, with all that a report needs once the capture has been closed.
 *
 * @param sawTraffic false if no plugin ran and there was no message to check
 */
record Checked(Catalog catalog, List<Reported> findings, boolean sawTraffic) {
    /**
     * Checks a capture. Several threads may do so at once.
     *
     * @param scenario the scenario of {@code test} that made the capture, or empty
     * @param kept where {@code test} leaves the capture for the user, or null
     */
    static Checked of(Capture capture, String scenario, @Nullable Path kept) throws IOException {
        Dispatcher checks = new Dispatcher(capture.catalog(), Checks.ALL, true);
        checks.check(OwnershipCheck.class).ledger().keepNoHistories();
        capture.read(checks);
        List<Reported> findings = new ArrayList<>();
        for (Finding finding : checks.findings().list()) {
            findings.add(new Reported(
                    finding,
                    capture.catalog().instance(finding.instance()),
                    capture.catalog().stack(finding.stack()),
                    FindingText.where(capture, finding),
                    FindingText.details(capture, finding),
                    hex(FindingText.bytes(capture, finding)),
                    scenario,
                    kept));
        }
        return new Checked(
                capture.catalog(), findings, checks.check(CoverageCheck.class).sawTraffic());
    }

    /** Stands for a run that left no capture to tell why the plugin did not load. */
    static Checked notLoaded(String plugin, String cause) {
        return withoutCapture(CoverageCheck.NOT_LOADED, plugin, "", cause);
    }

    /** Stands for a run whose failure no capture tells of. The scenario may be empty. */
    static Checked withoutCapture(Rule rule, String plugin, String scenario, String cause) {
        Catalog catalog = new Catalog();
        catalog.define(
                new InstanceEntry(Stamp.NONE, 0, 0, 0, 0, "", List.of(), PluginDescription.of(plugin, List.of())));
        Finding finding =
                new Finding(rule, Blame.PLUGIN, 0, "", 0, Failures.sentence(cause)).withSeverity(Severity.ERROR);
        List<String> details = List.of(Text.printable(finding.message()), "Fix: " + rule.fix());
        Reported reported = new Reported(
                finding, catalog.instance(0), List.of(), Text.printable(plugin), details, "", scenario, null);
        return new Checked(catalog, List.of(reported), false);
    }

    Checked and(Checked more) {
        return new Checked(catalog, Report.findingsOf(List.of(this, more)), sawTraffic);
    }

    Checked keeping(Predicate<Reported> test) {
        return new Checked(catalog, findings.stream().filter(test).toList(), sawTraffic);
    }

    private static String hex(@Nullable Bytes bytes) {
        return bytes == null
                ? ""
                : bytes.slice(0, Math.min(bytes.length(), Reported.MAX_BYTES)).hex();
    }
}
