package org.atomscope.model.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.atomscope.model.Text;
import org.atomscope.model.filter.Attribute.Kind;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Prefixes;

/** Reads one filter, or one field, by recursive descent. */
final class Parser {
    private static final int MAX_DEPTH = 100;
    private static final Pattern PREFIXED = Pattern.compile("([a-z0-9]+):[\\w-]*");

    private final String text;
    private final Scanner in;
    private boolean needsFacts;
    private int depth;

    Parser(String text) {
        this.text = text;
        this.in = new Scanner(text);
    }

    Filter filter() {
        Condition condition = chain(true);
        if (!in.atEnd()) {
            throw in.expected("an operator such as ==, && or ||");
        }
        return new Filter(text, condition, needsFacts);
    }

    Attribute wholeAttribute() {
        Attribute attribute = attribute();
        if (!in.atEnd()) {
            throw in.expected("nothing after the field");
        }
        return attribute;
    }

    /** Alternatives, or else conditions that must all hold. The first part that gives {@code any} decides. */
    private Condition chain(boolean any) {
        List<Condition> list = new ArrayList<>();
        do {
            list.add(any ? chain(false) : single());
        } while (in.take(any ? "||" : "&&") || in.takeWord(any ? "or" : "and"));
        Condition[] parts = list.toArray(Condition[]::new);
        return parts.length == 1
                ? parts[0]
                : (record, facts) -> {
                    for (Condition part : parts) {
                        if (part.test(record, facts) == any) {
                            return any;
                        }
                    }
                    return !any;
                };
    }

    private Condition single() {
        if (++depth > MAX_DEPTH) {
            throw in.error("the filter is nested more than " + MAX_DEPTH + " deep");
        }
        Condition condition;
        if (in.take("!") || in.takeWord("not")) {
            Condition inner = single();
            condition = (record, facts) -> !inner.test(record, facts);
        } else if (in.take("(")) {
            condition = chain(true);
            if (!in.take(")")) {
                throw in.expected("a closing )");
            }
        } else if (in.sees("\"") || in.sees("'")) {
            condition = anywhere(in.value());
        } else {
            condition = comparison(attribute());
        }
        depth--;
        return condition;
    }

