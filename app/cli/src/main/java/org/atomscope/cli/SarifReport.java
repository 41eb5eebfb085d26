package org.atomscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.StackEntry;
import org.jspecify.annotations.Nullable;

/** Findings as a SARIF 2.1.0 log with one run. */
final class SarifReport implements ReportFormat {
    private static final String SCHEMA =
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    private final Console console;
    private final Repository repository;
    private final List<Reported> results = new ArrayList<>();

    SarifReport(Console console, Repository repository) {
        this.console = console;
        this.repository = repository;
    }

    @Override
    public void print(String name, List<Checked> runs) {
        results.addAll(Report.findingsOf(runs));
    }

    @Override
    public void finish(Totals totals) throws IOException {
        List<Rule> rules =
                results.stream().map(each -> each.finding().rule()).distinct().toList();
        Map<String, Object> driver = object(
                "name", "Atomscope",
                "version", Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "unknown"),
                "rules", rules.stream().map(SarifReport::rule).toList());
        Map<String, Object> run = object(
                "tool", object("driver", driver),
                "invocations", List.of(object("executionSuccessful", totals.checked() > 0 && totals.unchecked() == 0)),
                "results", results.stream().map(each -> result(each, rules)).toList());
        try (JsonGenerator json = JsonOutput.to(console).useDefaultPrettyPrinter()) {
            write(json, object("$schema", SCHEMA, "version", "2.1.0", "runs", List.of(run)));
        }
        console.println("");
    }

    private static Map<String, Object> rule(Rule rule) {
        return object(
                "id", rule.id(),
                "shortDescription", text(RulesCommand.firstSentence(rule)),
                "fullDescription", text(rule.explanation()),
                "help", text(rule.fix()),
                "defaultConfiguration", object("level", rule.severity().id()));
    }

    private Map<String, Object> result(Reported reported, List<Rule> rules) {
        Finding finding = reported.finding();
        String identity =
                String.join("\n", finding.rule().id(), reported.instance().uri(), reported.stableSite());
        Map<String, Object> properties = object(
                "blame", finding.blame().id(), "plugin", reported.instance().uri(), "count", finding.count());
        if (!reported.scenario().isEmpty()) {
            properties.put("scenario", reported.scenario());
        }
        Map<String, Object> result = object(
                "ruleId", finding.rule().id(),
                "ruleIndex", rules.indexOf(finding.rule()),
                "level", finding.severity().id(),
                "message", text(reported.text()),
                "locations", List.of(object("physicalLocation", location(reported))),
                "partialFingerprints",
                        object(
                                "site/v1",
                                UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString()),
                "properties", properties);
        if (!reported.stack().isEmpty()) {
            result.put(
                    "stacks",
                    List.of(object(
                            "frames", reported.stack().stream().map(this::frame).toList())));
        }
        return result;
    }

    /** GitHub refuses a result with no location, so one with no line here is put on the manifest, or on the root. */
    private Map<String, Object> location(Reported reported) {
        Map<String, Object> source =
                source(reported.finding().file(), reported.finding().line());
        String bundle = reported.instance().definition().bundle();
        if (source == null && !bundle.isEmpty()) {
            source = source(bundle + "/manifest.ttl", 1);
        }
        return source != null ? source : physicalLocation(".", 0);
    }

    private Map<String, Object> frame(StackEntry.Frame frame) {
        Map<String, Object> location = object("message", text(frame.describe()));
        Map<String, Object> source = source(frame.file(), frame.line());
        if (source != null) {
            location.put("physicalLocation", source);
        }
        return object("location", location);
    }

    private @Nullable Map<String, Object> source(String file, int line) {
        String relative = repository.relative(file);
        return relative == null ? null : physicalLocation(relative, line);
    }

    private static Map<String, Object> physicalLocation(String path, int line) {
        String uri = URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
        Map<String, Object> location = object("artifactLocation", object("uri", uri, "uriBaseId", "%SRCROOT%"));
        if (line > 0) {
            location.put("region", object("startLine", line));
        }
        return location;
    }

    /** In SARIF, braces mark a placeholder and square brackets a link. */
    private static Map<String, Object> text(String text) {
        return object("text", text.replace("{", "{{").replace("}", "}}").replace("](", "\\]("));
    }

    private static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            object.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return object;
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Map<?, ?> object) {
            json.writeStartObject();
            for (Map.Entry<?, ?> field : object.entrySet()) {
                json.writeFieldName((String) field.getKey());
                write(json, field.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> array) {
            json.writeStartArray();
            for (Object element : array) {
                write(json, element);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value);
        }
    }
}
