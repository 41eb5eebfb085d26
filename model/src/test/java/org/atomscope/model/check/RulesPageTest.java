package org.atomscope.model.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Collectors;
import org.atomscope.model.finding.Rule;
import org.junit.jupiter.api.Test;

/** docs/rules.md is made from the rules. Run with {@code -Drules.write} after changing one. */
class RulesPageTest {
    private static final String INTRODUCTION = """
            # Rules

            <!-- Made from the rules in the source: ./test.sh -pl model -Dtest=RulesPageTest -Drules.write -->

            `atomscope check`, `atomscope test` and the window apply these rules. An **error** breaks the specification or
            loses memory, and makes the exit status 1. A **warning** is a known hazard. A **note** is ordinary but worth knowing.

            - A finding blames the `plugin`, its `ui`, the `host`, or the `input` (a file, or what Atomscope was told to send).
              A fault that is only passed on is blamed once, where it first appeared.
            - One mistake gives one finding. A broken buffer silences the rules on its events, and a broken atom those on its
              vocabulary.
            - Repeats at one port or call site fold into a count.

            | Rule | Severity | Fires when | Usual fix |
            |---|---|---|---|
            """;

    @Test
    void thePageListsEveryRuleAsItIs() throws IOException {
        String page = Checker.rules().stream()
                .sorted(Comparator.comparing(Rule::id))
                .map(rule -> "| `" + rule.id() + "` | " + rule.severity().id() + " | " + cell(rule.explanation())
                        + " | " + cell(rule.fix()) + " |\n")
                .collect(Collectors.joining("", INTRODUCTION, ""));
        Path file = Path.of(System.getProperty("atomscope.root"), "docs", "rules.md");
        if (System.getProperty("rules.write") != null) {
            Files.writeString(file, page);
        }

        assertThat(file).usingCharset(UTF_8).hasContent(page);
        assertThat(Checker.rules()).extracting(Rule::id).doesNotHaveDuplicates();
        assertThat(page.lines().filter(line -> line.startsWith("|")))
                .allSatisfy(
                        row -> assertThat(row.replace("\\|", "").split("\\|")).hasSize(5));
    }

    private static String cell(String text) {
        return text.replace("|", "\\|").replace("<", "&lt;");
    }
}
