package org.atomscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.atomscope.capture.BadFileException;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.format.reading.TextReader;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.jspecify.annotations.Nullable;

/**
 * Findings that an author has accepted, as JSON Lines. An entry names no line number, so it survives edits that move
 * lines. It accepts one line of source, so a second fault in the same function is new. That something was not checked
 * is never accepted.
 */
final class Baseline {
    private record Key(String rule, String blame, String plugin, String place) {
        Key(Reported reported) {
            this(
                    reported.finding().rule().id(),
                    reported.finding().blame().id(),
                    reported.instance().uri(),
                    reported.stableSite());
        }
    }

    /** The code is a hash of the line's text, which tells apart the entries of one key. It may be empty. */
    private record Accepted(Key key, Severity severity, String code) {
        boolean covers(Accepted found) {
            return key.equals(found.key) && severity.compareTo(found.severity) >= 0;
        }
    }

    private final Repository repository;
    private final List<Accepted> entries = new ArrayList<>();
    private final @Nullable Path output;

    /** With an output, every finding is accepted and written there. */
    Baseline(@Nullable Path input, @Nullable Path output, Repository repository) throws IOException {
        this.repository = repository;
        this.output = output;
        if (input != null && output == null) {
            read(input);
        }
        if (output != null) {
            // Fails now, and not after a long test.
            OutputFile.create(output).close();
        }
    }

    /** Takes all findings of a capture or a plugin, and returns those that are new, in order. */
    List<Reported> unaccepted(List<Reported> findings) {
        if (output == null && entries.isEmpty()) {
            return findings;
        }
        Map<List<Object>, Accepted> sites = new LinkedHashMap<>();
        for (Reported reported : findings) {
            if (!reported.isAboutCoverage()) {
                sites.merge(site(reported), entry(reported), (one, other) -> one.covers(other) ? one : other);
            }
        }
        if (output != null) {
            entries.addAll(sites.values());
        }
        List<Accepted> unused = new ArrayList<>(entries);
        sites.values().removeIf(found -> take(unused, entry -> entry.covers(found) && entry.code.equals(found.code)));
        sites.values().removeIf(found -> take(unused, entry -> entry.covers(found)));
        return findings.stream()
                .filter(reported -> reported.isAboutCoverage() || sites.containsKey(site(reported)))
                .toList();
    }

    /** Does nothing unless there is an output. An incomplete run must not replace a good baseline. */
    void write(Console console, boolean complete) throws IOException {
        if (output == null) {
            return;
        } else if (!complete) {
            console.warn(output + " was not written, since a plugin did not run");
            return;
        }
        List<String> lines = new ArrayList<>();
        for (Accepted entry : entries) {
            lines.add(line(entry));
        }
        Collections.sort(lines);
        try (OutputFile file = OutputFile.create(output)) {
            file.stream().write(String.join("", lines).getBytes(UTF_8));
            file.commit();
        }
        console.warn("wrote " + Text.count(lines.size(), "finding") + " to " + output);
    }

    /** The instances of a plugin share their sites. */
    private static List<Object> site(Reported reported) {
        return List.of(new Key(reported), reported.site());
    }

    private Accepted entry(Reported reported) {
        Finding finding = reported.finding();
        String code = repository.line(finding.file(), finding.line());
        return new Accepted(
                new Key(reported),
                finding.severity(),
                code.isEmpty() ? "" : HexFormat.of().toHexDigits(code.hashCode()));
    }

    private static boolean take(List<Accepted> unused, Predicate<Accepted> test) {
        return unused.stream().filter(test).findFirst().map(unused::remove).orElse(false);
    }

    private static String line(Accepted entry) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeStringField("plugin", entry.key.plugin);
            json.writeStringField("rule", entry.key.rule);
            json.writeStringField("severity", entry.severity.id());
            json.writeStringField("blame", entry.key.blame);
            json.writeStringField("place", entry.key.place);
            if (!entry.code.isEmpty()) {
                json.writeStringField("code", entry.code);
            }
            json.writeEndObject();
        }
        return text + "\n";
    }

    private void read(Path input) throws IOException {
        if (!Files.exists(input) || Files.isDirectory(input)) {
            throw new BadFileException(input, ": there is no such baseline; --write-baseline makes one");
        }
        try (BufferedReader in = new BufferedReader(TextReader.open(Files.newInputStream(input), warning -> {}))) {
            int number = 1;
            for (String line = in.readLine(); line != null; line = in.readLine(), number++) {
                if (!line.isBlank() && !line.strip().startsWith("#")) {
                    Accepted entry = parse(line);
                    if (entry == null) {
                        throw new BadFileException(
                                input,
                                ": line " + number + " is not a baseline's JSON object with rule, severity, blame,"
                                        + " plugin and place");
                    }
                    entries.add(entry);
                }
            }
        }
    }

    private static @Nullable Accepted parse(String line) throws IOException {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = new JsonFactory().createParser(line)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                return null;
            }
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                fields.put(name, json.nextTextValue());
                json.skipChildren();
            }
        } catch (JsonProcessingException e) {
            return null;
        }
        String rule = fields.get("rule");
        String blame = fields.get("blame");
        String plugin = fields.get("plugin");
        String place = fields.get("place");
        for (Severity severity : Severity.values()) {
            if (severity.id().equals(fields.get("severity"))
                    && rule != null
                    && blame != null
                    && plugin != null
                    && place != null) {
                return new Accepted(
                        new Key(rule, blame, plugin, place),
                        severity,
                        Objects.requireNonNullElse(fields.get("code"), ""));
            }
        }
        return null;
    }
}
