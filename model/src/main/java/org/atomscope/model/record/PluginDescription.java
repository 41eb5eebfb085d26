package org.atomscope.model.record;

import java.util.List;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * What a plugin's Turtle says about it.
 *
 * @param defaultState the keys of its default state
 * @param declaredPorts each port as the Turtle has it, right or wrong; empty if that is not known
 */
public record PluginDescription(
        String uri,
        String name,
        int traits,
        List<String> requiredFeatures,
        List<String> optionalFeatures,
        List<Port> ports,
        List<Parameter> parameters,
        List<String> defaultState,
        List<DeclaredPort> declaredPorts) {
    public static final int HARD_RT_CAPABLE = 1;
    public static final int WORKER = 2;
    public static final int STATE = 4;
    public static final int UI = 8;

    /** The index is -1, and the symbol empty, where there is none. */
    public record DeclaredPort(int index, String symbol) {}

    public PluginDescription(
            String uri,
            String name,
            int traits,
            List<String> requiredFeatures,
            List<String> optionalFeatures,
            List<Port> ports,
            List<Parameter> parameters) {
        this(uri, name, traits, requiredFeatures, optionalFeatures, ports, parameters, List.of(), List.of());
    }

    /** A plugin of which only the ports are known. */
    public static PluginDescription of(String uri, List<Port> ports) {
        return new PluginDescription(uri, "", 0, List.of(), List.of(), ports, List.of());
    }

    /** Throws {@link org.atomscope.model.InputException} if the bytes are no description. */
    public static PluginDescription decode(Bytes bytes) {
        ByteReader in = new ByteReader(bytes);
        int[] index = {0};
        return new PluginDescription(
                in.string(),
                in.string(),
                in.i32(),
                in.list(in::string),
                in.list(in::string),
                in.list(() -> Port.read(index[0]++, in)),
                in.list(() -> Parameter.read(in)),
                in.remaining() == 0 ? List.of() : in.list(in::string),
                in.remaining() == 0 ? List.of() : in.list(() -> new DeclaredPort(in.i32(), in.string())));
    }

    public Bytes encode() {
        ByteWriter out = new ByteWriter().string(uri).string(name).i32(traits);
        out.list(requiredFeatures, out::string).list(optionalFeatures, out::string);
        return out.list(ports, port -> port.write(out))
                .list(parameters, parameter -> parameter.write(out))
                .list(defaultState, out::string)
                .list(declaredPorts, port -> out.i32(port.index()).string(port.symbol()))
                .toBytes();
    }

    public boolean has(int trait) {
        return (traits & trait) != 0;
    }

    public @Nullable Port port(int index) {
        return index >= 0 && index < ports.size() ? ports.get(index) : null;
    }

    public @Nullable Port port(String symbol) {
        return ports.stream()
                .filter(port -> port.symbol().equals(symbol))
                .findFirst()
                .orElse(null);
    }

    public @Nullable Parameter parameter(@Nullable String parameterUri) {
        for (Parameter parameter : parameters) {
            if (parameter.uri().equals(parameterUri)) {
                return parameter;
            }
        }
        return null;
    }
}
