package org.atomscope.desktop.filter;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atomscope.desktop.analysis.Vocabulary;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.filter.FilterException;
import org.atomscope.model.filter.Filters;
import org.atomscope.model.filter.Selector;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Instance;

/**
 * Something that could be typed next.
 *
 * @param start where the word that it replaces begins
 */
record Completion(int start, String text, String help) {
    private static final int LIMIT = 200;
    private static final String NAME = "(<[^<>\\s]*>|[\\w.:-]+)";
    private static final Pattern WORD = Pattern.compile("(<[a-z][^<>\\s]*|\"[^\"]*|[\\w.:-]*)$");
    private static final Pattern COMPARISON =
            Pattern.compile(NAME + "\\s*([=!<>]=|[<>=]|\\scontains\\s|\\sin\\s)\\s*$");
    private static final Pattern CONDITION = Pattern.compile("(^|&&|\\|\\||[(!]|\\b(and|or|not)\\s)\\s*$");
    private static final Pattern AFTER_NAME =
            Pattern.compile("(^|&&|\\|\\||[(!]|\\b(and|or|not)\\s)\\s*" + NAME + "\\s+$");

    /** The words of one capture. */
    record Words(
            Catalog catalog,
            Set<String> types,
            Set<String> classes,
            Set<String> keys,
            Set<String> values,
            List<String> rules) {
        /** Not for the UI thread. */
        static Words of(Session session) {
            List<String> rules = session.analysis().findings().list().stream()
                    .map(finding -> finding.rule().id())
                    .toList();
            return session.analysis().read(results -> {
                Vocabulary seen = results.vocabulary();
                return new Words(
                        session.capture().catalog(), seen.types(), seen.classes(), seen.keys(), seen.values(), rules);
            });
        }
    }

    /** What could follow the text before the caret. Those that start with the word at hand come first. */
    static List<Completion> after(String text, Words words) {
        int start = wordStart(text);
        String word = text.substring(start).toLowerCase(Locale.ROOT);
        String core = word.replaceFirst("^[<\"]", "");
        List<Completion> found = new ArrayList<>();
        candidates(text.substring(0, start), words).forEach((candidate, help) -> {
            if (candidate.toLowerCase(Locale.ROOT).contains(core)) {
                found.add(new Completion(start, candidate, help));
            }
        });
        found.sort(Comparator.comparing(
                each -> !each.text().toLowerCase(Locale.ROOT).startsWith(word)));
        boolean done = found.stream().anyMatch(each -> each.text().equalsIgnoreCase(word));
        return done ? List.of() : found.stream().limit(LIMIT).toList();
    }

    private static int wordStart(String text) {
        boolean inQuotes =
                text.replace("\\\"", "").chars().filter(c -> c == '"').count() % 2 == 1;
        if (inQuotes) {
            return text.lastIndexOf('"');
        }
        Matcher word = WORD.matcher(text).region(text.lastIndexOf('"') + 1, text.length());
        return word.find() ? word.start() : text.length();
    }

    private static Map<String, String> candidates(String before, Words words) {
        Map<String, String> all = new LinkedHashMap<>();
        Matcher comparison = COMPARISON.matcher(before);
        if (CONDITION.matcher(before).find()) {
            all.putAll(Selector.fields());
            uris(words.keys()).forEach(key -> all.put(key, "a property in this capture"));
        } else if (AFTER_NAME.matcher(before).find()) {
            Stream.of("==", "!=", ">", ">=", "<", "<=", "in", "contains").forEach(operator -> all.put(operator, ""));
        } else if (comparison.find()) {
            values(comparison.group(1), words).forEach(value -> all.put(value, ""));
        }
        return all;
    }

    private static Stream<String> values(String field, Words words) {
        List<Instance> instances = words.catalog().instances();
        return switch (field) {
            case "type" -> uris(words.types());
            case "otype" -> uris(words.classes());
            case "plugin" ->
                uris(instances.stream()
                        .map(Instance::uri)
                        .filter(uri -> !uri.isEmpty())
                        .toList());
            case "instance" -> instances.stream().map(instance -> Integer.toString(instance.number()));
            case "finding" -> words.rules().stream();
            case "port" ->
                instances.stream()
                        .flatMap(instance -> instance.description().ports().stream())
                        .sorted(Comparator.comparing(port -> !port.type().carriesMessages()))
                        .map(port -> port.symbol().matches("\\w+") ? port.symbol() : Filters.quoted(port.symbol()));
            default -> field.contains(":") ? uris(words.values()) : choices(field);
        };
    }

    private static Stream<String> choices(String field) {
        try {
            return Selector.parse(field).choices().stream();
        } catch (FilterException e) {
            return Stream.empty();
        }
    }

    private static Stream<String> uris(Collection<String> uris) {
        return uris.stream().map(Filters::uri).sorted();
    }
}
