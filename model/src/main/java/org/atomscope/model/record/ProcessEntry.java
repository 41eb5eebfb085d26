package org.atomscope.model.record;

import java.util.List;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;

/** A host process, or an import, comes into view. */
public record ProcessEntry(
        Stamp stamp, int process, int pid, int traits, long startMillis, String name, List<String> command)
        implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(1, ProcessEntry::read, "process", "pid", "name", "command");

    /** It stands for a MIDI file. */
    public static final int MIDI_FILE = 1024;

    /** It is Atomscope's own host. */
    public static final int RUNNER = 1;

    /** Its heap was tracked. */
    public static final int HEAP_TRACKED = 2;

    /** It was seen through the probe plugin. */
    public static final int PROBE = 4;

    /** It stands for a file of another format. */
    public static final int IMPORTED = 8;

    /** Its plugins' heap blocks had guards. */
    public static final int GUARDED = 32;

    /** Its heap was to be tracked, but belongs to a sanitizer, to valgrind, or to an allocator in the host's program. */
    public static final int HEAP_UNAVAILABLE = 64;

    public boolean has(int trait) {
        return (traits & trait) != 0;
    }

    private static ProcessEntry read(Stamp stamp, ByteReader in) {
        return new ProcessEntry(stamp, in.i32(), in.i32(), in.i32(), in.i64(), in.string(), in.list(in::string));
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(process).i32(pid).i32(traits).i64(startMillis).string(name).list(command, out::string);
    }

    @Override
    public boolean isDefinition() {
        return true;
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.PROCESS;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return has(IMPORTED) ? "Imported from " + name : name + ", process " + pid;
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.put("process", process).put("pid", pid).text("name", name).put("command", command);
    }
}
