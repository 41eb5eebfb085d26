package org.atomscope.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.Text;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.summary.Summaries;

/** Prints a line for each record: its number, time, instance if there are several, cycle and frame, channel, summary. */
final class RecordLines {
    private static final int MAX_NAME = 24;

    private final Console console;
    private final int numberWidth;
    private final int nameWidth;

    RecordLines(Console console, Capture capture) {
        this.console = console;
        this.numberWidth = Long.toString(capture.endRecord()).length();
        List<Instance> instances = capture.catalog().instances();
        this.nameWidth = instances.size() < 2
                ? 0
                : instances.stream().mapToInt(each -> name(each).length()).max().orElse(0);
    }

    void print(CaptureRecord record) {
        if (record.kind() == RecordKind.UNKNOWN) {
            return;
        }
        String place = right(Long.toString(record.number()), numberWidth) + " "
                + right(Summaries.time(record.stamp().time()), 8) + "  "
                + (nameWidth == 0 ? "" : left(name(record.instance()), nameWidth))
                + left(Summaries.when(record), 9);
        Console.Style channel = record.direction() == Direction.OUT ? Console.Style.GREEN : Console.Style.CYAN;
        String summary = Summaries.of(record);
        boolean alarming = record.kind() == RecordKind.FAULT || record.kind() == RecordKind.GAP;
        try {
            console.println(console.paint(Console.Style.DIM, place)
                    + console.paint(channel, left(Summaries.where(record), 14))
                    + (alarming ? console.paint(Console.Style.RED, summary) : summary));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String name(Instance instance) {
        return instance.number() == 0
                ? ""
                : Text.printable(Text.shorten(instance.number() + " " + instance.name(), MAX_NAME));
    }

    private static String right(String text, int width) {
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }

    private static String left(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()) + 2);
    }
}
