package org.atomscope.cli;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.atomscope.model.check.Checker;
import org.atomscope.model.finding.Rule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "rules", description = "List the rules that check and test apply, or explain one.")
final class RulesCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "ID", description = "Explain this rule, and how it is usually fixed.")
    @Nullable
    String id;

    @Override
    public Integer call() throws IOException {
        if (id != null) {
            Rule rule = ReportOptions.requireRule(id);
            console()
                    .println(console().paint(Console.Style.BOLD, rule.id()) + " ("
                            + rule.severity().id() + ")");
            console().println("  " + rule.explanation());
            console().println("  Fix: " + rule.fix());
            return OK;
        }
        List<Rule> rules =
                Checker.rules().stream().sorted(Comparator.comparing(Rule::id)).toList();
        int width = rules.stream().mapToInt(rule -> rule.id().length()).max().orElseThrow();
        for (Rule rule : rules) {
            console()
                    .println(String.format(
                            "%-" + width + "s  %-7s  %s",
                            rule.id(),
                            rule.severity().id(),
                            firstSentence(rule)));
        }
        return OK;
    }

    static String firstSentence(Rule rule) {
        return rule.explanation().split("(?<=\\.) (?=[A-Z])", 2)[0];
    }
}
