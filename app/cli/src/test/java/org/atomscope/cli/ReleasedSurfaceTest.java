package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.atomscope.model.check.Checker;
import org.atomscope.model.finding.Rule;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Holds the promise that a program written against a release keeps working. config/released lists what has been
 * released, and a line is never taken out. Run with {@code -Dreleased.add} to add what is new.
 */
class ReleasedSurfaceTest extends Runs {
    @Test
    void theModelKeepsItsPublicClasses() throws Exception {
        assertKept("model.txt", ModelSignatures.list(true), ModelSignatures.list(false));
    }

    @Test
    void everyRuleKeepsItsId() throws IOException {
        List<String> ids = Checker.rules().stream().map(Rule::id).toList();

        assertKept("rules.txt", ids, ids);
    }

    @Test
    void everyCommandKeepsItsFlags() throws IOException {
        SortedSet<String> lines = new TreeSet<>();
        CommandLine whole = Main.wholeParser();
        describe("atomscope", whole, lines);
        whole.getSubcommands().forEach((name, command) -> describe(name, command, lines));

        assertKept("commands.txt", lines, lines);
    }

    @Test
    void jsonKeepsItsFieldsAndTheirTypes() throws IOException {
        Path versions = Project.root().resolve("app/capture/src/test/resources/versions");
        Path input = lines(
                midi(0, 0, "903C64"),
                midi(1, 0, "803C40"),
                "{\"cycle\":1,\"kind\":\"control\",\"port\":\"shift\",\"value\":3}");
        List<Path> captures = List.of(
                versions.resolve("1.atomscope"),
                versions.resolve("1-jalv.atomscope"),
                capture(0, "run", "urn:case:needs-order-ok", "-i", input),
                capture(0, "run", "urn:case:needs-order-ok", "-i", lines(midi(0, 0, "903D64"))),
                capture(0, "run", EXAMPLE + "heap-leaked", EXAMPLE + "audio-thread-allocation", "-i", notes()),
                capture(1, "run", HOSTED + "fragile", "-i", lines(midi(1, 0, "906464"), midi(4, 2, "906564"))));
        SortedSet<String> fields = new TreeSet<>();
        for (Path capture : captures) {
            collect(fields, "show", capture, "--format", "jsonl");
            collect(fields, "check", capture, "--format", "jsonl");
            collect(fields, "refs", capture, "--format", "jsonl", "--stacks");
            describe("stats ", Cli.run("stats", capture, "--format", "json").json(), fields);
        }
        collect(fields, "diff", captures.get(2), captures.get(3), "--format", "jsonl");

        assertKept("json.txt", fields, fields);
    }

    private static Path notes() {
        return Project.root().resolve("resources/examples/inputs/notes.jsonl");
    }

    private static void describe(String name, CommandLine command, Set<String> lines) {
        lines.add(name + " needs "
                + command.getCommandSpec().requiredArgs().stream()
                        .map(argument -> argument instanceof OptionSpec option ? option.longestName() : "an argument")
                        .sorted()
                        .toList());
        for (OptionSpec option : command.getCommandSpec().options()) {
            for (String flag : option.names()) {
                lines.add(name + " " + flag + (option.arity().min() > 0 ? " VALUE" : ""));
                if (option.isMultiValue()) {
                    lines.add(name + " " + flag + " may be repeated");
                }
                choices(option).forEach(choice -> lines.add(name + " " + flag + " " + choice));
            }
        }
    }

    private static List<String> choices(ArgSpec argument) {
        return argument.paramLabel().contains("|")
                ? List.of(argument.paramLabel().split("\\|"))
                : List.of();
    }

    private static void collect(Set<String> fields, Object... command) {
        for (JsonNode line : Cli.run(command).jsonLines()) {
            String kind = command[0].equals("show") ? line.path("kind").asText() + " " : "";
            describe(command[0] + " " + kind, line, fields);
        }
    }

    /** Atoms are alike wherever they stand, and a key with a colon is a URI of the traffic, not a field. */
    private static void describe(String path, JsonNode value, Set<String> fields) {
        if (value.isArray()) {
            value.forEach(item -> describe(path, item, fields));
        }
        value.properties().forEach(field -> {
            String key = field.getKey();
            boolean ofTraffic = key.contains(":");
            if (!ofTraffic) {
                fields.add(path + key + ": "
                        + field.getValue().getNodeType().name().toLowerCase(Locale.ROOT));
            }
            describe(
                    ofTraffic || key.equals("atom") || key.equals("properties") ? "atom " : path + key + ".",
                    field.getValue(),
                    fields);
        });
    }

    private static void assertKept(String list, Collection<String> working, Collection<String> offered)
            throws IOException {
        Path file = Project.root().resolve("config/released").resolve(list);
        SortedSet<String> released = new TreeSet<>(Files.readAllLines(file));
        if (System.getProperty("released.add") != null) {
            released.addAll(offered);
            Files.write(file, released);
        }

        assertThat(released).isNotEmpty();
        assertThat(released.stream().filter(line -> !working.contains(line)))
                .as("released, and now gone or changed")
                .isEmpty();
        // Which fields a run shows can vary, so only the other lists must be complete.
        if (!list.equals("json.txt")) {
            assertThat(offered.stream().filter(line -> !released.contains(line)))
                    .as("public, and not yet listed as released")
                    .isEmpty();
        }
    }
}
