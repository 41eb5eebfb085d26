package org.atomscope.model.blob;

import org.jspecify.annotations.Nullable;

/** A place that can hold one Reference: a port's buffer, or a field of a plugin. It starts as Null. */
public final class Slot {
    private @Nullable IssuedReference content;
    private @Nullable IssuedReference resident;

    /** Whether it holds no Reference, not even a released one. */
    public boolean isNull() {
        return content == null;
    }

    /** Writes Null over it. That releases nothing. */
    public void clear() {
        content = null;
    }

    /** Does what {@code memcpy} would. The draft forbids it: this is for imitating a faulty plugin. */
    public void copyByHand(Slot source) {
        content = source.content;
    }

    @Nullable
    IssuedReference content() {
        return content;
    }

    /** The reference that the store wrote here last, whatever has become of its bytes. */
    @Nullable
    IssuedReference resident() {
        return resident;
    }

    void write(IssuedReference issued) {
        content = issued;
        resident = issued;
    }
}
