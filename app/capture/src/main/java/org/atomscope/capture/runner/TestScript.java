package org.atomscope.capture.runner;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.atomscope.capture.port.PortChoice;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/** The built-in traffic, made from a plugin's own description. docs/replay.md lists its parts. */
final class TestScript implements Script {
    private static final int BLOCK = Run.DEFAULT_BLOCK;
    private static final int[] ODD_BLOCKS = {1, 2, 3, 17, 64, 127, 255, 1};
    private static final int[] SCALE = {60, 62, 64, 65, 67, 69, 71, 72, 0, 127};
    private static final int[] CHORD = {48, 52, 55, 59};
    private static final int REST = 4;
    private static final int BUSY_CYCLES = 300;
    private static final int TEMPO_CYCLES = 100;

    /** Ten seconds, in which a delay or an arpeggiator can end its notes. */
    private static final int LONG_REST = 10 * Run.DEFAULT_RATE / BLOCK;

    /** More responses than this to one cycle's jobs queue up behind the others. */
    private static final int DELAYED_RESPONSES = 4;

    /** One {@code run()} and what is done before it. */
    private record Cycle(int frames, List<Consumer<HostedPlugin>> actions) {}

    private final PluginDescription description;
    private final TestMessages messages;
    private final boolean fixedBlock;
    private final List<Cycle> cycles = new ArrayList<>();
    private List<Consumer<HostedPlugin>> actions = new ArrayList<>();
    private @Nullable HostedPlugin plugin;
    private int next;

    TestScript(PluginDescription description, TestMessages messages) {
        this.description = description;
        this.messages = messages;
        this.fixedBlock = description.requiredFeatures().stream()
                .anyMatch(feature -> feature.matches(".*#(fixed|coarse|powerOf2)BlockLength"));
        rest(REST);
        transport();
        notes();
        controllers();
        busyPassage();
        properties();
        declaredTypes();
        unknownTypes();
        oddBlocks();
        state();
        if (description.ports().stream().anyMatch(TestScript::sendsNotes)) {
            rest(LONG_REST);
        } else {
            rest(Run.TAIL_CYCLES);
            soundingNotes();
        }
        workInFlight();
    }

    private static boolean sendsNotes(Port port) {
        return port.direction() == Direction.OUT && port.supports().contains(Lv2.MIDI_EVENT);
    }

    private void transport() {
        long second = Run.DEFAULT_RATE;
        List<Atom> positions = List.of(
                messages.position(0, 0, 120),
                messages.position(0, 1, 120),
                messages.position((long) REST * BLOCK, 1, 90),
                messages.position(60 * second, 1, 90),
                messages.position(second, 1, 180),
                messages.position(second + (long) REST * BLOCK, 0, 180),
                messages.position(0, 1, 120));
        for (Atom position : positions) {
            send(0, position);
            rest(REST);
        }
    }

    private void notes() {
        for (int i = 0; i < SCALE.length; i++) {
            send(i * 25, messages.midi(0x90, SCALE[i], 1 + i * 14));
            rest(2);
            send(BLOCK - 1, messages.midi(0x80, SCALE[i], 64));
            rest(1);
        }
        for (int channel : new int[] {0, 9, 15}) {
            Arrays.stream(CHORD).forEach(note -> send(10, messages.midi(0x90 | channel, note, 100)));
            rest(REST);
            Arrays.stream(CHORD).forEach(note -> send(note, messages.midi(0x80 | channel, note, 0)));
            rest(1);
        }
        for (int i = 0; i < CHORD.length; i++) {
            send(40 * i, messages.midi(0x90, CHORD[i], 90));
            send(40 * i + 20, messages.midi(0x80, CHORD[i], 0));
        }
        rest(REST);
    }

    private void controllers() {
        int[][] changes = {
            {0xB0, 1, 127}, {0xB0, 7, 100}, {0xB0, 10, 0}, {0xB0, 64, 127}, {0xE0, 0x7F, 0x7F}, {0xE0, 0, 0},
            {0xD0, 80}, {0xA0, 60, 80}, {0xE0, 0, 0x40}, {0xB0, 64, 0}, {0xB0, 10, 64}, {0xB0, 1, 0},
            {0xC0, 1}, {0xC0, 0}, {0xF8}, {0xFE}, {0xF0, 0x7E, 0x7F, 0x06, 0x01, 0xF7}
        };
        send(0, messages.midi(0x90, 60, 100));
        for (int[] change : changes) {
            send(100, messages.midi(change));
            rest(1);
        }
        send(0, messages.sysEx(300));
        send(200, messages.midi(0x80, 60, 0));
        rest(REST);
    }

    /** All kinds within one cycle, for long enough that what a plugin has put off falls among new input. */
    private void busyPassage() {
        Random random = new Random(1);
        Deque<Integer> down = new ArrayDeque<>();
        for (int cycle = 0; cycle < BUSY_CYCLES; cycle++) {
            if (cycle % TEMPO_CYCLES == 0) {
                send(0, messages.position((long) cycle * BLOCK, 1, cycle / TEMPO_CYCLES % 2 == 0 ? 120 : 200));
            }
            for (int frame : random.ints(random.nextInt(4), 0, BLOCK).sorted().toArray()) {
                int kind = random.nextInt(8);
                int note = 36 + random.nextInt(48);
                if (kind == 0) {
                    send(frame, messages.sysEx(8));
                } else if (kind == 1) {
                    send(frame, messages.midi(0xB0, 1, note));
                } else if (kind < 5 && down.size() < CHORD.length && !down.contains(note)) {
                    down.add(note);
                    send(frame, messages.midi(0x90, note, 1 + random.nextInt(127)));
                } else if (!down.isEmpty()) {
                    send(frame, messages.midi(0x80, down.remove(), 0));
                }
            }
            rest(1);
        }
        down.forEach(note -> send(0, messages.midi(0x80, note, 0)));
        rest(REST);
    }

