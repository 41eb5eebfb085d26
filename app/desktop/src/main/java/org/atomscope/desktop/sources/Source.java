package org.atomscope.desktop.sources;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.atomscope.desktop.analysis.Lane;
import org.atomscope.desktop.widget.Branch;
import org.atomscope.desktop.widget.Names;
import org.atomscope.model.Text;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.ProcessEntry;
import org.jspecify.annotations.Nullable;

/**
 * A host, a plugin or one of its channels.
 *
 * @param count its messages, or -1 if they are not counted
 * @param test which records are its own; null for all
 */
record Source(
        String key,
        Kind kind,
        String name,
        long count,
        @Nullable Predicate<CaptureRecord> test,
        List<Source> children) implements Branch<Source> {
    enum Kind {
        EVERYTHING,
        HOST,
        PLUGIN,
        CHANNEL
    }

    private static final int MAX_OPEN = 8;

    /** The whole tree, given how many messages each lane has had. */
    static List<Source> tree(Catalog catalog, Map<Lane, Long> counts) {
        List<Source> roots = new ArrayList<>();
        roots.add(new Source("all", Kind.EVERYTHING, "Everything", -1, null, List.of()));
        Map<Integer, List<Source>> byProcess = new TreeMap<>();
        catalog.processes().forEach(process -> byProcess.put(process.process(), new ArrayList<>()));
        for (Instance instance : catalog.instances()) {
            byProcess
                    .computeIfAbsent(instance.definition().process(), unused -> new ArrayList<>())
                    .add(plugin(instance, catalog, counts));
        }
        byProcess.forEach((number, plugins) -> {
            ProcessEntry process = catalog.process(number);
            String name = process == null
                    ? "Host"
                    : process.has(ProcessEntry.RUNNER) ? "Runner" : Text.printable(process.name());
            int wanted = number;
            roots.add(new Source(
                    "host " + number,
                    Kind.HOST,
                    name,
                    -1,
                    record -> record.instance().definition().process() == wanted,
                    plugins));
        });
        return roots;
    }

    private static Source plugin(Instance instance, Catalog catalog, Map<Lane, Long> counts) {
        int number = instance.number();
        Set<Lane> lanes = new TreeSet<>();
        instance.description().ports().stream()
                .filter(port -> port.type().carriesMessages())
                .forEach(port -> lanes.add(new Lane(number, port.index())));
        counts.keySet().stream().filter(lane -> lane.instance() == number).forEach(lanes::add);
        List<Source> channels = lanes.stream()
                .map(lane -> new Source(
                        lane.toString(),
                        Kind.CHANNEL,
                        lane.name(catalog),
                        counts.getOrDefault(lane, 0L),
                        lane::holds,
                        List.of()))
                .toList();
        return new Source(
                "plugin " + number,
                Kind.PLUGIN,
                Names.of(instance, catalog),
                -1,
                record -> record.stamp().instance() == number,
                channels);
    }

    @Override
    public boolean hasChildren() {
        return !children.isEmpty();
    }

    @Override
    public boolean startsOpen() {
        return kind == Kind.HOST || children.size() <= MAX_OPEN;
    }
}
