package org.atomscope.model.record;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The processes, instances, URIs and stacks to which a capture's entries refer. It may know of things later than the
 * record at hand. One thread may add to it while others read.
 */
public final class Catalog {
    /** Past this many URIs, the IDs of further ones stay numbers. */
    public static final int MAX_URIS = 500_000;

    private static final int MAX_NEVER_ISSUED = 1 << 17;

    private final Map<Integer, ProcessEntry> processes = new ConcurrentHashMap<>();
    private final Map<Integer, UriSpace> spaces = new ConcurrentHashMap<>();
    private final Map<Integer, Instance> instances = new ConcurrentHashMap<>();
    private final Map<Integer, StackEntry> stacks = new ConcurrentHashMap<>();
    private final UriSpace noSpace = new UriSpace(new SpaceEntry(Stamp.NONE, 0, 0));
    /** The last one that was asked for. Instances never change, so threads may race for it. */
    private @Nullable Instance latest;

    private int uriCount;
    private int neverIssuedCount;

    /** Takes note of a definition, and ignores other entries. The first definition of a thing stands. */
    public void define(Entry entry) {
        if (entry instanceof UriEntry uri) {
            UriSpace space = ownSpace(uri.space());
            if (uri.source() == UriEntry.Source.NEVER_ISSUED) {
                neverIssuedCount += space.defineNeverIssued(uri.id(), MAX_NEVER_ISSUED - neverIssuedCount) ? 1 : 0;
            } else {
                uriCount += space.define(uri, uriCount < MAX_URIS) ? 1 : 0;
            }
        } else if (entry instanceof InstanceEntry instance) {
            instances.putIfAbsent(instance.stamp().instance(), new Instance(instance, ownSpace(instance.space())));
        } else if (entry instanceof SpaceEntry space) {
            spaces.computeIfAbsent(space.space(), unused -> new UriSpace(space));
        } else if (entry instanceof ProcessEntry process) {
            processes.putIfAbsent(process.process(), process);
        } else if (entry instanceof StackEntry stack) {
            stacks.putIfAbsent(stack.stack(), stack);
        }
    }

    /** For a number that was never defined, an instance with no URI and no ports. */
    public Instance instance(int number) {
        Instance instance = latest;
        if (instance != null && instance.number() == number) {
            return instance;
        }
        instance = instances.get(number);
        if (instance != null) {
            latest = instance;
            return instance;
        }
        Stamp stamp = new Stamp(Call.NONE, 0, number, 0, 0, -1);
        return new Instance(
                new InstanceEntry(stamp, 0, 0, 0, 0, "", List.of(), PluginDescription.of("", List.of())), noSpace);
    }

    /** For a number that was never defined, a space with no URIs. */
    public UriSpace space(int number) {
        return spaces.getOrDefault(number, noSpace);
    }

    public @Nullable ProcessEntry process(int number) {
        return processes.get(number);
    }

    /** Innermost frame first; empty if there is no such stack. */
    public List<StackEntry.Frame> stack(int number) {
        StackEntry stack = stacks.get(number);
        return stack == null ? List.of() : stack.frames();
    }

    public List<ProcessEntry> processes() {
        return inOrder(processes);
    }

    public List<Instance> instances() {
        return inOrder(instances);
    }

    public List<UriSpace> spaces() {
        return inOrder(spaces);
    }

    private UriSpace ownSpace(int number) {
        return spaces.computeIfAbsent(number, unused -> new UriSpace(new SpaceEntry(Stamp.NONE, number, 0)));
    }

    private static <T> List<T> inOrder(Map<Integer, T> byNumber) {
        return List.copyOf(new TreeMap<>(byNumber).values());
    }
}
