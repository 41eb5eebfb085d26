package org.atomscope.capture.runner;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.atomscope.capture.port.PortChoice;
import org.atomscope.capture.runner.RunnerLink.Command;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ValueRange;
import org.jspecify.annotations.Nullable;

/** An instance in the runner. Its audio inputs are silent, and its controls start at their defaults. */
public final class HostedPlugin {
    /** A property of a plugin's state, in any numbering. */
    public record StateValue(String key, Atom value, int flags) {}

    private final PluginDescription description;
    private final InstanceLink instance;
    private final RunnerUris uris;
    private final Consumer<String> notes;
    private final List<InputPort> inputs = new ArrayList<>();
    private final List<Port> inputPorts = new ArrayList<>();
    private @Nullable Port output;
    private boolean active;
    private long cycles;

    HostedPlugin(
            PluginDescription description,
            InstanceLink instance,
            RunnerUris uris,
            int maxBlock,
            int capacity,
            Consumer<String> notes) {
        this.description = description;
        this.instance = instance;
        this.uris = uris;
        this.notes = notes;
        for (Port port : description.ports()) {
            connect(port, maxBlock, capacity);
        }
    }

    private void connect(Port port, int maxBlock, int capacity) {
        if (port.type() == Port.Type.CONTROL) {
            instance.connect(port, Float.BYTES, Bytes.EMPTY);
            setControl(port, defaultOf(port.range()));
        } else if (!port.type().carriesMessages()) {
            if (port.type() != Port.Type.OTHER || !port.has(Port.OPTIONAL)) {
                instance.connect(port, Math.max(maxBlock, 1) * Float.BYTES, Bytes.EMPTY);
            }
        } else if (port.direction() == Direction.IN) {
            inputPorts.add(port);
            inputs.add(new InputPort(port, instance, uris, capacity, notes));
        } else {
            int size = PortBuffers.size(port, capacity);
            instance.connect(port, size, PortBuffers.blank(port, size, uris));
            output = output == null ? port : output;
        }
    }

    /** The default, or failing that the allowed value nearest to 0. */
    private static float defaultOf(ValueRange range) {
        if (!Double.isNaN(range.defaultValue())) {
            return (float) range.defaultValue();
        }
        return (float) (range.minimum() > 0 ? range.minimum() : range.maximum() < 0 ? range.maximum() : 0);
    }

    public PluginDescription description() {
        return description;
    }

    /** The message inputs, in the order of their indices. */
    public List<InputPort> inputs() {
        return inputs;
    }

    /** The input that {@link PortChoice} picks; null if the plugin has none. */
    public @Nullable InputPort inputFor(String symbol, Atom atom) {
        Port port = PortChoice.of(inputPorts, symbol, atom);
        return port == null ? null : inputs.get(inputPorts.indexOf(port));
    }

    /** Whether an input that takes one atom a cycle still has some waiting. */
    public boolean hasBacklog() {
        return inputs.stream().anyMatch(InputPort::hasBacklog);
    }

    /** Whether the plugin has a message output. */
    public boolean hasOutput() {
        return output != null;
    }

    /** What the last {@code run()} left in the first message output. */
    public List<Event> output() {
        return output == null ? List.of() : PortBuffers.events(output, instance.output(output), uris);
    }

    /** Does nothing unless the port is a control input. */
    public void setControl(@Nullable Port port, float value) {
        if (port != null && port.type() == Port.Type.CONTROL && port.direction() == Direction.IN) {
            instance.send(Command.CONTROL, out -> out.i32(port.index()).f32(value));
        }
    }

    public void setActive(boolean value) {
        active = value;
        instance.send(Command.ACTIVATE, out -> out.i32(value ? 1 : 0));
    }

    /** Activates the plugin if need be, and runs it, its worker and the responses that are due. */
    public void run(int frames) {
        if (!active) {
            setActive(true);
        }
        inputs.forEach(InputPort::flush);
        instance.send(Command.RUN, out -> out.i32(frames));
        cycles++;
    }

    /**
     * Holds back the responses to the jobs of one cycle, each until the cycle given for it. Others arrive in the cycle
     * of their job. A job between two cycles belongs to the earlier, and one before the first to cycle -1.
     */
    public void delayResponses(long cycle, List<Long> arrivals) {
        ByteWriter list = new ByteWriter();
        arrivals.forEach(list::i64);
        instance.send(Command.PLAN, out -> out.i64(cycle).bytes(list.toBytes()));
    }

    /** The number that the next cycle will have. */
    public long nextCycle() {
        return cycles;
    }

    /** Restores the state that the plugin's Turtle gives, if any. */
    public void restoreDefault() {
        instance.send(Command.DEFAULT_STATE);
    }

    /** Has the plugin save its state, which the runner keeps for {@link #restoreSaved()}. */
    public void save() {
        instance.send(Command.SAVE);
    }

    public void restoreSaved() {
        instance.send(Command.RESTORE);
    }

    public void restore(List<StateValue> state) {
        instance.send(Command.FORGET_STATE);
        for (StateValue property : state) {
            try {
                int key = uris.id(property.key());
                Atom value = uris.translate(property.value(), Dialect.CURRENT);
                instance.send(
                        Command.PROPERTY,
                        out -> out.i32(key)
                                .i32(value.typeId())
                                .i32(property.flags())
                                .bytes(value.body()));
            } catch (InputException e) {
                notes.accept("the state property " + property.key() + " was left out: " + e.getMessage());
            }
        }
        instance.send(Command.RESTORE);
    }
}
