package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.model.InputException;
import org.atomscope.model.check.Checker;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.internal.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that print findings. */
final class ReportOptions {
    enum Format {
        TEXT,
        JSONL,
        JUNIT,
        SARIF,
        GITHUB
    }

    @Option(names = "--format", paramLabel = "text|jsonl|junit|sarif|github", description = "The default is text.")
    Format format = Format.TEXT;

    @Option(
            names = "--blame",
            paramLabel = "WHO",
            split = ",",
            description = "Keep only findings that blame plugin, ui, host or input.")
    List<Blame> blamed = new ArrayList<>();

    @Option(names = "--ignore", paramLabel = "RULE", split = ",", description = "Leave out a rule. May be repeated.")
    List<String> ignored = new ArrayList<>();

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "Print and fail only on findings that are not in this file.")
    @Nullable
    Path baseline;

    @Option(
            names = "--write-baseline",
            paramLabel = "FILE",
            description = "Accept today's findings, and write them to this file.")
    @Nullable
    Path newBaseline;

    /** Fails if the baseline would be written over an input. */
    void requireOtherThan(Path input) throws IOException {
        if (newBaseline != null) {
            OutputFile.requireDifferent(input, newBaseline);
        }
    }

    Report open(Console console) throws IOException {
        Repository repository = Repository.current();
        ignored.forEach(ReportOptions::requireRule);
        ReportFormat output =
                switch (format) {
                    case TEXT -> new TextReport(console, blamed.contains(Blame.HOST));
                    case JSONL -> new JsonReport(console);
                    case JUNIT -> new JunitReport(console);
                    case SARIF -> new SarifReport(console, repository);
                    case GITHUB -> new GithubReport(console, repository);
                };
        return new Report(console, output, this::isWanted, new Baseline(baseline, newBaseline, repository));
    }

    /** What was not checked concerns whoever is blamed. */
    private boolean isWanted(Reported reported) {
        return (blamed.isEmpty() || blamed.contains(reported.finding().blame()) || reported.isAboutCoverage())
                && !ignored.contains(reported.finding().rule().id());
    }

    static Rule requireRule(String id) {
        List<Rule> rules = Checker.rules();
        return rules.stream()
                .filter(rule -> rule.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no rule " + id + " (atomscope rules lists them)"
                        + Spelling.suggestion(id, rules.stream().map(Rule::id).toList())));
    }
}
