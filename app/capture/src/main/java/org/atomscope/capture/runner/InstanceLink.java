package org.atomscope.capture.runner;

import java.util.function.Consumer;
import org.atomscope.capture.runner.RunnerLink.Command;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.internal.ScriptEntry;

/** Sends the commands that are about one instance. */
record InstanceLink(RunnerLink link, int instance) {
    void send(Command command) {
        send(command, out -> {});
    }

    void send(Command command, Consumer<ByteWriter> arguments) {
        link.send(command, out -> arguments.accept(out.i32(instance)));
    }

    /** Gives a port a new buffer, or NULL for size 0. {@code blank} is copied in before each run that has nothing else. */
    void connect(Port port, int size, Bytes blank) {
        connect(port, 0, -1, size, blank);
    }

    /**
     * The same for any port.
     *
     * @param channel which of the audio inputs it is
     * @param shared the index of the input whose buffer an audio output gets, or -1
     */
    @SuppressWarnings("EnumOrdinal")
    void connect(Port port, int channel, int shared, int size, Bytes blank) {
        send(Command.CONNECT, out -> {
            out.i32(port.index())
                    .i32(port.type().ordinal())
                    .i32(port.direction().ordinal());
            out.i32(channel).i32(shared).i32(size).bytes(blank);
        });
    }

    /** Puts what the script says into the capture, at its place among the instance's calls. */
    void record(ScriptEntry.Type type, int value, String text) {
        ByteWriter payload = new ByteWriter();
        new ScriptEntry(Stamp.NONE, type, value, text, Bytes.EMPTY).writePayload(payload);
        send(Command.ENTRY, out -> out.i32(ScriptEntry.KIND.number()).bytes(payload.toBytes()));
    }

    /** What the last run left in an output. */
    Bytes output(Port port) {
        send(Command.OUTPUT, out -> out.i32(port.index()));
        return link.readBytes();
    }
}
