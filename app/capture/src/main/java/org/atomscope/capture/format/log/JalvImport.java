package org.atomscope.capture.format.log;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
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
import org.atomscope.capture.format.turtle.TurtleImport;
import org.atomscope.capture.format.turtle.TurtleNodes;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Direction;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@code jalv -d} prints. It tells neither port nor time, so each message becomes an event on an unnamed
 * port, in a cycle of its own.
 */
public final class JalvImport {
    private static final Pattern HEADING =
            Pattern.compile("##? (Position|UI => Plugin|Plugin => UI)(?: \\((\\d{1,9}) bytes\\))?(?: ##|:)");
    private static final Pattern COLOUR = Pattern.compile("\u001b\\[[0-9;]*[A-Za-z]");
    private static final Pattern SETTING = Pattern.compile("\\s*(Plugin|Sample rate|Block length):\\s+(\\S+)");
    private static final Pattern SUBJECT = Pattern.compile("\\s*(\\[]|<[^<>\\s]+>(\\s|$)|(patch|time):\\w+\\s*$)");
    private static final Pattern TURTLE = Pattern.compile("\\s|a |[<\\[\\]()\"]|(patch|time):\\w");
    private static final Pattern QUOTES = Pattern.compile("\\\\.|\"\"\"");

    private final ImportSource source;
    private final CaptureBuilder capture;
    private final ImportedInstance instance;
    private final StringBuilder turtle = new StringBuilder();
    private @Nullable MatchResult heading;
    private int headingLine;
    private int turtleLine;
    private boolean inString;
    private long cycle;

    private JalvImport(ImportSource source, CaptureBuilder capture) {
        this.source = source;
        this.capture = capture;
        this.instance = capture.create(0);
    }

    public static boolean hasHeading(String text) {
        return HEADING.matcher(text).find();
    }

    /** Whether the text has the lines with which jalv starts. */
    public static boolean hasBanner(String text) {
        return text.contains("Plugin:  ") && text.contains("Sample rate:  ");
    }

    public static void read(ImportSource source, CaptureBuilder capture) throws IOException {
        JalvImport dump = new JalvImport(source, capture);
        try (BufferedReader text = new BufferedReader(source.text())) {
            int number = 0;
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                dump.line(++number, dump.inString ? line : COLOUR.matcher(line).replaceAll(""));
            }
        }
        if (!dump.turtle.isEmpty()) {
            source.warn("line " + dump.headingLine + ": the last message is cut short, and was left out");
        } else if (dump.isEmptyMessage()) {
            dump.message();
        }
    }

    private void line(int number, String line) throws IOException {
        Matcher next = HEADING.matcher(line);
        if (!inString && next.find() && (turtle.isEmpty() || !line.startsWith("\t"))) {
            if (!turtle.isEmpty()) {
                throw new InputException("line " + turtleLine + ": the message that starts here is never finished");
            } else if (isEmptyMessage()) {
                message();
            } else if (heading != null) {
                source.warn("line " + headingLine + ": jalv printed nothing for this message");
            }
            heading = next.toMatchResult();
            headingLine = number;
        } else if (heading == null
                || (turtle.isEmpty() && !SUBJECT.matcher(line).lookingAt())) {
            setting(line);
        } else {
            turtleLine = turtle.isEmpty() ? number : turtleLine;
            // The line of another program is left empty, so that the numbers of the others hold.
            boolean own = inString || TURTLE.matcher(line).lookingAt();
            turtle.append(own ? line : "").append('\n');
            for (Matcher quotes = QUOTES.matcher(own ? line : ""); quotes.find(); ) {
                inString ^= quotes.group().length() == 3;
            }
            if (turtle.length() > Limits.CHARACTERS) {
                throw ImportSource.atLine(
                        turtleLine, Limits.exceeded("the message has", Limits.CHARACTERS, "character"));
            } else if (own && !inString && line.stripTrailing().endsWith(" .")) {
                message();
            }
        }
    }

    private void setting(String line) {
        Matcher setting = SETTING.matcher(line);
        if (cycle > 0 || !setting.lookingAt()) {
            return;
        }
        String value = setting.group(2);
        if (setting.group(1).equals("Plugin")) {
            instance.setUri(value);
        } else if (value.matches("[1-9]\\d{0,8}") && setting.group(1).equals("Sample rate")) {
            instance.setRate(Integer.parseInt(value));
        } else if (value.matches("[1-9]\\d{0,8}")) {
            instance.setBlock(Integer.parseInt(value));
        }
    }

    /** For an Object with no class and no properties, jalv prints only the heading. */
    private boolean isEmptyMessage() {
        return heading != null && "8".equals(heading.group(2));
    }

    private void message() throws IOException {
        MatchResult title = Objects.requireNonNull(heading);
        List<StatementParser.Statement> found = new ArrayList<>();
        StatementParser.read(new StringReader(turtle.toString()), "", turtleLine, source::warn, found::add);
        ImportSource.atLine(headingLine, () -> {
            Node atom = Node.typed("atom:Object");
            if (!found.isEmpty()) {
                StatementParser.Statement first = found.get(0);
                atom = TurtleImport.atomOf(
                        first.subject(), first.arcs(), new TurtleNodes(first.graph(), Dialect.CURRENT));
            }
            Bytes bytes = Forge.bytes(atom, Dialect.CURRENT, capture.ids());
            long size = bytes.length() - 8L;
            if (title.group(2) != null
                    && Dialect.CURRENT.pad(Long.parseLong(title.group(2))) != Dialect.CURRENT.pad(size)) {
                source.warn(
                        "line " + headingLine + ": the heading gives " + title.group(2) + " bytes, but the text makes "
                                + size + "; the message was damaged, or jalv could not print all of it");
            }
            Direction direction = title.group(1).equals("Plugin => UI") ? Direction.OUT : Direction.IN;
            capture.event(
                    new EventBuffers.Target(instance.stamp(Call.RUN, cycle++), "", direction, Dialect.CURRENT),
                    Event.Timing.FRAMES,
                    0,
                    bytes);
        });
        heading = null;
        turtle.setLength(0);
    }
}
