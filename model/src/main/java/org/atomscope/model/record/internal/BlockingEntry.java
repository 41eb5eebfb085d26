package org.atomscope.model.record.internal;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.Stamp;

/** A real-time call used a function that may block, {@code count} times from one stack. */
public record BlockingEntry(Stamp stamp, int stack, int count, Action action, String function)
        implements DescribedEntry {
    public static final EntryKind KIND = new EntryKind(35, BlockingEntry::read, "cause", "function", "count", "stack");

    /** What the function does. The order is that of the file format. */
    public enum Action {
        LOCK("takes a lock"),
        WAIT("waits"),
        SLEEP("sleeps"),
        PRINT("prints"),
        FILE("uses a file"),
        SOCKET("uses a socket"),
        MAPPING("changes the memory map"),
        START("starts a thread or a process");

        private final String words;

        Action(String words) {
            this.words = words;
        }
    }

    private static BlockingEntry read(Stamp stamp, ByteReader in) {
        int stack = in.i32();
        int count = in.i32();
        Action action = in.choice(Action.values());
        in.raw(3);
        return new BlockingEntry(stamp, stack, count, action, in.string());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(stack).i32(count).i32(action.ordinal()).string(function);
    }

    /** The function as the plugin's source names it, without what the C library's headers add. */
    public String sourceName() {
        return function.replaceFirst("^__(.*)_(chk|2)$", "$1").replaceFirst("64$", "");
    }

    /** For instance "run() takes a lock with pthread_mutex_lock()". */
    public String words() {
        return stamp.call().words() + " " + action.words + " with " + sourceName() + "()";
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.INCIDENT;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return words();
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.choice("cause", action)
                .text("function", sourceName())
                .put("count", count)
                .stack("stack", stack);
    }
}
