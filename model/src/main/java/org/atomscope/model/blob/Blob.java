package org.atomscope.model.blob;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import org.atomscope.model.Bytes;

/** Memory that references share. It lives until the last of them is settled. */
public final class Blob {
    private final long number;
    private final String type;
    private final byte[] data;
    private final Consumer<Blob> destroy;
    private final int maker;
    private long holds;
    private boolean destroyed;

    Blob(long number, String type, int size, Consumer<Blob> destroy, int maker) {
        this.number = number;
        this.type = type;
        this.data = new byte[size];
        this.destroy = destroy;
        this.maker = maker;
    }

    /** Stands in for a blob that is gone. */
    static Blob none() {
        return new Blob(0, "", 0, unused -> {}, 0);
    }

    /** The URI of its type; empty for what a released reference gives once its blob is destroyed. */
    public String type() {
        return type;
    }

    /** The payload, zeroed at first. All views of one blob share their bytes. */
    public ByteBuffer data() {
        return ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
    }

    long number() {
        return number;
    }

    int maker() {
        return maker;
    }

    Bytes bytes() {
        return Bytes.wrap(data);
    }

    /** Returns this, or {@link #none()} if it is too late. */
    Blob hold() {
        Blob blob = destroyed ? none() : this;
        blob.holds++;
        return blob;
    }

    /** True if that was the last hold. */
    boolean drop() {
        return --holds == 0 && number != 0;
    }

    /** False if it is held again, or was destroyed before. */
    boolean destroy() {
        if (holds > 0 || destroyed) {
            return false;
        }
        destroyed = true;
        destroy.accept(this);
        return true;
    }
}
