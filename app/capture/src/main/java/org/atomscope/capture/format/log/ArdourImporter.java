package org.atomscope.capture.format.log;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

/** Reads Ardour's debug output of the atoms that pass between plugins and their UIs. Each plugin's name is an instance. */
public final class ArdourImporter implements Importer {
    private static final Pattern HEADING = Pattern.compile(
            "(UI ?[-=]> ?)?Plugin ?\\[(.{0,200}?)](?: ?([-=]>|<[-=]) ?UI)?:? port (\\d{1,9})(?: \\((\\d{1,9}) bytes\\))?");

    @Override
    public String name() {
        return "ardour";
    }

    @Override
    public String title() {
        return "Ardour's atom debug output";
    }

    @Override
    public Set<Option> options() {
        return Set.of(Option.BLOCK_AND_RATE);
    }

    @Override
    public Match recognise(FileStart start) {
        return Match.likelyIf(
                start.text().contains("Plugin") && HEADING.matcher(start.text()).find());
    }

    @Override
    public void read(ImportSource source, CaptureBuilder capture) throws IOException {
        Map<String, ImportedInstance> instances = new HashMap<>();
        TurtleLog.read(source, capture, line -> heading(line, instances, capture), line -> {});
    }

    private static TurtleLog.@Nullable Heading heading(
            String line, Map<String, ImportedInstance> instances, CaptureBuilder capture) {
        Matcher heading = HEADING.matcher(line);
        if (!heading.find()) {
            return null;
        }
        ImportedInstance instance = instances.computeIfAbsent(heading.group(2), name -> {
            ImportedInstance made = capture.create(0);
            made.describe(name, List.of());
            return made;
        });
        boolean toUi = heading.group(3) != null && heading.group(3).endsWith(">");
        long size = heading.group(5) == null ? -1 : Long.parseLong(heading.group(5));
        return new TurtleLog.Heading(
                instance, "port_" + heading.group(4), toUi ? Direction.OUT : Direction.IN, size, true);
    }
}
