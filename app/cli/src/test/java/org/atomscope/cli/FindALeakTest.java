package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the guide's commands. Each line that it quotes must come out, in order; an ellipsis stands for any text. */
class FindALeakTest {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    @TempDir
    Path folder;

    @Test
    void theCommandsPrintWhatTheGuideShows() throws IOException {
        Needs.nativeParts();
        String guide = Files.readString(Project.root().resolve("docs/find-a-leak.md"));
        List<String> sessions = Pattern.compile("(?ms)^\\$ atomscope (.*?)(?=^\\$ |^```)")
                .matcher(guide)
                .results()
                .map(match -> match.group(1))
                .toList();

        assertThat(sessions).hasSizeGreaterThan(5);
        for (String session : sessions) {
            List<String> lines = session.lines().toList();
            Outcome outcome = Cli.run(arguments(lines.get(0))).expect(session.contains("\nerror ") ? 1 : 0);
            assertThat(outcome.out()).as(lines.get(0)).containsPattern(pattern(lines.subList(1, lines.size())));
        }
    }

    private Object[] arguments(String command) {
        return WORD.matcher(command)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .map(word -> word.endsWith(".atomscope") ? folder.resolve(word) : word)
                .toArray();
    }

    private static String pattern(List<String> quoted) {
        return quoted.stream()
                .map(line ->
                        Stream.of(line.split(" ?…", -1)).map(Pattern::quote).collect(Collectors.joining(".*")))
                .collect(Collectors.joining("\n", "(^|\n)", ""));
    }
}
