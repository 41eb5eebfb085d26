package org.atomscope.capture.format.log;

import java.io.IOException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.FileStart;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.ImportedInstance;
import org.atomscope.capture.format.reading.Importer;
import org.atomscope.model.record.Direction;
import org.jspecify.annotations.Nullable;

/** Reads what {@code jalv -d} prints. It tells no port, so each message becomes an event on an unnamed one. */
public final class JalvImporter implements Importer {
    private static final Pattern HEADING =
            Pattern.compile("##? (Position|UI => Plugin|Plugin => UI)(?: \\((\\d{1,9}) bytes\\))?(?: ##|:)");
    private static final Pattern SETTING = Pattern.compile("\\s*(Plugin|Sample rate|Block length):\\s+(\\S+)");

    @Override
    public String name() {
        return "jalv";
    }

    @Override
    public String title() {
        return "jalv -d output";
    }

    @Override
    public Set<Option> options() {
        return Set.of(Option.BLOCK_AND_RATE);
    }

    @Override
    public Match recognise(FileStart start) {
        String text = start.text();
        return Match.likelyIf(
                HEADING.matcher(text).find() || (text.contains("Plugin:  ") && text.contains("Sample rate:  ")));
    }

    @Override
    public void read(ImportSource source, CaptureBuilder capture) throws IOException {
        ImportedInstance instance = capture.create(0);
        TurtleLog.read(source, capture, line -> heading(line, instance), line -> setting(line, instance));
    }

    private static TurtleLog.@Nullable Heading heading(String line, ImportedInstance instance) {
        Matcher heading = HEADING.matcher(line);
        if (!heading.find()) {
            return null;
        }
        Direction direction = heading.group(1).equals("Plugin => UI") ? Direction.OUT : Direction.IN;
        return new TurtleLog.Heading(
                instance, "", direction, heading.group(2) == null ? -1 : Long.parseLong(heading.group(2)), false);
    }

    private static void setting(String line, ImportedInstance instance) {
        Matcher setting = SETTING.matcher(line);
        if (!setting.lookingAt()) {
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
}
