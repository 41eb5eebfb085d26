package org.atomscope.model.summary;

import java.util.List;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.ValueRange;

/** Says what a record or an atom is, at a glance. Where the plugin describes itself, its labels and units are used. */
public final class Summaries {
    private static final int MAX_LENGTH = 240;
    private static final PluginDescription NO_PLUGIN = PluginDescription.of("", List.of());

    private Summaries() {}

    /** For instance "Note on C4, velocity 100, channel 1" or "Set Gain = 0.5 dB". */
    public static String of(CaptureRecord record) {
        return line(RecordText.of(record));
    }

    public static String of(Atom atom) {
        return of(atom, NO_PLUGIN);
    }

    public static String of(Atom atom, PluginDescription plugin) {
        return line(new AtomText(plugin).message(atom));
    }

    /** An atom as a value in a tree: like its summary, but a number is given without its type. */
    public static String value(Atom atom) {
        return line(new AtomText(NO_PLUGIN).value(atom));
    }

    /** A number with its unit or name, and a remark if it lies outside the range. */
    public static String value(float value, ValueRange range) {
        return line(AtomText.measured(Text.number(value), value, range));
    }

    /** The plugin's label for a property, else a short form of its URI. */
    public static String label(String property, PluginDescription plugin) {
        return line(new AtomText(plugin).label(property));
    }

    /** The channel, with an arrow that points right for what goes to the plugin: "→ control", "← worker". */
    public static String where(CaptureRecord record) {
        String port = record.instance().portName(record.portIndex());
        return line(
                switch (record.kind()) {
                    case EVENT, BUFFER, CONTROL, CONNECT -> (record.direction() == Direction.OUT ? "← " : "→ ") + port;
                    case UI -> record.direction() == Direction.IN ? "UI → " + port : "UI ← " + port;
                    case WORK, WORK_BEGUN, WORK_REFUSED -> "→ worker";
                    case RESPONSE, RESPONSE_DELIVERED, RESPONSE_REFUSED -> "← worker";
                    case URI -> "URI map";
                    case CALL, INSTANCE, FAULT -> record.stamp().call().isUi() ? "UI" : "plugin";
                    case PROCESS, GAP -> "host";
                    default -> record.kind().id();
                });
    }

    /** The cycle, with an event's frame or beat after a colon: "225:17". Empty before the first cycle. */
    public static String when(CaptureRecord record) {
        long cycle = record.stamp().cycle();
        Event event = record.event();
        if (event == null || event.timing() == Event.Timing.UNTIMED) {
            return cycle < 0 || record.instance().number() == 0 ? "" : Long.toString(cycle);
        }
        return cycle + ":"
                + switch (event.timing()) {
                    case BEATS -> "beat " + Text.number(event.beat());
                    case MISSING -> "?";
                    default -> Long.toString(event.frame());
                };
    }

    /** Seconds since the capture began, to the millisecond. */
    public static String time(long nanoseconds) {
        long millis = Math.max(0, nanoseconds / 1_000_000);
        return millis / 1000 + "." + Long.toString(1000 + millis % 1000).substring(1);
    }

    private static String line(String text) {
        return Text.printable(Text.shorten(text, MAX_LENGTH));
    }
}
