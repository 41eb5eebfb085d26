package org.atomscope.capture.format.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.Stamp;

/** What an import has learnt of one instance. Its ports are those that the input names; an unnamed one has no symbol. */
public final class ImportedInstance {
    private static final int MAX_PORTS = 100_000;

    private record Key(String symbol, Port.Type type, Direction direction) {}

    private final int number;
    private final List<Port> ports = new ArrayList<>();
    private final Map<Key, Integer> indices = new HashMap<>();
    private String uri = "";
    private String name = "";
    private List<String> features = List.of();
    private double rate;
    private int block;
    private long latestCycle = -1;

    public ImportedInstance(int number, ImportOptions options) {
        this.number = number;
        this.rate = options.rate();
        this.block = options.block();
    }

    public int number() {
        return number;
    }

    public String uri() {
        return uri;
    }

    public void setUri(String value) {
        uri = value;
    }

    public void describe(String newName, List<String> newFeatures) {
        name = newName;
        features = newFeatures;
    }

    public void setRate(double value) {
        rate = value;
    }

    public int block() {
        return block;
    }

    public void setBlock(int value) {
        block = value;
    }

    long latestCycle() {
        return latestCycle;
    }

    /** Returns false if the cycle lies before one that was reached already. */
    boolean reach(long cycle) {
        boolean inOrder = cycle >= latestCycle;
        latestCycle = cycle;
        return inOrder;
    }

    long timeOf(long cycle) {
        return Math.round(Math.max(0, cycle) * (block * 1e9 / rate));
    }

    public Stamp stamp(Call call, long cycle) {
        return new Stamp(call, 0, number, 0, timeOf(cycle), cycle);
    }

    public int port(String symbol, Port.Type type, Direction direction) {
        return indices.computeIfAbsent(new Key(symbol, type, direction), unused -> {
            if (ports.size() == MAX_PORTS) {
                throw new InputException("an instance has more than " + Text.count(MAX_PORTS, "port"));
            }
            ports.add(Port.of(ports.size(), symbol, type, direction));
            return ports.size() - 1;
        });
    }

    /** A UI is also told of input ports, so the direction of its traffic is only a guess at that of the port. */
    int uiPort(String symbol, Port.Type type, Direction direction) {
        Integer input = symbol.isEmpty() ? null : indices.get(new Key(symbol, type, Direction.IN));
        return input != null ? input : port(symbol, type, direction);
    }

    public InstanceEntry definition() {
        return new InstanceEntry(
                stamp(Call.NONE, -1).quiet(),
                CaptureBuilder.PROCESS,
                CaptureBuilder.SPACE,
                0,
                rate,
                "",
                features,
                new PluginDescription(uri, name, 0, List.of(), List.of(), ports, List.of()));
    }
}
