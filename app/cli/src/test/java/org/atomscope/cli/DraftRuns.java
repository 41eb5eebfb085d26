package org.atomscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Project;

/** Runs the example plugins and the scripted draft plugins, and reads what came of it. */
final class DraftRuns {
    static final String EXAMPLE = "urn:atomscope:example:";
    static final String DRAFT = "urn:atomscope:test:draft:";
    static final int SCRIPT_BLOB_SIZE = 512;

    private DraftRuns() {}

    /** Returns the capture. */
    static Path run(Path folder, Object... arguments) throws IOException {
        Needs.nativeParts();
        Path capture = Files.createTempDirectory(folder, "run").resolve("out.atomscope");
        Cli.run(Stream.concat(Stream.of("run", "-o", capture), Stream.of(arguments))
                        .toArray())
                .expect(0);
        return capture;
    }

    /** One script a cycle. A script that starts with {@code @} comes as a blob, and any other as a String; "-" sends nothing. */
    static Path runScripts(Path folder, List<String> scripts, Object... pluginsAndOptions) throws IOException {
        List<String> lines = new ArrayList<>();
        for (String script : scripts) {
            String hex = HexFormat.of().formatHex(script.replace("@", "").getBytes(UTF_8)) + "00";
            String atom = script.startsWith("@")
                    ? "{'type':'atom:Reference','blob':{'type':'urn:test:Script','size':%d,'hex':'%s'}}"
                            .formatted(SCRIPT_BLOB_SIZE, hex)
                    : "{'type':'atom:String','hex':'%s'}".formatted(hex);
            lines.add(
                    script.equals("-")
                            ? ""
                            : "{'cycle':%d,'atom':%s}"
                                    .formatted(lines.size(), atom)
                                    .replace('\'', '"'));
        }
        Path input = Files.write(Files.createTempFile(folder, "input", ".jsonl"), lines);
        return run(
                folder,
                Stream.concat(Stream.of("-i", input, "--cycles", scripts.size()), Stream.of(pluginsAndOptions))
                        .toArray());
    }

    static List<String> verdicts(Path capture) {
        return verdicts(Cli.run("check", capture, "--format", "jsonl").jsonLines().stream()
                .map(finding -> List.of(
                        finding.get("rule").asText(),
                        finding.get("count").asText(),
                        finding.path("bytes").asText("0"))));
    }

    static List<String> verdicts(Findings findings) {
        return verdicts(findings.list().stream()
                .map(finding -> List.of(finding.rule().id(), "" + finding.count(), "" + Math.max(0, finding.bytes()))));
    }

    /** For each rule, such as "reference-leaked 2 200": its count, and the bytes if any leaked. */
    private static List<String> verdicts(Stream<List<String>> findings) {
        Map<String, long[]> totals = new TreeMap<>();
        findings.forEach(finding -> {
            long[] total = totals.computeIfAbsent(finding.get(0), unused -> new long[2]);
            total[0] += Long.parseLong(finding.get(1));
            total[1] += Long.parseLong(finding.get(2));
        });
        List<String> lines = new ArrayList<>();
        totals.forEach((rule, total) -> lines.add(rule + " " + total[0] + (total[1] > 0 ? " " + total[1] : "")));
        return lines;
    }

    /** The facts about references, in order. */
    static List<ReferenceEntry> facts(Path file) throws IOException {
        try (Capture capture = Capture.open(file)) {
            return capture.records(0, Integer.MAX_VALUE).stream()
                    .map(CaptureRecord::entry)
                    .filter(ReferenceEntry.class::isInstance)
                    .map(ReferenceEntry.class::cast)
                    .toList();
        }
    }

    static long destroyed(Path capture) throws IOException {
        return facts(capture).stream()
                .filter(fact -> fact.action() == ReferenceEntry.Action.DESTROYED)
                .count();
    }

    static Path sampleInput(String name) {
        return Project.root().resolve("resources/examples/inputs").resolve(name);
    }
}
