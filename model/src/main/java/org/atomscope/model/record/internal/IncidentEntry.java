package org.atomscope.model.record.internal;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.Stamp;

/** Something irregular that the tap saw in or around the stamp's call. Each type says what its other fields hold. */
public record IncidentEntry(
        Stamp stamp, int process, Type type, Call other, int port, int value, int stack, String text)
        implements DescribedEntry {
    public static final EntryKind KIND = new EntryKind(20, IncidentEntry::read, "cause", "stack");

    /** The order is that of the file format. */
    public enum Type {
        /** An exception left the call. The text is its mangled C++ type, if known; the stack is where it was thrown. */
        THREW,
        /** A {@code longjmp()} with this stack left the call. */
        JUMPED,
        /** The call may not follow {@code other}, the latest call of the life cycle. */
        OUT_OF_ORDER,
        /** The call began while the thread {@code value} was in {@code other}. */
        OVERLAP,
        /** {@code run()} changed an input port, first at the byte {@code value} if that is not -1. */
        INPUT_MODIFIED,
        /** An event appeared at the byte {@code value} of an output port, after the call that last could write there. */
        OUTPUT_WRITTEN,
        /** The plugin called the host's function {@code text}, which is not allowed in this call. */
        WRONG_CONTEXT,
        /** The plugin's library was unloaded under a thread that was started at the stack, and that {@code other} should have ended. */
        THREAD_OUTLIVES,
        /** The signal {@code value} stopped a thread that ran no plugin's code. */
        HOST_CRASHED,
        /** The host's {@code unmap()} failed when the tap asked it for the ID {@code value}. The text says how. */
        UNMAP_FAILED,
        /** The recording of the process ended here, unasked, though the process went on. The text says why. */
        RECORDING_CUT,
        /** The call is about to die, with a window library loaded and no display set. */
        NO_DISPLAY
    }

    private static IncidentEntry read(Stamp stamp, ByteReader in) {
        return new IncidentEntry(
                stamp,
                in.i32(),
                in.choice(Type.values()),
                in.choice(Call.values()),
                in.i32(),
                in.i32(),
                in.i32(),
                in.string());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(process)
                .u8(type.ordinal())
                .u8(other.ordinal())
                .i32(port)
                .i32(value)
                .i32(stack)
                .string(text);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.INCIDENT;
    }

    @Override
    public int portIndex() {
        return type == Type.INPUT_MODIFIED || type == Type.OUTPUT_WRITTEN ? port : -1;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        String call = stamp.call().words();
        return switch (type) {
            case THREW -> "An exception left " + call;
            case JUMPED -> "A longjmp() left " + call;
            case OUT_OF_ORDER -> "The host called " + call + " after " + other.words();
            case OVERLAP -> "The host called " + call + " during " + other.words();
            case INPUT_MODIFIED -> "The input changed during " + call;
            case OUTPUT_WRITTEN -> "The output changed between two cycles";
            case WRONG_CONTEXT -> text + " was called in " + call;
            case THREAD_OUTLIVES -> "A thread still ran when the plugin's library was unloaded";
            case HOST_CRASHED -> "The host crashed with " + SignalNames.of(value);
            case UNMAP_FAILED ->
                "The host's unmap() failed for ID " + Integer.toUnsignedString(value) + ", and is not asked again";
            case NO_DISPLAY -> "A window library is loaded, but no display is set";
            case RECORDING_CUT -> "The recording ended while the host went on";
        };
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.choice("cause", type).stack("stack", stack);
    }
}