    private static Condition anywhere(String wanted) {
        Pattern pattern = Pattern.compile(wanted, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        Predicate<Object> test = value -> pattern.matcher(value.toString()).find();
        TextSearch search = new TextSearch(test);
        return (record, facts) -> search.test(record, facts) || test.test(Summaries.of(record));
    }

    private Attribute attribute() {
        int start = in.mark();
        String name = in.sees("<") ? "" : in.name();
        boolean isAtom = name.equals("atom");
        if (!name.isEmpty() && !name.contains(":") && !(isAtom && (in.sees("[") || in.sees("/")))) {
            return named(name, start);
        }
        String first = isAtom ? null : key(name);
        List<PropertyPath.Step> steps = new ArrayList<>();
        while (in.sees("/") || in.sees("[")) {
            steps.add(in.take("/") ? new PropertyPath.Step(key(in.sees("<") ? "" : in.name()), 0) : index());
        }
        return new Attribute(
                text.substring(start, in.mark()).strip(), "", Kind.ANY, List.of(), new PropertyPath(first, steps));
    }

    private Attribute named(String name, int start) {
        String lower = name.toLowerCase(Locale.ROOT);
        Attribute attribute = Attributes.all().get(lower);
        if (attribute == null) {
            String hint = Attributes.all().keySet().stream()
                    .filter(known -> resembles(known, lower))
                    .findFirst()
                    .map(known -> "; did you mean " + known + "?")
                    .orElse("; to search for text, put it in quotes");
            throw new FilterException(
                    "there is no field \"" + Text.shorten(name, 40) + "\"" + hint, start, start + name.length());
        }
        needsFacts |= attribute.kind() == Kind.FACT;
        return attribute;
    }

    /** The same but for a prefix such as "midi.", or for a slip of one or two characters in one place. */
    private static boolean resembles(String known, String given) {
        int shorter = Math.min(known.length(), given.length());
        int head = 0;
        while (head < shorter && known.charAt(head) == given.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter
                && known.charAt(known.length() - 1 - tail) == given.charAt(given.length() - 1 - tail)) {
            tail++;
        }
        return known.endsWith("." + given)
                || (head + tail >= 3 && Math.max(known.length(), given.length()) - head - tail <= 2);
    }

    /** The URI of a prefixed name that was just read, or if that is empty of one in angle brackets. */
    private String key(String name) {
        if (name.isEmpty()) {
            if (!in.sees("<")) {
                throw in.expected("a field or a property");
            }
            return in.uri().intern();
        }
        String uri = Prefixes.expand(name);
        if (name.endsWith(":") && Prefixes.all().containsKey(name.substring(0, name.length() - 1))) {
            throw in.error("expected a name after \"" + name + "\"");
        } else if (uri.equals(name)) {
            throw in.error("\"" + Text.shorten(name, 40) + "\" has no standard prefix; put a whole URI in < and >");
        }
        return uri.intern();
    }

    private PropertyPath.Step index() {
        in.take("[");
        String digits = in.name();
        if (!digits.matches("[0-9]{1,9}") || !in.take("]")) {
            throw in.error("expected an index such as [0]");
        }
        return new PropertyPath.Step(null, Integer.parseInt(digits));
    }

    private Condition comparison(Attribute attribute) {
        if (in.take("==") || in.take("=")) {
            return any(attribute, literal(attribute)::equalTo);
        } else if (in.take("!=")) {
            return none(attribute, literal(attribute)::equalTo);
        } else if (in.take("<=")) {
            return ordered(attribute, -1, 0);
        } else if (in.take(">=")) {
            return ordered(attribute, 0, 1);
        } else if (in.take("<")) {
            return ordered(attribute, -1, -1);
        } else if (in.take(">")) {
            return ordered(attribute, 1, 1);
        } else if (in.takeWord("in")) {
            return any(attribute, set(attribute));
        } else if (in.takeWord("contains")) {
            String part = spelled(attribute, in.value());
            boolean prefixed = part.contains(":");
            return any(
                    attribute,
                    value -> value.toString().contains(part)
                            || (prefixed
                                    && Prefixes.abbreviate(value.toString()).contains(part)));
        } else if (in.takeWord("matches")) {
            Pattern pattern = pattern();
            return any(attribute, value -> pattern.matcher(value.toString()).find());
        }
        return any(attribute, value -> !Boolean.FALSE.equals(value));
    }

    private Condition ordered(Attribute attribute, int least, int most) {
        Literal literal = literal(attribute);
        return any(attribute, value -> {
            int order = literal.compare(value);
            return order >= least && order <= most;
        });
    }

    /** A range, or values and ranges in brackets of any kind. */
    private Predicate<Object> set(Attribute attribute) {
        String close = in.take("(") ? ")" : in.take("{") ? "}" : in.take("[") ? "]" : "";
        if (close.isEmpty()) {
            return range(attribute, true);
        }
        List<Predicate<Object>> members = new ArrayList<>();
        do {
            members.add(range(attribute, false));
        } while (in.take(","));
        if (!in.take(close)) {
            throw in.expected("a comma or " + close);
        }
        return value -> {
            for (Predicate<Object> member : members) {
                if (member.test(value)) {
                    return true;
                }
            }
            return false;
        };
    }

    private Predicate<Object> range(Attribute attribute, boolean required) {
        int start = in.mark();
        Literal low = literal(attribute);
        if (!in.take("..")) {
            if (required) {
                throw in.error("expected a range such as 100..200, or a list such as (1, 2)", start);
            }
            return low::equalTo;
        }
        Literal high = literal(attribute);
        if (!low.isNumber() || !high.isNumber()) {
            throw in.error("the ends of a range must be numbers", start);
        }
        return value -> {
            int order = low.compare(value);
            return (order == 0 || order == 1) && high.compare(value) <= 0;
        };
    }

    private Pattern pattern() {
        try {
            return Pattern.compile(in.value(), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        } catch (PatternSyntaxException e) {
            throw in.error("this is not a regular expression: " + e.getDescription());
        }
    }

    /** Refuses a value that the field can never have, which would else match nothing without a word. */
    private Literal literal(Attribute attribute) {
        boolean bare = !in.sees("<") && !in.sees("\"") && !in.sees("'");
        Literal literal = new Literal(spelled(attribute, in.value()));
        String given = literal.text();
        if ((attribute.kind() == Kind.NUMBER || attribute.kind() == Kind.NOTE) && !literal.isNumber()) {
            throw in.error(attribute.name() + " is a number, and \"" + Text.shorten(given, 40) + "\" is not");
        } else if (!attribute.choices().isEmpty() && !attribute.choices().contains(given)) {
            throw in.error(attribute.name() + " is one of " + String.join(", ", attribute.choices()));
        } else if (attribute.kind() == Kind.URI && bare && !isUri(given)) {
            throw in.error(attribute.name() + " is a URI: give a prefixed name such as patch:Set, or a URI in < and >");
        }
        return literal;
    }

    private static boolean isUri(String given) {
        Matcher prefixed = PREFIXED.matcher(given);
        return prefixed.matches()
                ? prefixed.group(1).equals("urn") || Prefixes.all().containsKey(prefixed.group(1))
                : given.contains(":") || given.startsWith("#");
    }

    private static String spelled(Attribute attribute, String given) {
        if (attribute.kind() == Kind.HEX) {
            return given.replace(" ", "").toUpperCase(Locale.ROOT);
        }
        for (int note = 0; attribute.kind() == Kind.NOTE && note < 128; note++) {
            if (MidiMessage.noteName(note).equalsIgnoreCase(given)) {
                return Integer.toString(note);
            }
        }
        return attribute.choices().isEmpty() ? given : given.toLowerCase(Locale.ROOT);
    }

    private static Condition any(Attribute attribute, Predicate<Object> test) {
        if (attribute.kind() == Kind.TEXT) {
            return new TextSearch(test);
        }
        Attribute.Getter getter = attribute.getter();
        return (record, facts) -> {
            Object value = getter.get(record, facts);
            return value != null && (isSeveral(value) ? !noneIn((List<?>) value, test) : test.test(value));
        };
    }

    /** False for a record that lacks the field. */
    private static Condition none(Attribute attribute, Predicate<Object> test) {
        if (attribute.kind() == Kind.TEXT) {
            Condition present = new TextSearch(value -> true);
            Condition equal = new TextSearch(test);
            return (record, facts) -> present.test(record, facts) && !equal.test(record, facts);
        }
        Attribute.Getter getter = attribute.getter();
        return (record, facts) -> {
            Object value = getter.get(record, facts);
            if (value != null && isSeveral(value)) {
                return !((List<?>) value).isEmpty() && noneIn((List<?>) value, test);
            }
            return value != null && !test.test(value);
        };
    }

    /** The tests for classes come first, since a failing test for an interface is slow. */
    private static boolean isSeveral(Object value) {
        return !(value instanceof String) && !(value instanceof Number) && value instanceof List<?>;
    }

    private static boolean noneIn(List<?> values, Predicate<Object> test) {
        return values.isEmpty() || values.stream().noneMatch(test);
    }
}
