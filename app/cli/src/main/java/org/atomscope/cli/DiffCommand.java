package org.atomscope.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.capture.diff.CaptureDiff;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Event;
import org.atomscope.model.diff.Change;
import org.atomscope.model.diff.DiffOptions;
import org.atomscope.model.diff.Difference;
import org.atomscope.model.diff.PortEvent;
import org.atomscope.model.diff.TrafficDiff;
import org.atomscope.model.record.Direction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = "Compare the port traffic of two captures, by URI and not by number.",
        footer = "Exit status: 0 the same, 1 they differ.")
final class DiffCommand extends Subcommand {
    enum Format {
        TEXT,
        JSONL
    }

    private static final int SHOWN_CHANGES = 20;

    @Parameters(index = "0", paramLabel = "A", description = "A capture, a file that can be imported, or -.")
    Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "B", description = "The one to compare it with.")
    Path second = Path.of("");

    @Option(
            names = "--ignore",
            paramLabel = "PROPERTY",
            description = "Leave out a property, such as time:frame, and each patch:Set of it. May be repeated.")
    List<String> ignored = new ArrayList<>();

    @Option(names = "--tolerance", paramLabel = "X", description = "Let a Float or a Double differ by this much.")
    double tolerance;

    @Option(names = "--ignore-time", description = "Compare the order of events, and not their cycles and frames.")
    boolean ignoreTime;

    @Option(names = "--state", description = "Also compare the state that each instance last saved.")
    boolean state;

    @Option(names = "--dir", paramLabel = "in|out", description = "Compare only inputs, or only outputs.")
    @Nullable
    Direction direction;

    @Option(
            names = "--instance",
            paramLabel = "N[:M]",
            description = "Compare only instance N of A, with instance M of B or its best match.")
    @Nullable
    String instances;

    @Option(names = "--format", paramLabel = "text|jsonl", description = "The default is text.")
    Format format = Format.TEXT;

    @Mixin
    InputOptions input = new InputOptions();

    @Override
    public Integer call() throws IOException {
        DiffOptions options = options();
        if (OutputFile.isStandard(first) && OutputFile.isStandard(second)) {
            throw new IOException("only one of A and B can be standard input");
        }
        try (Capture left = input.open(first);
                Capture right = input.open(second);
                JsonGenerator json = JsonOutput.to(console())) {
            TrafficDiff.Result result = CaptureDiff.compare(left, right, options, row -> print(row, json));
            if (format == Format.TEXT) {
                console().println(result.summary());
            }
            result.notes().forEach(console()::warn);
            console().warnAbout(left);
            console().warnAbout(right);
            return result.differences() == 0 ? OK : FOUND;
        }
    }

    private DiffOptions options() {
        DiffOptions options = DiffOptions.EXACT
                .ignoring(DiffOptions.properties(String.join(" ", ignored)))
                .tolerating(tolerance)
                .ignoringTime(ignoreTime)
                .withState(state)
                .only(direction);
        if (instances == null) {
            return options;
        }
        Matcher numbers =
                Pattern.compile("([1-9]\\d{0,8})(?::([1-9]\\d{0,8}))?").matcher(instances);
        if (!numbers.matches()) {
            throw new InputException("--instance takes a number from 1, or two as in 3:1, not '" + instances + "'");
        }
        return options.instances(
                Integer.parseInt(numbers.group(1)), numbers.group(2) == null ? 0 : Integer.parseInt(numbers.group(2)));
    }

    private void print(Difference row, JsonGenerator json) {
        if (row.kind() == Difference.Kind.SAME) {
            return;
        }
        try {
            if (format == Format.JSONL) {
                printJson(row, json);
            } else {
                printText(row);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void printText(Difference row) throws IOException {
        PortEvent event = row.either();
        String place = event.instance().name() + " " + event.where() + " at " + event.time();
        console().println(console().paint(Console.Style.BOLD, row.kind().id() + ": " + Text.printable(place.strip())));
        printSide("  - ", row.left(), Console.Style.RED);
        printSide("  + ", row.right(), Console.Style.GREEN);
        List<Change> changes = row.changes();
        for (Change change : changes.subList(0, Math.min(SHOWN_CHANGES, changes.size()))) {
            console().println("    " + change);
        }
        if (changes.size() > SHOWN_CHANGES) {
            console().println("    and " + Text.grouped(changes.size() - SHOWN_CHANGES) + " more");
        }
    }

    private void printSide(String sign, @Nullable PortEvent event, Console.Style style) throws IOException {
        if (event != null) {
            console().println(console().paint(style, sign + "#" + event.record() + "  " + event.summary()));
        }
    }

    private static void printJson(Difference row, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("difference", row.kind().id());
        writeSide(json, "a", row.left());
        writeSide(json, "b", row.right());
        json.writeArrayFieldStart("changes");
        for (Change change : row.changes()) {
            json.writeStartObject();
            json.writeFieldName("path");
            json.writeArray(
                    change.path().toArray(String[]::new), 0, change.path().size());
            json.writeStringField("a", change.left());
            json.writeStringField("b", change.right());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
    }

    private static void writeSide(JsonGenerator json, String name, @Nullable PortEvent side) throws IOException {
        if (side == null) {
            return;
        }
        json.writeObjectFieldStart(name);
        json.writeNumberField("record", side.record());
        json.writeStringField("plugin", side.instance().uri());
        json.writeNumberField("instance", side.instance().number());
        json.writeStringField("port", side.portName());
        json.writeStringField("dir", side.direction().id());
        json.writeNumberField("cycle", side.cycle());
        if (side.event().timing() == Event.Timing.BEATS) {
            json.writeNumberField("beat", side.event().beat());
        } else {
            json.writeNumberField("frame", side.event().frame());
        }
        json.writeStringField("summary", side.summary());
        json.writeEndObject();
    }
}
