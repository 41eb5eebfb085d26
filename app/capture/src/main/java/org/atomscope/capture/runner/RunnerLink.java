package org.atomscope.capture.runner;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.util.function.Consumer;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;

/** The socket to the runner, for one thread. Commands are buffered until a reply is read. */
final class RunnerLink {
    /** In the order of host.c, which lists their arguments. */
    enum Command {
        QUIT,
        SYNC,
        DISTINCT,
        URIS,
        INSTANTIATE,
        END_CYCLE,
        BREAK,
        CONNECT,
        CONTROL,
        FILL,
        BLOB,
        OUTPUT,
        ACTIVATE,
        RUN,
        DELAY,
        RESPOND,
        AUDIO,
        SAVE,
        COUNT_SAVED,
        RESTORE,
        RESTORE_SAVED,
        RESTORE_NAMED,
        MAP_PATH,
        SET_OPTIONS,
        PROGRAM,
        ENTRY,
        CLEAN_UP
    }

    /** The runner has ended, as a rule because a plugin crashed. */
    static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Closed(IOException cause) {
            super(cause);
        }
    }

    private final DataInputStream in;
    private final OutputStream out;
    private final Watchdog watchdog;
    private final ByteWriter command = new ByteWriter();

    RunnerLink(SocketChannel channel, Watchdog watchdog) {
        this.in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
        this.out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        this.watchdog = watchdog;
    }

    void send(Command what) {
        send(what, arguments -> {});
    }

    @SuppressWarnings("EnumOrdinal")
    void send(Command what, Consumer<ByteWriter> arguments) {
        command.clear();
        arguments.accept(command.i32(what.ordinal()));
        await(() -> {
            out.write(command.toArray());
            return 0;
        });
    }

    /** Returns when the runner has done all that it was told. */
    void sync() {
        send(Command.SYNC);
        readInt();
    }

    int readInt() {
        return await(() -> {
            out.flush();
            return Integer.reverseBytes(in.readInt());
        });
    }

    double readDouble() {
        return Double.longBitsToDouble(await(() -> Long.reverseBytes(in.readLong())));
    }

    Bytes readBytes() {
        int size = readInt();
        return await(() -> Bytes.wrap(in.readNBytes(Math.max(size, 0))));
    }

    private interface Transfer<T> {
        T make() throws IOException;
    }

    private <T> T await(Transfer<T> transfer) {
        watchdog.waiting();
        try {
            return transfer.make();
        } catch (IOException e) {
            throw new Closed(e);
        } finally {
            watchdog.idle();
        }
    }
}
