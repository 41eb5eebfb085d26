package org.atomscope.model.blob;

import org.atomscope.model.record.ReferenceEntry;
import org.jspecify.annotations.Nullable;

/** What the store knows of one reference. */
final class IssuedReference {
    final long token;
    final Blob blob;
    final Slot home;
    final @Nullable BlobOwner holder;
    final int port;
    int traits;
    int copies;
    long copiedIn;
    boolean released;
    boolean read;

    /** Its end is on record, though it may still hold its blob. */
    boolean judged;

    boolean overwritten;

    /** The holder is null for the host, and the port is -1 unless it was delivered. */
    IssuedReference(long token, Blob blob, Slot home, @Nullable BlobOwner holder, int port, int traits) {
        this.token = token;
        this.blob = blob;
        this.home = home;
        this.holder = holder;
        this.port = port;
        this.traits = traits;
    }

    boolean has(int anyTraits) {
        return (traits & anyTraits) != 0;
    }

    int traitsNow() {
        return traits | (released ? ReferenceEntry.RELEASED : 0);
    }

    /** The traits with which it is found in a slot. Notes that it has strayed, if it has. */
    int sight(Slot slot) {
        if (slot.equals(home)) {
            return traitsNow();
        }
        int found = traitsNow() | ReferenceEntry.MOVED;
        traits |= ReferenceEntry.STRAYED;
        return found;
    }

    boolean isSettledByCopy() {
        return has(ReferenceEntry.DELIVERED) ? copies > 0 : copies == 1 && !has(ReferenceEntry.USED_LATER);
    }
}
