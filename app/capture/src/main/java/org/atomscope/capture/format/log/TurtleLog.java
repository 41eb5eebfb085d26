package org.atomscope.capture.format.log;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.capture.format.forge.Forge;
import org.atomscope.capture.format.forge.Limits;
import org.atomscope.capture.format.forge.Node;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.EventBuffers;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.ImportedInstance;
import org.atomscope.capture.format.turtle.StatementParser;
import org.atomscope.capture.format.turtle.TurtleNodes;
import org.atomscope.capture.format.turtle.TurtleRecords;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Direction;
import org.jspecify.annotations.Nullable;

/** Reads a host's log in which each message is Turtle under a heading, with colour codes and other lines between. */
final class TurtleLog {
    private static final Pattern PREFIX =
            Pattern.compile("\\s*@prefix\\s+([\\w-]{0,40}):\\s*<[^<>\\s]{1,400}>\\s*\\.\\s*");
    private static final Pattern SUBJECT = Pattern.compile("\\s*(\\[]|<[^<>\\s]+>(\\s|$)|(patch|time):\\w+\\s*$)");
    private static final Pattern TURTLE = Pattern.compile("\\s|a |[<\\[\\]()\"]|(patch|time):\\w");
    private static final Pattern QUOTES = Pattern.compile("\\\\.|\"\"\"");
    private static final int MAX_PREFIXES = 100;

    /**
     * What a heading says of its message.
     *
     * @param port empty if it names none
     * @param size that of the atom's body, or -1
     * @param countsHeader whether the size may count the atom's header too
     */
    record Heading(ImportedInstance instance, String port, Direction direction, long size, boolean countsHeader) {}

    private final ImportSource source;
    private final CaptureBuilder capture;
    private final Function<String, @Nullable Heading> headings;
    private final Consumer<String> otherLines;
    private final Map<String, String> prefixes = new HashMap<>();
    private final StringBuilder turtle = new StringBuilder();
    private @Nullable Heading heading;
    private int headingLine;
    private int turtleLine;
    private boolean inString;
    private long cycle;

    private TurtleLog(
            ImportSource source,
            CaptureBuilder capture,
            Function<String, @Nullable Heading> headings,
            Consumer<String> otherLines) {
        this.source = source;
        this.capture = capture;
        this.headings = headings;
        this.otherLines = otherLines;
    }

    /**
     * Such a log tells no times, so each message gets a cycle of its own.
     *
     * @param headings gives null for a line that is no heading
     * @param preamble is told the lines before the first heading
     */
    static void read(
            ImportSource source,
            CaptureBuilder capture,
            Function<String, @Nullable Heading> headings,
            Consumer<String> preamble)
            throws IOException {
        TurtleLog log = new TurtleLog(source, capture, headings, preamble);
        try (BufferedReader text = new BufferedReader(source.text())) {
            int number = 0;
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                log.line(++number, log.inString ? line : ImportSource.withoutColour(line));
            }
        }
        if (!log.turtle.isEmpty()) {
            source.warn("line " + log.headingLine + ": the last message is cut short, and was left out");
        } else if (log.isEmptyMessage()) {
            log.message();
        }
    }

    private void line(int number, String line) throws IOException {
        Heading next = inString || (!turtle.isEmpty() && line.startsWith("\t")) ? null : headings.apply(line);
        if (next != null) {
            if (!turtle.isEmpty()) {
                throw new InputException("line " + turtleLine + ": the message that starts here is never finished");
            } else if (isEmptyMessage()) {
                message();
            } else if (heading != null) {
                source.warn("line " + headingLine + ": the host printed nothing for this message");
            }
            heading = next;
            headingLine = number;
        } else if (heading == null
                || (turtle.isEmpty() && !SUBJECT.matcher(line).lookingAt())) {
            Matcher prefix = PREFIX.matcher(line);
            if (prefix.matches() && prefixes.size() < MAX_PREFIXES) {
                prefixes.put(prefix.group(1), line);
            } else if (headingLine == 0) {
                otherLines.accept(line);
            }
        } else {
            append(number, line);
        }
    }

    private void append(int number, String line) throws IOException {
        turtleLine = turtle.isEmpty() ? number : turtleLine;
        // The line of another program is left empty, so that the numbers of the others hold.
        boolean own = inString || TURTLE.matcher(line).lookingAt();
        turtle.append(own ? line : "").append('\n');
        for (Matcher quotes = QUOTES.matcher(own ? line : ""); quotes.find(); ) {
            inString ^= quotes.group().length() == 3;
        }
        if (turtle.length() > Limits.CHARACTERS) {
            throw ImportSource.atLine(turtleLine, Limits.exceeded("the message has", Limits.CHARACTERS, "character"));
        } else if (own && !inString && line.stripTrailing().endsWith(" .")) {
            message();
        }
    }

    /** For an Object with no class and no properties, sratom prints nothing. */
    private boolean isEmptyMessage() {
        return heading != null && heading.size() == 8;
    }

    private void message() throws IOException {
        Heading title = Objects.requireNonNull(heading);
        List<StatementParser.Statement> found = new ArrayList<>();
        String text = String.join(" ", prefixes.values()) + turtle;
        StatementParser.read(new StringReader(text), "", turtleLine, source::warn, found::add);
        ImportSource.atLine(headingLine, () -> {
            Node atom = Node.typed("atom:Object");
            if (!found.isEmpty()) {
                StatementParser.Statement first = found.get(0);
                atom = TurtleRecords.atomOf(
                        first.subject(), first.arcs(), new TurtleNodes(first.graph(), Dialect.CURRENT));
            }
            Bytes bytes = Forge.bytes(atom, Dialect.CURRENT, capture.ids());
            long size = bytes.length() - 8L;
            long given = Dialect.CURRENT.pad(title.size());
            if (title.size() >= 0
                    && given != Dialect.CURRENT.pad(size)
                    && !(title.countsHeader() && given == Dialect.CURRENT.pad(size) + 8)) {
                source.warn(
                        "line " + headingLine + ": the heading gives " + title.size() + " bytes, but the text makes "
                                + size + "; the message was damaged, or the host could not print all of it");
            }
            capture.event(
                    new EventBuffers.Target(
                            title.instance().stamp(Call.RUN, cycle++),
                            title.port(),
                            title.direction(),
                            Dialect.CURRENT),
                    Event.Timing.FRAMES,
                    0,
                    bytes);
        });
        heading = null;
        turtle.setLength(0);
    }
}