    private void properties() {
        send(0, messages.getAll());
        rest(REST);
        for (Parameter parameter : description.parameters()) {
            for (Atom set : parameter.has(Parameter.WRITABLE) ? messages.sets(parameter) : List.<Atom>of()) {
                send(32, set);
                rest(2);
            }
            send(64, messages.get(parameter));
            rest(1);
        }
        rest(REST);
    }

    /** Plain values for the ports that ask for them, and blobs for a plugin that knows References. */
    private void declaredTypes() {
        description.ports().stream()
                .filter(port -> port.direction() == Direction.IN)
                .flatMap(port -> Stream.concat(port.supports().stream(), port.bufferTypes().stream()))
                .distinct()
                .flatMap(type -> messages.values(type, ValueRange.NONE).stream())
                .forEach(value -> {
                    send(0, value);
                    rest(1);
                });
        for (int i = 0; i < 3; i++) {
            toInputs(
                    this::takesReferences,
                    port -> port.sendBlob(this, Event.atFrame(0, messages.getAll()), messages.blob()));
            rest(2);
        }
    }

    private boolean takesReferences(Port port) {
        String feature = port.type() == Port.Type.EVENT ? UriMap.EVENT_CONTEXT : Lv2.ATOM + "blobSupport";
        return port.type().dialect() == Dialect.DRAFT
                && Stream.concat(description.requiredFeatures().stream(), description.optionalFeatures().stream())
                        .anyMatch(feature::equalsIgnoreCase);
    }

    private void unknownTypes() {
        for (Atom atom : messages.unknown()) {
            toInputs(TestScript::takesAnything, port -> port.send(this, Event.atFrame(5, atom)));
            rest(1);
        }
    }

    private void oddBlocks() {
        for (int i = 0; !fixedBlock && i < ODD_BLOCKS.length; i++) {
            send(ODD_BLOCKS[i] - 1, messages.midi(i % 2 == 0 ? 0x90 : 0x80, 64, 100));
            run(ODD_BLOCKS[i]);
        }
    }

    private void state() {
        actions.add(HostedPlugin::save);
        rest(REST);
        actions.add(HostedPlugin::restoreSaved);
        rest(REST);
    }

    /** An instrument must clean up while its voices are in use. */
    private void soundingNotes() {
        for (int note : new int[] {36, 38, 60}) {
            send(0, messages.midi(0x90, note, 100));
        }
        rest(2);
    }

    /** The responses to the last cycle's jobs never arrive. */
    private void workInFlight() {
        description.parameters().stream()
                .filter(parameter -> parameter.has(Parameter.WRITABLE))
                .map(messages::sets)
                .filter(sets -> !sets.isEmpty())
                .forEach(sets -> send(0, sets.get(sets.size() - 1)));
        rest(1);
    }

    private void send(int frame, Atom atom) {
        toInputs(
                port -> PortChoice.declares(port, atom) || (port.supports().isEmpty() && takesAnything(port)),
                port -> port.send(this, Event.atFrame(frame, atom)));
    }

    /** A port that holds a value expects its own type only. */
    private static boolean takesAnything(Port port) {
        return port.type() != Port.Type.DRAFT_VALUE && PortBuffers.layout(port) != BufferEntry.Layout.ATOM;
    }

    private void toInputs(Predicate<Port> chosen, Consumer<InputPort> action) {
        actions.add(hosted -> hosted.inputs().stream()
                .filter(input -> chosen.test(input.port()))
                .forEach(action));
    }

    private void rest(int count) {
        for (int i = 0; i < count; i++) {
            run(BLOCK);
        }
    }

    private void run(int frames) {
        cycles.add(new Cycle(frames, actions));
        actions = new ArrayList<>();
    }

    @Override
    public void begin(Host host) throws IOException {
        plugin = host.instantiate(description, new Host.Setup(Run.DEFAULT_RATE, fixedBlock ? BLOCK : 1, BLOCK, 0));
        plugin.restoreDefault();
    }

    @Override
    public boolean cycle(Host host) {
        if (plugin == null || (next == cycles.size() && !plugin.hasBacklog())) {
            return false;
        }
        // A port that holds one atom needs a cycle for each.
        Cycle cycle = plugin.hasBacklog() ? new Cycle(BLOCK, List.of()) : cycles.get(next++);
        for (Consumer<HostedPlugin> action : cycle.actions()) {
            action.accept(plugin);
        }
        // As with a real worker thread, a response comes a cycle after its job.
        long now = plugin.nextCycle();
        plugin.delayResponses(now, Collections.nCopies(DELAYED_RESPONSES, now + 1));
        plugin.run(cycle.frames());
        return true;
    }

    @Override
    public long cycles() {
        return cycles.size();
    }
}
