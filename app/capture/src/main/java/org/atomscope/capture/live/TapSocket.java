package org.atomscope.capture.live;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;

/** A connection to the tap of one process. {@code tap/message.h} lists the messages and their fields. */
final class TapSocket implements Closeable {
    private static final int VERSION = 2;
    private static final int MAX_MESSAGE = 32 << 20;
    private static final int ANSWER_SECONDS = 20;
    private static final Type[] TYPES = Type.values();

    enum Type {
        NONE,
        HELLO,
        RECORD,
        INSTANCE,
        STOP,
        LIST,
        MAP,
        SEND,
        POLL
    }

    record Message(Type type, ByteReader fields) {}

    private final SocketChannel channel;
    private final long pid;
    private final int traits;

    /** Waits for the tap's greeting. The channel is closed if there is none. */
    TapSocket(SocketChannel channel) throws IOException {
        this.channel = channel;
        ByteReader hello = await(Type.HELLO);
        if (hello.remaining() < 12 || hello.i32() != VERSION) {
            channel.close();
            throw new IOException("its tap or probe is from another version of Atomscope");
        }
        pid = hello.i32();
        traits = hello.i32();
    }

    static TapSocket connect(Path socket) throws IOException {
        return new TapSocket(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
    }

    long pid() {
        return pid;
    }

    boolean isProbe() {
        return (traits & 1) != 0;
    }

    boolean isBeingRecorded() {
        return (traits & 2) != 0;
    }

    /** Whether the tap could not start its thread, and only says so. */
    boolean hasNoThread() {
        return (traits & 4) != 0;
    }

    /** Sends a request and waits for its answer. */
    ByteReader ask(Type type, ByteWriter fields) throws IOException {
        send(type, fields);
        return await(type);
    }

    synchronized void send(Type type, ByteWriter fields) throws IOException {
        ByteWriter message =
                new ByteWriter().i32(1 + fields.length()).u8(type.ordinal()).raw(fields.toBytes());
        for (ByteBuffer bytes = ByteBuffer.wrap(message.toArray()); bytes.hasRemaining(); ) {
            try {
                channel.write(bytes);
            } catch (IOException e) {
                throw (EOFException) new EOFException("it has ended").initCause(e);
            }
        }
    }

    /** Waits for as long as it takes. Throws {@link EOFException} once the process has closed its end. */
    Message receive() throws IOException {
        int size = read(4).i32(0);
        if (size < 1 || size > MAX_MESSAGE) {
            throw new IOException("its tap sent a message of " + Integer.toUnsignedString(size) + " bytes");
        }
        ByteReader fields = new ByteReader(read(size));
        int type = fields.u8();
        return new Message(type < TYPES.length ? TYPES[type] : Type.NONE, fields);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException ignored) {
            // The socket is gone all the same.
        }
    }

    /** A stopped process never answers, and closing the channel is the only way out of a read. */
    private ByteReader await(Type type) throws IOException {
        CompletableFuture<Boolean> late =
                new CompletableFuture<Boolean>().completeOnTimeout(true, ANSWER_SECONDS, TimeUnit.SECONDS);
        CompletableFuture<Void> closing = late.thenRun(this::close);
        try {
            Message message = receive();
            if (message.type() != type) {
                throw new IOException("its tap gave a wrong answer");
            }
            return message.fields();
        } catch (IOException e) {
            close();
            throw late.isDone() ? new IOException("it does not answer", e) : e;
        } finally {
            closing.cancel(false);
            late.cancel(false);
        }
    }

    private Bytes read(int size) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(size);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes) < 0) {
                throw new EOFException("it has ended");
            }
        }
        return Bytes.wrap(bytes.array());
    }
}
