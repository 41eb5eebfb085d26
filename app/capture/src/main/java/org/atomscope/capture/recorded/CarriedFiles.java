package org.atomscope.capture.recorded;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atomscope.capture.script.HostStep;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.InputException;
import org.atomscope.model.record.internal.ScriptEntry;

/** The files that a capture carries, or says that it needs. */
public final class CarriedFiles {
    public static final int MAX_BYTES = 64 << 20;
    public static final int MAX_FILES = 1000;
    public static final String LIMIT = "a capture carries 64 MiB in 1,000 files at most";

    private final Map<String, ByteWriter> carried = new LinkedHashMap<>();
    private final Set<String> needed = new LinkedHashSet<>();
    private long size;

    CarriedFiles() {}

    void take(ScriptEntry entry) {
        if (entry.type() == ScriptEntry.Type.NEEDS_FILE && needed.size() < MAX_FILES) {
            needed.add(entry.text());
        } else if (entry.type() == ScriptEntry.Type.FILE) {
            ByteWriter content = carried.computeIfAbsent(entry.text(), unused -> new ByteWriter());
            size += entry.data().length();
            if (size > MAX_BYTES || carried.size() > MAX_FILES) {
                throw new InputException(LIMIT);
            }
            if (entry.value() == 0) {
                content.clear();
            } else if (entry.value() != content.length()) {
                throw new InputException("a part of the carried file " + entry.text() + " is lost");
            }
            content.raw(entry.data());
        }
    }

    List<HostStep> steps() {
        List<HostStep> steps = new ArrayList<>();
        carried.forEach((path, content) -> steps.add(new HostStep.File(path, content.toBytes())));
        needed.forEach(path -> steps.add(new HostStep.NeedsFile(path)));
        return List.copyOf(steps);
    }
}
