package org.atomscope.capture.runner;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.atomscope.capture.port.ControlRange;
import org.atomscope.capture.port.PortChoice;
import org.atomscope.capture.runner.RunnerLink.Command;
import org.atomscope.capture.script.Conditions;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.internal.Spelling;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.jspecify.annotations.Nullable;

/** The ports of an instance in the runner. */
final class HostedPorts {
    private final Offer offer;
    private final PluginDescription plugin;
    private final InstanceLink instance;
    private final RunnerUris uris;
    private final Consumer<String> notes;
    private final Map<String, Port> bySymbol = new HashMap<>();
    private final Map<Integer, InputPort> inputs = new TreeMap<>();
    private final List<Port> messagePorts;
    private final List<Port> audioInputs;
    private final List<Port> audioOutputs;
    private final int[] sizes;
    private final Map<String, Float> controls = new LinkedHashMap<>();

    HostedPorts(Offer offer, InstanceLink instance, RunnerUris uris, Consumer<String> notes) {
        this.offer = offer;
        this.plugin = offer.plugin().description();
        this.instance = instance;
        this.uris = uris;
        this.notes = notes;
        this.messagePorts = plugin.ports().stream()
                .filter(port -> port.type().carriesMessages())
                .toList();
        this.audioInputs = audio(Direction.IN);
        this.audioOutputs = audio(Direction.OUT);
        this.sizes = new int[plugin.ports().size()];
        for (Port port : plugin.ports()) {
            bySymbol.putIfAbsent(port.symbol(), port);
            if (port.type().carriesMessages() && port.direction() == Direction.IN) {
                inputs.put(
                        port.index(),
                        new InputPort(port, instance, uris, offer.conditions().options() != null, notes));
            }
            if (isConnectedAtFirst(port)) {
                connect(port, 0);
            }
            if (isControlInput(port)) {
                set(port, ControlRange.of(port, offer.conditions().rate()).initial());
            }
        }
    }

    private List<Port> audio(Direction direction) {
        return plugin.ports().stream()
                .filter(port -> port.type() == Port.Type.AUDIO && port.direction() == direction)
                .filter(this::isConnectedAtFirst)
                .toList();
    }

    private boolean isConnectedAtFirst(Port port) {
        return port.type() != Port.Type.OTHER
                && !offer.conditions().unconnected().contains(port.symbol());
    }

    private static boolean isControlInput(Port port) {
        return (port.type() == Port.Type.CONTROL || port.type() == Port.Type.CV) && port.direction() == Direction.IN;
    }

    /** A capacity of 0 is the one that the port had. */
    void connect(String symbol, int capacity) {
        Port port = bySymbol.get(symbol);
        if (port != null && port.type() != Port.Type.OTHER) {
            connect(port, capacity);
        }
    }

    private void connect(Port port, int capacity) {
        int index = port.index();
        if (port.type().carriesMessages()) {
            sizes[index] = capacity > 0
                    ? PortBuffers.size(port, Math.min(capacity, Conditions.MAX_CAPACITY), 0)
                    : sizes[index] > 0 ? sizes[index] : offer.bufferSize(port);
            connectMessages(port, sizes[index]);
            return;
        }
        int pair = offer.isInPlace() ? audioOutputs.indexOf(port) : -1;
        int shared =
                pair >= 0 && pair < audioInputs.size() ? audioInputs.get(pair).index() : -1;
        int frames = port.type() == Port.Type.CONTROL ? 1 : offer.conditions().maxBlock();
        int channel = port.type() == Port.Type.AUDIO ? Math.max(audioInputs.indexOf(port), 0) : 0;
        instance.connect(port, channel, shared, shared < 0 ? frames * Float.BYTES : 0, Bytes.EMPTY);
    }

    private void connectMessages(Port port, int size) {
        InputPort input = inputs.get(port.index());
        if (input != null) {
            input.connect(size);
        } else {
            instance.connect(port, size, PortBuffers.blank(port, size, uris));
        }
    }

    void disconnect(String symbol) {
        Port port = bySymbol.get(symbol);
        if (port != null && port.type().carriesMessages()) {
            connectMessages(port, 0);
        } else if (port != null) {
            instance.connect(port, 0, Bytes.EMPTY);
        }
    }

    void setControl(String symbol, float value) {
        Port port = bySymbol.get(symbol);
        if (port != null && isControlInput(port)) {
            set(port, value);
        } else {
            notes.accept("a control value was left out: " + plugin.uri() + " has no control input \"" + symbol + "\""
                    + Spelling.suggestion(symbol, controls.keySet()));
        }
    }

    /** A preset may name outputs, and ports of another version of the plugin. */
    void setControlIfAny(String symbol, float value) {
        if (controls.containsKey(symbol)) {
            setControl(symbol, value);
        }
    }

    private void set(Port port, float wanted) {
        float value = offer.keepsBounds()
                ? ControlRange.of(port, offer.conditions().rate()).clamp(wanted)
                : wanted;
        controls.put(port.symbol(), value);
        instance.send(Command.CONTROL, out -> out.i32(port.index()).f32(value));
    }

    Map<String, Float> controls() {
        return new LinkedHashMap<>(controls);
    }

    void setSamples(String symbol, Bytes floats) {
        Port port = bySymbol.get(symbol);
        if (port != null
                && port.direction() == Direction.IN
                && (port.type() == Port.Type.AUDIO || port.type() == Port.Type.CV)) {
            instance.send(Command.FILL, out -> out.i32(port.index()).bytes(floats));
        }
    }

    /** The input that {@link PortChoice} picks; null, with a note, if the plugin has none. */
    @Nullable
    InputPort inputFor(String symbol, Atom atom) {
        Port port = PortChoice.of(messagePorts, symbol, atom);
        if (port == null) {
            notes.accept("a message was left out: " + plugin.uri() + " has no message input");
        }
        return port == null ? null : inputs.get(port.index());
    }

    @Nullable
    InputPort firstInput() {
        return inputs.values().stream().findFirst().orElse(null);
    }

    /** What the last {@code run()} left in the first message output. */
    List<Event> output() {
        return messagePorts.stream()
                .filter(port -> port.direction() == Direction.OUT)
                .findFirst()
                .map(port -> PortBuffers.events(port, sizes[port.index()], instance.output(port), uris))
                .orElse(List.of());
    }

    /** Hands the runner what is due in the next {@code run()}, and returns whether more is waiting. */
    boolean flush() {
        boolean backlog = false;
        for (InputPort input : inputs.values()) {
            input.flush();
            backlog |= input.hasBacklog();
        }
        return backlog;
    }
}
