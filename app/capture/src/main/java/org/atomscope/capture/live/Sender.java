package org.atomscope.capture.live;

import java.io.EOFException;
import java.io.IOException;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.port.PortChoice;
import org.atomscope.capture.port.PortLayout;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Port;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/** Puts events into the inputs of a plugin in a running host. They keep their frames, and their distance in cycles. */
final class Sender {
    private static final int MAX_BYTES = 16 << 20;
    private static final int DONE = 0;
    private static final int PENDING = 1;
    private static final long POLL_NANOS = 5_000_000;
    private static final long STANDSTILL_NANOS = 5_000_000_000L;

    /** An event, with the plugin and port that its source named, which may be empty. */
    private record Input(long cycle, long frame, Atom atom, String plugin, String port) {}

    private final TapSocket tap;
    private final Hosts.Listed target;

    private Sender(TapSocket tap, Hosts.Listed target) {
        this.tap = tap;
        this.target = target;
    }

    /** Returns once the plugin has had the last event. */
    static int send(long pid, Predicate<Hosts.Listed> wanted, @Nullable String symbol, Path input) throws IOException {
        List<Input> events = read(input);
        try (TapSocket tap = TapSocket.connect(RuntimeFolder.open().hostSocket(pid))) {
            Hosts.Listed target =
                    choose(pid, Hosts.instances(tap).stream().filter(wanted).toList(), events);
            if (events.stream().anyMatch(event -> event.plugin().equals(target.uri()))) {
                events.removeIf(
                        event -> !event.plugin().isEmpty() && !event.plugin().equals(target.uri()));
            }
            List<Port> inputs = inputs(target);
            Map<Port, List<Input>> byPort = new LinkedHashMap<>();
            for (Input event : events) {
                byPort.computeIfAbsent(portFor(target, inputs, symbol, event), port -> new ArrayList<>())
                        .add(event);
            }
            for (Map.Entry<Port, List<Input>> port : byPort.entrySet()) {
                new Sender(tap, target).deliver(port.getKey(), port.getValue());
            }
        } catch (EOFException | SocketException e) {
            throw new IOException("process " + pid + " ended before it had all the events", e);
        }
        return events.size();
    }

    private static List<Input> read(Path path) throws IOException {
        List<Input> events = new ArrayList<>();
        long bytes = 0;
        try (Capture capture = Capture.open(path)) {
            for (long from = capture.firstRecord(); from < capture.endRecord(); from += 4096) {
                for (CaptureRecord record : capture.records(from, 4096)) {
                    Event event = record.event();
                    if (event == null || record.direction() != Direction.IN) {
                        continue;
                    }
                    bytes += 32 + event.atom().bytes().length();
                    if (bytes > MAX_BYTES) {
                        throw new IOException("cannot send more than " + (MAX_BYTES >> 20) + " MiB of events at once");
                    }
                    long frame = event.timing() == Event.Timing.BEATS ? 0 : event.frame();
                    events.add(new Input(
                            record.stamp().cycle(),
                            frame,
                            event.atom().detach(),
                            record.instance().uri(),
                            record.instance().portName(record.portIndex())));
                }
            }
        }
        if (events.isEmpty()) {
            throw new IOException("the input has no events that go into a plugin");
        }
        events.sort(Comparator.comparingLong(Input::cycle).thenComparingLong(Input::frame));
        return events;
    }

    private static Hosts.Listed choose(long pid, List<Hosts.Listed> instances, List<Input> events) throws IOException {
        List<Hosts.Listed> able = new ArrayList<>();
        for (Hosts.Listed instance : instances) {
            if (!inputs(instance).isEmpty()) {
                able.add(instance);
            }
        }
        if (able.isEmpty()) {
            throw new IOException(
                    instances.size() == 1
                            ? instances.get(0).uri() + " has no input that takes a Sequence"
                            : "process " + pid + " has no plugin with an input that takes a Sequence");
        }
        Set<String> named = events.stream().map(Input::plugin).collect(Collectors.toSet());
        if (able.stream().anyMatch(instance -> named.contains(instance.uri()))) {
            able.removeIf(instance -> !named.contains(instance.uri()));
        }
        if (able.size() > 1) {
            throw new IOException("process " + pid + " has several plugins; choose with --instance: "
                    + able.stream()
                            .map(instance -> instance.key() + " " + instance.uri())
                            .collect(Collectors.joining(", ")));
        }
        return able.get(0);
    }

