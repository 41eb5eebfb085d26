package org.atomscope.model.check.internal.rules;

import static org.atomscope.model.finding.Severity.ERROR;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.atomscope.model.Text;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.PortKey;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.ConnectEntry;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Port;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** The rules for how a host connects and prepares message ports. */
final class ConnectionCheck implements Check {
    static final Rule MISALIGNED = new Rule(
            "atom-misaligned",
            ERROR,
            "A port's buffer does not lie at a multiple of 8, or of 4 in the draft dialect. Counted once a port.",
            "In the host, align the atom itself, not the struct around it.");
    static final Rule NOT_PREPARED = new Rule(
            "output-not-prepared",
            ERROR,
            "Before run(), an output is not a Chunk, or offers more space than it has.",
            "In the host, set each output's type to atom:Chunk and its size to the free space before every run().");
    static final Rule BELOW_MINIMUM = new Rule(
            "port-below-minimum-size",
            Severity.WARNING,
            "A buffer is smaller than its port's rsz:minimumSize. An error if the host supports resize-port.",
            "In the host, read rsz:minimumSize and allocate that much.");
    static final Rule OVERLAP = new Rule(
            "port-buffers-overlap",
            Severity.WARNING,
            "Two message outputs of an instance share memory. LV2 allows that, but the messages of one overwrite those of the other.",
            "In the host, give every output a buffer of its own, also those that it does not read.");

    private static final String RESIZE = "http://lv2plug.in/ns/ext/resize-port#resize";

    private record Output(Port port, ConnectEntry connection, long record) {
        long end() {
            return connection.address()
                    + port.type().dialect().headerSize()
                    + Integer.toUnsignedLong(connection.presetSize());
        }
    }

    private final Catalog catalog;
    private final Findings findings;
    private final Set<PortKey> misaligned = new HashSet<>();
    private final Map<Integer, Map<Integer, Output>> outputs = new HashMap<>();

    /** Instances whose outputs have moved. They are compared once all of that cycle's moves are in. */
    private final Set<Integer> moved = new HashSet<>();

    ConnectionCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(MISALIGNED, NOT_PREPARED, BELOW_MINIMUM, OVERLAP);
    }

    @Override
    public void watch(Watch watch) {
        BufferCheck buffers = watch.check(BufferCheck.class);
        watch.entries(ConnectEntry.class, (connection, record) -> {
            Instance instance = catalog.instance(connection.stamp().instance());
            Port port = instance.description().port(connection.port());
            if (port != null && port.type().carriesMessages() && connection.address() != 0) {
                check(instance, port, connection, record, buffers);
            }
        });
        watch.entries(GapEntry.class, (gap, record) -> outputs.clear());
        watch.entries(CyclesEntry.class, this::afterMoves);
        watch.entries(CallEntry.class, this::afterMoves);
        watch.end(complete -> moved.forEach(this::checkOverlap));
    }

    private void afterMoves(Entry entry, long record) {
        if (!moved.isEmpty() && moved.remove(entry.stamp().instance())) {
            checkOverlap(entry.stamp().instance());
        }
    }

    private void check(Instance instance, Port port, ConnectEntry connection, long record, BufferCheck buffers) {
        PortKey key = new PortKey(instance.number(), port.index());
        int header = port.type().dialect().headerSize();
        long offset = connection.address() & (header - 1);
        if (offset != 0 && misaligned.add(key)) {
            findings.report(finding(
                    MISALIGNED,
                    port,
                    connection,
                    record,
                    "The buffer lies at 0x" + Long.toHexString(connection.address()) + ", which is " + offset
                            + " modulo " + header + "."));
        }
        long size = Integer.toUnsignedLong(connection.realSize());
        if (port.direction() == Direction.OUT && port.type() != Port.Type.EVENT) {
            String problem = presetProblem(instance, port, connection);
            buffers.setPrepared(key, problem == null);
            Map<Integer, Output> known = outputs.computeIfAbsent(instance.number(), unused -> new TreeMap<>());
            if (problem != null) {
                known.remove(port.index());
                findings.report(finding(NOT_PREPARED, port, connection, record, problem));
                return;
            }
            known.put(port.index(), new Output(port, connection, record));
            moved.add(instance.number());
            size = takesAnySize(port) ? header + Integer.toUnsignedLong(connection.presetSize()) : size;
        }
        if (port.type() == Port.Type.ATOM && size > 0 && size < port.minimumSize()) {
            findings.report(finding(
                            BELOW_MINIMUM,
                            port,
                            connection,
                            record,
                            "The buffer has " + Text.count(size, "byte") + ", but the port asks for "
                                    + Text.grouped(port.minimumSize()) + ".")
                    .withSeverity(instance.wasOffered(RESIZE) ? ERROR : Severity.WARNING));
        }
    }

    /** The runner always prepares an output, so there anything else was written by a thread of the plugin. */
    private @Nullable String presetProblem(Instance instance, Port port, ConnectEntry connection) {
        if (Context.inRunner(catalog, instance)) {
            return null;
        }
        long preset = Integer.toUnsignedLong(connection.presetSize());
        int type = connection.presetType();
        String uri = instance.space().uri(type);
        if (port.type() == Port.Type.ATOM
                && takesAnySize(port)
                && !instance.space().isUnresolved(type)
                && !(Lv2.ATOM + "Chunk").equals(uri)) {
            return "Before run(), the output has type "
                    + (type == 0 ? "0" : instance.space().name(type)) + " and size " + preset
                    + ", not a Chunk that gives its free space.";
        }
        long real = Integer.toUnsignedLong(connection.realSize());
        return real > 0 && preset > real
                ? "The output offers " + Text.count(preset, "byte") + ", but its buffer has " + Text.grouped(real) + "."
                : null;
    }

    private static boolean takesAnySize(Port port) {
        return port.bufferTypes().isEmpty()
                || port.bufferTypes().stream()
                        .anyMatch(type -> AtomType.of(Dialect.CURRENT, type).fixedSize() < 0);
    }

    private void checkOverlap(int instance) {
        List<Output> all = List.copyOf(outputs.getOrDefault(instance, Map.of()).values());
        for (int i = 1; i < all.size(); i++) {
            Output later = all.get(i);
            // Hosts differ on whether the free space counts the header, so neighbours may seem to share that much.
            int slack = later.port().type().dialect().headerSize();
            all.subList(0, i).stream()
                    .filter(other ->
                            other.connection().address() == later.connection().address()
                                    || Math.min(other.end(), later.end())
                                                    - Math.max(
                                                            other.connection().address(),
                                                            later.connection().address())
                                            > slack)
                    .findFirst()
                    .ifPresent(other -> findings.report(finding(
                            OVERLAP,
                            later.port(),
                            later.connection(),
                            later.record(),
                            "The outputs " + other.port().symbol() + " and "
                                    + later.port().symbol() + " share memory, so each overwrites the other.")));
        }
    }

    private static Finding finding(Rule rule, Port port, ConnectEntry connection, long record, String message) {
        return new Finding(rule, Blame.HOST, connection.stamp().instance(), port.symbol(), record, message);
    }
}
