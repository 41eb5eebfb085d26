package org.atomscope.model.record.internal;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.Stamp;

/** What a sanitizer reported in the stamp's call, cut into sections at its stacks. */
public record SanitizerEntry(Stamp stamp, List<Section> sections) implements DescribedEntry {
    public static final EntryKind KIND = new EntryKind(36, SanitizerEntry::read, "text", "stack");

    /** Lines that only divide, and the process number with which others begin. */
    private static final Pattern DECORATION = Pattern.compile("^==\\d+== ?|^=+$| \\(pid=\\d+\\)$");

    /**
     * Some lines of a report and the stack that follows them, or 0.
     *
     * @param beginsInHost whether the runner or the tap was innermost on that stack. Their frames are left out of it
     */
    public record Section(String text, int stack, boolean beginsInHost) {
        public List<String> lines() {
            return text.lines()
                    .map(line -> DECORATION.matcher(line).replaceAll("").strip())
                    .filter(line -> !line.isEmpty())
                    .toList();
        }
    }

    private static SanitizerEntry read(Stamp stamp, ByteReader in) {
        return new SanitizerEntry(stamp, in.list(() -> new Section(in.string(), in.i32(), in.u8() != 0)));
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.list(
                sections, section -> out.string(section.text).i32(section.stack).u8(section.beginsInHost ? 1 : 0));
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.INCIDENT;
    }

    /** The other sanitizers go on after a report. */
    public boolean stopsThread() {
        return headline().contains("AddressSanitizer");
    }

    /** The line that names the sanitizer and the kind of fault. */
    public String headline() {
        return lines().filter(line -> line.contains("Sanitizer: ") || line.contains("runtime error: "))
                .findFirst()
                .orElse("A sanitizer's report");
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return headline();
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.text("text", lines().collect(Collectors.joining("\n")));
        out.stack("stack", sections.isEmpty() ? 0 : sections.get(0).stack);
    }

    private Stream<String> lines() {
        return sections.stream().flatMap(section -> section.lines().stream());
    }
}