    private static List<Port> inputs(Hosts.Listed instance) throws IOException {
        return Descriptions.of(instance.bundle(), instance.uri()).ports().stream()
                .filter(port -> port.type() == Port.Type.ATOM && port.direction() == Direction.IN)
                .filter(port -> PortLayout.of(port) == BufferEntry.Layout.SEQUENCE)
                .toList();
    }

    private static Port portFor(Hosts.Listed target, List<Port> inputs, @Nullable String symbol, Input event)
            throws IOException {
        if (symbol != null && inputs.stream().noneMatch(port -> port.symbol().equals(symbol))) {
            throw new IOException(target.uri() + " has no message input " + symbol + "; it has "
                    + inputs.stream().map(Port::symbol).collect(Collectors.joining(", ")));
        }
        return Objects.requireNonNull(PortChoice.of(inputs, symbol != null ? symbol : event.port(), event.atom()));
    }

    private void deliver(Port port, List<Input> events) throws IOException {
        AtomBuilder hosts = hostsBuilder(events);
        ByteWriter bytes = new ByteWriter();
        for (Input event : events) {
            Atom atom = hosts.adopt(event.atom());
            if (atom.body().length() != atom.size()) {
                throw new IOException("an atom that is shorter than its size cannot be put among a host's events");
            }
            bytes.i64(event.cycle() - events.get(0).cycle())
                    .i64(event.frame())
                    .raw(atom.bytes())
                    .pad(8);
        }
        ByteWriter request = key().i32(port.index()).i32(port.minimumSize()).i32(hosts.id(PortLayout.SEQUENCE));
        if (tap.ask(TapSocket.Type.SEND, request.bytes(bytes.toBytes())).i32() != PENDING) {
            throw new IOException(
                    target.uri() + " cannot take events now: others are still on their way, or it has gone");
        }
        awaitDelivery();
    }

    /** A builder whose map has the host's ID for every URI that the events need. */
    private AtomBuilder hostsBuilder(List<Input> events) throws IOException {
        UriMap needed = UriMap.shared();
        AtomBuilder trial = new AtomBuilder(Dialect.CURRENT, needed);
        events.forEach(event -> trial.adopt(event.atom()));
        needed.map(PortLayout.SEQUENCE);
        UriMap hosts = UriMap.shared();
        for (String uri : needed.entries(null).values()) {
            int id = tap.ask(TapSocket.Type.MAP, key().string(uri)).i32();
            if (id == 0) {
                throw new IOException("the host gave no ID for " + uri);
            }
            hosts.put(null, id, uri);
        }
        return new AtomBuilder(Dialect.CURRENT, hosts);
    }

    private void awaitDelivery() throws IOException {
        long moved = System.nanoTime();
        int lastCycle = -1;
        int status = PENDING;
        while (status == PENDING) {
            java.util.concurrent.locks.LockSupport.parkNanos(POLL_NANOS);
            boolean givenUp = System.nanoTime() - moved > STANDSTILL_NANOS
                    || Thread.currentThread().isInterrupted();
            ByteReader answer = tap.ask(TapSocket.Type.POLL, key().i32(givenUp ? 1 : 0));
            status = answer.i32();
            int cycle = answer.i32();
            if (cycle != lastCycle) {
                lastCycle = cycle;
                moved = System.nanoTime();
            } else if (givenUp) {
                break;
            }
        }
        if (status != DONE) {
            throw new IOException("the host is not running " + target.uri() + ", so the events were not all delivered");
        }
    }

    private ByteWriter key() {
        return new ByteWriter().i32(target.key());
    }
}
