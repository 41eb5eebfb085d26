package org.atomscope.capture.recorded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.script.Conditions;
import org.atomscope.capture.script.Value;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.ConnectEntry;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.OptionEntry;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.record.internal.AudioEntry;
import org.atomscope.model.record.internal.ScriptEntry;
import org.atomscope.model.record.internal.UnconnectedEntry;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** The outline of one instance's life in a capture. An {@link InstanceReader} gives the details. */
public final class RecordedInstance {
    private static final String OPTIONS = "http://lv2plug.in/ns/ext/options#options";
    private static final List<String> PATH_FEATURES =
            List.of(Lv2.STATE + "mapPath", Lv2.STATE + "makePath", Lv2.STATE + "freePath");

    private final Capture capture;
    private final Instance instance;
    private final WorkerTiming worker = new WorkerTiming();
    private final Set<Integer> inputPorts = new TreeSet<>();
    private final Map<String, Integer> capacities = new HashMap<>();
    private final List<Value> options = new ArrayList<>();
    private final Set<String> stateFeatures = new HashSet<>();
    private Set<String> unconnected = Set.of();
    private long firstCycle = Long.MAX_VALUE;
    private long endCycle;
    private long frames;
    private int minBlock = Integer.MAX_VALUE;
    private int maxBlock;
    private long room;
    private long inputCycle = -1;
    private long inputBytes;
    private int traits;
    private boolean outputs;
    private boolean samples;
    private boolean signal;
    private boolean startsRestored;
    private boolean failed;
    private boolean ui;

    RecordedInstance(Capture capture, Instance instance) {
        this.capture = capture;
        this.instance = instance;
    }

    void take(Entry entry) {
        if (entry instanceof CyclesEntry cycles) {
            takeCycles(cycles);
        } else if (entry instanceof BufferEntry buffer) {
            takeBuffer(buffer);
        } else if (entry instanceof WorkEntry work && work.job() != 0) {
            worker.take(work);
        } else if (entry instanceof AudioEntry) {
            samples = true;
        } else {
            takeSetUp(entry);
        }
    }

    private void takeSetUp(Entry entry) {
        Call call = entry.stamp().call();
        if (entry instanceof StateEntry state) {
            startsRestored |= state.retrieved() && entry.stamp().cycle() < 0;
        } else if (entry instanceof CallEntry made) {
            ui |= call == Call.UI_INSTANTIATE;
            failed |= call == Call.INSTANTIATE && made.status() != 0;
            if (call == Call.SAVE || call == Call.RESTORE) {
                made.detail().lines().forEach(stateFeatures::add);
            }
        } else if (entry instanceof ConnectEntry connect && capacityOf(connect) > 0) {
            capacities.putIfAbsent(instance.portName(connect.port()), capacityOf(connect));
        } else if (entry instanceof OptionEntry option && call != Call.OPTIONS) {
            valueOf(option).ifPresent(options::add);
        } else if (entry instanceof UnconnectedEntry ports && entry.stamp().cycle() <= firstCycle) {
            unconnected = symbols(ports);
        } else if (entry instanceof ScriptEntry step) {
            traits = step.type() == ScriptEntry.Type.CONDITIONS ? step.value() : traits;
            signal |= step.type() == ScriptEntry.Type.SIGNAL;
        }
    }

    private void takeCycles(CyclesEntry cycles) {
        if (cycles.frames() < 0 || cycles.frames() > Conditions.MAX_BLOCK) {
            throw new InputException(capture.name() + " has a cycle of " + Integer.toUnsignedString(cycles.frames())
                    + " frames; the runner takes " + Text.grouped(Conditions.MAX_BLOCK) + " at most");
        }
        long count = Integer.toUnsignedLong(cycles.count());
        cover(cycles.stamp().cycle(), count);
        frames += count * cycles.frames();
        minBlock = Math.min(minBlock, cycles.frames());
        maxBlock = Math.max(maxBlock, cycles.frames());
    }

    private void takeBuffer(BufferEntry buffer) {
        long cycle = buffer.stamp().cycle();
        cover(cycle, 1);
        if (buffer.direction() == Direction.OUT) {
            outputs = true;
            room = Math.max(room, Integer.toUnsignedLong(buffer.capacity()));
            if (buffer.layout() == BufferEntry.Layout.EVENT_BUFFER && buffer.capacity() > 0) {
                capacities.putIfAbsent(
                        instance.portName(buffer.port()), Math.min(buffer.capacity(), Conditions.MAX_CAPACITY));
            }
            return;
        }
        inputPorts.add(buffer.port());
        inputBytes = (cycle == inputCycle ? inputBytes : 0) + buffer.bytes().length();
        inputCycle = cycle;
        // Room for a plugin that answers each event with several.
        room = Math.max(room, 4 * inputBytes);
    }

