package org.atomscope.capture.script;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.record.PluginDescription;
import org.jspecify.annotations.Nullable;

/** What an instance is given when it is made. Immutable. The plugin's own requirements win over all of it. */
public final class Conditions {
    public static final int DEFAULT_RATE = 48_000;
    public static final int MAX_RATE = 100_000_000;
    public static final int DEFAULT_BLOCK = 256;
    public static final int MAX_BLOCK = 1 << 20;
    public static final int DEFAULT_CAPACITY = 64 << 10;
    public static final int MAX_CAPACITY = 64 << 20;

    /** 48 kHz, cycles of 256 frames, ports of 64 KiB, and every feature that the runner has. */
    public static final Conditions USUAL = new Conditions();

    private double rate = DEFAULT_RATE;
    private int minBlock = DEFAULT_BLOCK;
    private int maxBlock = DEFAULT_BLOCK;
    private int capacity = DEFAULT_CAPACITY;
    private Map<String, Integer> capacities = Map.of();
    private Set<String> unconnected = Set.of();
    private Set<String> withheld = Set.of();
    private @Nullable Set<String> features;
    private @Nullable List<Value> options;
    private boolean inPlace;
    private boolean concurrent;
    private String bundle = "";

    private Conditions() {}

    /** Whether a plugin requires a feature that rules out cycles of any length. */
    public static boolean needsFixedBlock(PluginDescription plugin) {
        return plugin.requiredFeatures().stream().anyMatch(uri -> uri.matches(".*#(fixed|coarse|powerOf2)BlockLength"));
    }

    public double rate() {
        return rate;
    }

    /** Throws an {@link InputException} for a rate that makes no sense. */
    public Conditions withRate(double hertz) {
        if (!(hertz >= 1 && hertz <= MAX_RATE)) {
            throw new InputException(
                    "the sample rate is 1 to " + Text.grouped(MAX_RATE) + " Hz, not " + Text.number(hertz));
        }
        return change(copy -> copy.rate = hertz);
    }

    public int minBlock() {
        return minBlock;
    }

    public int maxBlock() {
        return maxBlock;
    }

    /** The shortest and the longest cycle. If they are the same, the plugin is told that the length is fixed. */
    public Conditions withBlocks(int min, int max) {
        if (max < 1 || max > MAX_BLOCK || min < 0 || min > max) {
            throw new InputException("a block has 1 to " + Text.grouped(MAX_BLOCK) + " frames, not " + max);
        }
        return change(copy -> {
            copy.minBlock = min;
            copy.maxBlock = max;
        });
    }

    public int capacity() {
        return capacity;
    }

    /** The size of message ports in bytes, with their header. A port with an {@code rsz:minimumSize} gets that at least. */
    public Conditions withCapacity(long bytes) {
        return change(copy -> copy.capacity = (int) Math.min(bytes, MAX_CAPACITY));
    }

    public Map<String, Integer> capacities() {
        return capacities;
    }

    /** Other sizes for single ports, by symbol. */
    public Conditions withCapacities(Map<String, Integer> bytes) {
        return change(copy -> copy.capacities = Map.copyOf(bytes));
    }

    public Set<String> unconnected() {
        return unconnected;
    }

    /** The symbols of ports that stay at NULL. Only a replay of a faulty host may name one that is not optional. */
    public Conditions withUnconnected(Set<String> symbols) {
        return change(copy -> copy.unconnected = Set.copyOf(symbols));
    }

    public Set<String> withheld() {
        return withheld;
    }

    /** The URIs of features that are not offered. */
    public Conditions withWithheld(Set<String> uris) {
        return change(copy -> copy.withheld = Set.copyOf(uris));
    }

    /** Null for the runner's own choice. */
    public @Nullable Set<String> features() {
        return features;
    }

    /** Offers just these, as far as the runner has them. */
    public Conditions withFeatures(Set<String> uris) {
        return change(copy -> copy.features = Set.copyOf(uris));
    }

    /** Null for those that follow from the rate, the block lengths and the capacities. */
    public @Nullable List<Value> options() {
        return options;
    }

    /** Gives just these options, true or not. */
    public Conditions withOptions(List<Value> values) {
        return change(copy -> copy.options = List.copyOf(values));
    }

    public boolean inPlace() {
        return inPlace;
    }

    /** Gives the first audio output the buffer of the first audio input, and so on, unless the plugin forbids it. */
    public Conditions withInPlace(boolean shared) {
        return change(copy -> copy.inPlace = shared);
    }

    public boolean concurrent() {
        return concurrent;
    }

    /** Runs each job and each {@code save()} on another thread beside the next {@code run()}, and not between two. */
    public Conditions withConcurrent(boolean beside) {
        return change(copy -> copy.concurrent = beside);
    }

    public String bundle() {
        return bundle;
    }

    /** Where the bundle was when the script was written. A path into it is moved to the bundle that is loaded now. */
    public Conditions withBundle(String folder) {
        return change(copy -> copy.bundle = folder);
    }

    private Conditions change(Consumer<Conditions> change) {
        Conditions copy = new Conditions();
        copy.rate = rate;
        copy.minBlock = minBlock;
        copy.maxBlock = maxBlock;
        copy.capacity = capacity;
        copy.capacities = capacities;
        copy.unconnected = unconnected;
        copy.withheld = withheld;
        copy.features = features;
        copy.options = options;
        copy.inPlace = inPlace;
        copy.concurrent = concurrent;
        copy.bundle = bundle;
        change.accept(copy);
        return copy;
    }
}
