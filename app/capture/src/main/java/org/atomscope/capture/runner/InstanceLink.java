package org.atomscope.capture.runner;

import java.util.function.Consumer;
import org.atomscope.capture.runner.RunnerLink.Command;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.Port;

/** Sends the commands that are about one instance. */
record InstanceLink(RunnerLink link, int instance) {
    void send(Command command) {
        send(command, out -> {});
    }

    void send(Command command, Consumer<ByteWriter> arguments) {
        link.send(command, out -> arguments.accept(out.i32(instance)));
    }

    /** Gives a port a new buffer, into which {@code blank} is copied before each run that has nothing else. */
    @SuppressWarnings("EnumOrdinal")
    void connect(Port port, int size, Bytes blank) {
        send(
                Command.CONNECT,
                out -> out.i32(port.index())
                        .i32(port.type().ordinal())
                        .i32(size)
                        .bytes(blank));
    }

    /** What the last run left in an output. */
    Bytes output(Port port) {
        send(Command.OUTPUT, out -> out.i32(port.index()));
        return link.readBytes();
    }
}