    private void cover(long cycle, long count) {
        firstCycle = Math.min(firstCycle, Math.max(cycle, 0));
        endCycle = Math.max(endCycle, Math.max(cycle, 0) + count);
    }

    /** The size of an atom output with its header; 0 for another port, or if the host's preset gives none. */
    int capacityOf(ConnectEntry connect) {
        Port port = instance.description().port(connect.port());
        boolean given = port != null && port.type() == Port.Type.ATOM && connect.presetSize() > 8;
        return given ? Math.min(connect.presetSize(), Conditions.MAX_CAPACITY - 8) + 8 : 0;
    }

    Optional<Value> valueOf(OptionEntry option) {
        String key = instance.space().uri(option.key());
        Atom value = option.decodeAtom(instance.space());
        return key == null || value == null || option.context() != 0
                ? Optional.empty()
                : Optional.of(new Value(key, value.detach(), 0));
    }

    Set<String> symbols(UnconnectedEntry entry) {
        return entry.ports().stream().map(instance::portName).collect(Collectors.toSet());
    }

    Set<String> unconnectedAtFirst() {
        return unconnected;
    }

    Map<String, Integer> firstCapacities() {
        return capacities;
    }

    WorkerTiming worker() {
        return worker;
    }

    /** The rate, the block lengths and enough room: what still applies when another plugin takes its place. */
    public Conditions basicConditions() {
        return Conditions.USUAL
                .withRate(rate())
                .withBlocks(minBlock(), maxBlock())
                .withCapacity(Math.max(room, Conditions.DEFAULT_CAPACITY));
    }

    /** All that the host gave it when it was made, as far as the capture tells. */
    public Conditions conditions() {
        Conditions known = basicConditions().withBundle(instance.definition().bundle());
        if (ranIn(ProcessEntry.IMPORTED)) {
            return known;
        }
        Set<String> withheld = new HashSet<>(stateFeatures.isEmpty() ? List.of() : PATH_FEATURES);
        withheld.removeAll(stateFeatures);
        known = known.withFeatures(Set.copyOf(instance.definition().features()))
                .withWithheld(withheld)
                .withCapacities(capacities)
                .withUnconnected(unconnected)
                .withInPlace((traits & ScriptEntry.IN_PLACE) != 0)
                .withConcurrent((traits & ScriptEntry.CONCURRENT) != 0);
        // Options that were offered and not recorded are better made up than left out.
        return options.isEmpty() && instance.wasOffered(OPTIONS) ? known : known.withOptions(options);
    }

    public Instance instance() {
        return instance;
    }

    /** Whether its process has one of the traits of {@link ProcessEntry}. */
    public boolean ranIn(int trait) {
        ProcessEntry process = process();
        return process != null && process.has(trait);
    }

    /** Whether it stands for a MIDI file, in which a Note On may end a note. */
    boolean isMidiFile() {
        ProcessEntry process = process();
        return process != null && process.has(ProcessEntry.IMPORTED) && process.has(ProcessEntry.MIDI_FILE);
    }

    private @Nullable ProcessEntry process() {
        return capture.catalog().process(instance.definition().process());
    }

    /** Whether it was running before the recording began. */
    public boolean isLate() {
        return instance.definition().has(InstanceEntry.LATE);
    }

    /** Above 0 if the recording began late. */
    public long firstCycle() {
        return Math.min(firstCycle, endCycle);
    }

    /** One more than its last cycle. */
    public long endCycle() {
        return endCycle;
    }

    /** The recorded sample rate, or the usual one if there is none that makes sense. */
    public double rate() {
        double rate = instance.definition().sampleRate();
        return rate >= 1 && rate <= Conditions.MAX_RATE ? rate : Conditions.DEFAULT_RATE;
    }

    public int minBlock() {
        return Math.min(minBlock, maxBlock());
    }

    public int maxBlock() {
        return maxBlock == 0 ? Conditions.DEFAULT_BLOCK : maxBlock;
    }

    /** The length of all its cycles. */
    public long frames() {
        return frames == 0 ? (endCycle - firstCycle()) * maxBlock() : frames;
    }

    /** The room that its traffic needs in a port. */
    public long room() {
        return room;
    }

    /** The indices of the ports that were sent anything. */
    public Set<Integer> inputPorts() {
        return inputPorts;
    }

    public boolean hasInputs() {
        return !inputPorts.isEmpty();
    }

    public boolean hasOutputs() {
        return outputs;
    }

    /** Whether the capture holds samples of its audio or CV inputs. */
    public boolean hasSamples() {
        return samples;
    }

    /** Whether it holds those, or says what signal the runner made. */
    public boolean hasAudio() {
        return samples || signal;
    }

    /** Whether the host restored a state before the first cycle. */
    public boolean startsRestored() {
        return startsRestored;
    }

    public boolean hadUi() {
        return ui;
    }

    /** Whether {@code instantiate} failed. */
    public boolean failed() {
        return failed;
    }
}
