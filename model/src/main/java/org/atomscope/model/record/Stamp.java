package org.atomscope.model.record;

/**
 * When and where an entry happened.
 *
 * @param instance from 1, or 0 for none
 * @param time nanoseconds since the capture began
 * @param cycle the instance's latest {@code run()}, from 0; -1 before the first
 */
public record Stamp(Call call, int flags, int instance, int thread, long time, long cycle) {
    /** The entry gives no record. */
    public static final int QUIET = 1;

    /** Atomscope sent it, not the host. */
    public static final int OURS = 2;

    /** The buffer was changed in the editor, and is not as it was recorded. */
    public static final int EDITED = 4;

    /** Outside any call or instance, at the start of the capture. */
    public static final Stamp NONE = new Stamp(Call.NONE, 0, 0, 0, 0, -1);

    public boolean isQuiet() {
        return (flags & QUIET) != 0;
    }

    public boolean isOurs() {
        return (flags & OURS) != 0;
    }

    public boolean isEdited() {
        return (flags & EDITED) != 0;
    }

    public Stamp edited() {
        return new Stamp(call, flags | EDITED, instance, thread, time, cycle);
    }

    public Stamp quiet() {
        return new Stamp(call, flags | QUIET, instance, thread, time, cycle);
    }
}
