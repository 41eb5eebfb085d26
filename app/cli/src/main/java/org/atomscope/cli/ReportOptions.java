package org.atomscope.cli;

import java.util.ArrayList;
import java.util.List;
import org.atomscope.model.InputException;
import org.atomscope.model.check.Checker;
import org.atomscope.model.finding.Blame;
import picocli.CommandLine.Option;

/** The options of the commands that print findings. */
final class ReportOptions {
    enum Format {
        TEXT,
        JSONL,
        JUNIT
    }

    @Option(names = "--format", paramLabel = "text|jsonl|junit", description = "The default is text.")
    Format format = Format.TEXT;

    @Option(
            names = "--blame",
            paramLabel = "WHO",
            split = ",",
            description = "Keep only findings that blame plugin, ui, host or input.")
    List<Blame> blamed = new ArrayList<>();

    @Option(names = "--ignore", paramLabel = "RULE", split = ",", description = "Leave out a rule. May be repeated.")
    List<String> ignored = new ArrayList<>();

    Report open(Console console) {
        ignored.forEach(ReportOptions::requireRule);
        ReportFormat output =
                switch (format) {
                    case TEXT -> new TextReport(console, blamed.contains(Blame.HOST));
                    case JSONL -> new JsonReport(console);
                    case JUNIT -> new JunitReport(console);
                };
        return new Report(
                output,
                finding -> (blamed.isEmpty() || blamed.contains(finding.blame()))
                        && !ignored.contains(finding.rule().id()));
    }

    static void requireRule(String id) {
        if (Checker.rules().stream().noneMatch(rule -> rule.id().equals(id))) {
            throw new InputException("there is no rule " + id + " (docs/rules.md lists them)");
        }
    }
}
