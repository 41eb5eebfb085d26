package org.atomscope.model.check.internal.rules;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.internal.SanitizerEntry;
import org.atomscope.model.record.internal.SanitizerEntry.Section;
import org.atomscope.model.record.internal.StackSites;

/** The rule for what a sanitizer reports of a build that was made with it. */
final class SanitizerCheck implements Check {
    static final Rule REPORT = new Rule(
            "sanitizer-report",
            Severity.ERROR,
            "The plugin was built with a sanitizer, and in the runner that reported a memory error, a leak, undefined behaviour or a data race.",
            "Start at the first frame. The other stacks say where the memory was made and freed, or what the other thread did.");

    /** Addresses and thread numbers differ from run to run, and a report's own source position repeats the stack's. */
    private static final Pattern INCIDENTAL = Pattern.compile(
            "^(ERROR|WARNING): |^.*(?=runtime error: )| (on (unknown )?address|at( pc)?|bp|sp) 0x\\p{XDigit}+|^0x\\p{XDigit}+ (?=is )"
                    + "| ?\\[0x\\p{XDigit}+, ?0x\\p{XDigit}+\\)|( by)? (main thread|thread T\\d+)| \\(mutexes: [^)]*\\)| here(?=:)|:$");

    private static final int MAX_RELATED = 2;

    private final Catalog catalog;
    private final Findings findings;

    SanitizerCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(REPORT);
    }

    @Override
    public void watch(Watch watch) {
        FaultCheck faults = watch.check(FaultCheck.class);
        watch.entries(SanitizerEntry.class, (report, record) -> {
            if (report.headline().contains("LeakSanitizer: detected")) {
                report.sections().forEach(section -> leak(report, section, record));
            } else if (!isHostsRace(report)) {
                fault(report, record, faults.given(report.stamp()));
            }
        });
    }

    /** The runner and the tap were not built with the sanitizer, so it cannot see how they order their own accesses. */
    private static boolean isHostsRace(SanitizerEntry report) {
        return report.headline().contains("ThreadSanitizer")
                && report.sections().stream().limit(2).anyMatch(Section::beginsInHost);
    }

    private void fault(SanitizerEntry report, long record, String input) {
        List<Section> sections = report.sections();
        Section first = sections.get(0);
        Call call = report.stamp().call();
        String where = call == Call.NONE
                ? ""
                : " In " + call.words()
                        + (call.isAudio() ? " of cycle " + report.stamp().cycle() : "") + ".";
        String region = sections.stream()
                .skip(1)
                .flatMap(section -> section.lines().stream())
                .filter(line -> line.contains(" is located "))
                .map(line -> " The address " + plain(line) + ".")
                .findFirst()
                .orElse("");
        String words = first.lines().stream()
                .dropWhile(line -> !line.equals(report.headline()))
                .limit(2)
                .map(SanitizerCheck::plain)
                .collect(Collectors.joining("; "));
        Finding finding = finding(
                report,
                first,
                record,
                words.replace("runtime error", "UndefinedBehaviorSanitizer") + "." + region + where + input);
        for (Section other : sections.stream()
                .skip(1)
                .filter(section -> section.stack() != 0)
                .limit(MAX_RELATED)
                .toList()) {
            List<String> lines = other.lines();
            String label = lines.isEmpty() ? "also" : plain(lines.get(lines.size() - 1));
            finding = finding.withRelatedStack(
                    label.isEmpty() ? label : Character.toUpperCase(label.charAt(0)) + label.substring(1),
                    other.stack());
        }
        findings.report(finding);
    }

    /**
     * The sanitizer looks at the whole process after each cleanup, and tells of a leak again each time. What the host's
     * libraries made has no frame in a plugin.
     */
    private void leak(SanitizerEntry report, Section section, long record) {
        List<String> lines = section.lines();
        String what = lines.isEmpty() ? "" : lines.get(lines.size() - 1);
        boolean ofPlugin = catalog.stack(section.stack()).stream()
                .anyMatch(frame -> catalog.instances().stream()
                        .anyMatch(instance -> !instance.definition().bundle().isEmpty()
                                && frame.library()
                                        .startsWith(instance.definition().bundle())));
        if (what.startsWith("Direct leak") && ofPlugin) {
            findings.replace(
                    finding(report, section, record, "LeakSanitizer: " + what.replace(" allocated from:", ".")));
        }
    }

    private Finding finding(SanitizerEntry report, Section section, long record, String message) {
        String site = StackSites.describe(catalog.stack(section.stack()));
        String place = site.isEmpty() ? report.stamp().call().words() : site;
        return new Finding(REPORT, Blame.PLUGIN, report.stamp().instance(), place, record, message)
                .withStack(section.stack());
    }

    private static String plain(String line) {
        return INCIDENTAL.matcher(line).replaceAll("");
    }
}
