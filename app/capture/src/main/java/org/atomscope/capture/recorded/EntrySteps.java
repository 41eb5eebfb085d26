package org.atomscope.capture.recorded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.atomscope.capture.recorded.RecordedCall.Input;
import org.atomscope.capture.script.Audio;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.Value;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.edit.NewBlob;
import org.atomscope.model.ledger.RecordedBlobs.Content;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.ConnectEntry;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.OptionEntry;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.record.internal.AudioEntry;
import org.atomscope.model.record.internal.PathEntry;
import org.atomscope.model.record.internal.ProgramEntry;
import org.atomscope.model.record.internal.ScriptEntry;
import org.atomscope.model.record.internal.UnconnectedEntry;
import org.jspecify.annotations.Nullable;

/** Turns the entries of one instance, in their order, into steps. No address of the recorded process gets through. */
public final class EntrySteps {
    private static final int MAX_BLOB = 1 << 30;
    private static final String ADDRESS = "it carries an address of the recorded process";

    private final RecordedInstance recorded;
    private final Instance instance;
    private final int number;
    private final int upstream;
    private final Pointers pointers;
    private final Map<String, Integer> capacities;
    private Set<String> unconnected;
    private HostStep.@Nullable WorkerDelay delay;

    private final List<Input> beforeCall = new ArrayList<>();
    private final Map<String, Value> state = new LinkedHashMap<>();
    private final List<Value> options = new ArrayList<>();

    /** The record at which a save() or restore() began that has not returned, or -1. */
    private long stateCall = -1;

    private HostStep.@Nullable Save save;

    /** The runner has said what the next save() or restore() is, so its own entries add nothing. */
    private boolean explained;

    private boolean justRestored;

    /** The host is in the get() of the options interface, so the values are the plugin's. */
    private boolean answersOptions;

    EntrySteps(RecordedInstance recorded, int number, int upstream, Pointers pointers) {
        this.recorded = recorded;
        this.instance = recorded.instance();
        this.number = number;
        this.upstream = upstream;
        this.pointers = pointers;
        this.capacities = new HashMap<>(recorded.firstCapacities());
        this.unconnected = recorded.unconnectedAtFirst();
    }

    /** Whether it tells what a {@code run()} was given. */
    static boolean isInput(Entry entry) {
        return entry instanceof ControlEntry
                || entry instanceof AudioEntry
                || entry instanceof ConnectEntry
                || entry instanceof UnconnectedEntry
                || (entry instanceof BufferEntry buffer && buffer.direction() == Direction.IN);
    }

    /** Whether it tells of another call. */
    static boolean isCall(Entry entry) {
        return entry instanceof CallEntry
                || entry instanceof ScriptEntry
                || entry instanceof PathEntry
                || entry instanceof ProgramEntry
                || (entry instanceof OptionEntry && entry.stamp().call() == Call.OPTIONS)
                || (entry instanceof WorkEntry work && work.step() == WorkEntry.Step.DELIVERED)
                || (entry instanceof StateEntry state && state.retrieved());
    }

    List<Input> workerDelay(long cycle) {
        HostStep.WorkerDelay next = recorded.worker().at(cycle, recorded.endCycle(), number);
        if (next == null || next.equals(delay)) {
            return List.of();
        }
        delay = next;
        return one(next, -1);
    }

    List<Input> ofInput(Entry entry, long record, Map<Integer, Content> blobs) {
        if (entry instanceof BufferEntry buffer && buffer.direction() == Direction.IN) {
            return ofBuffer(buffer, record, blobs);
        } else if (entry instanceof ControlEntry control) {
            return one(control(control), control.stamp().isQuiet() ? -1 : record);
        } else if (entry instanceof AudioEntry audio) {
            return one(new HostStep.Samples(number, instance.portName(audio.port()), audio.samples()), -1);
        } else if (entry instanceof ConnectEntry connect && recorded.capacityOf(connect) > 0) {
            String port = instance.portName(connect.port());
            int capacity = recorded.capacityOf(connect);
            return Objects.equals(capacities.put(port, capacity), capacity)
                    ? List.of()
                    : one(new HostStep.Connect(number, port, capacity), -1);
        } else if (entry instanceof UnconnectedEntry ports) {
            Set<String> before = unconnected;
            Set<String> now = recorded.symbols(ports);
            unconnected = now;
            return Stream.<HostStep>concat(
                            before.stream()
                                    .filter(port -> !now.contains(port))
                                    .map(port -> new HostStep.Connect(number, port, 0)),
                            now.stream()
                                    .filter(port -> !before.contains(port))
                                    .map(port -> new HostStep.Disconnect(number, port)))
                    .map(step -> new Input(step, -1))
                    .toList();
        }
        return List.of();
    }

    public HostStep.Control control(ControlEntry control) {
        return new HostStep.Control(number, instance.portName(control.port()), control.value());
    }

    private List<Input> ofBuffer(BufferEntry buffer, long record, Map<Integer, Content> blobs) {
        String port = instance.portName(buffer.port());
        List<Input> inputs = new ArrayList<>();
        List<Event> events = new ArrayList<>();
        buffer.forEachEvent(instance.space(), events::add);
        if (buffer.layout() == BufferEntry.Layout.SEQUENCE && !buffer.has(BufferEntry.CUT) && buffer.damage() != null) {
            Atom whole = instance.space().decoder(Dialect.CURRENT).decode(buffer.bytes());
            if (!pointers.isIn(whole)) {
                // The record of a malformed buffer stands after those of its events.
                return one(new HostStep.SendBuffer(number, port, whole, events), record + events.size());
            }
        }
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            Atom atom = event.atom();
            if (atom.type() == AtomType.REFERENCE || NewBlob.URI.equals(atom.typeUri())) {
                Content blob = atom.type() == AtomType.REFERENCE ? blobs.get(event.offset()) : described(atom);
                for (HostStep step : ofBlob(port, event, blob)) {
                    inputs.add(new Input(step, record + i));
                }
            } else {
                HostStep step =
                        pointers.isIn(atom) ? leftOut(port, ADDRESS) : new HostStep.Send(number, port, asPlayed(event));
                inputs.add(new Input(step, record + i));
            }
        }
        return inputs;
    }

    /** In a MIDI file a Note On of velocity 0 ends a note, and a host must send a Note Off for it. */
    private Event asPlayed(Event event) {
        Atom atom = event.atom();
        Bytes body = atom.body();
        if (atom instanceof MidiAtom
                && body.length() == 3
                && body.u8(0) >> 4 == 9
                && body.u8(2) == 0
                && recorded.isMidiFile()) {
            byte[] bytes = atom.bytes().toArray();
            bytes[bytes.length - 3] &= (byte) 0x8F;
            return event.withAtom(atom.decoder().decode(Bytes.wrap(bytes)));
        }
        return event;
    }

    private List<HostStep> ofBlob(String port, Event event, @Nullable Content blob) {
        int from = event.atom().type() == AtomType.REFERENCE ? upstream : 0;
        if (blob == null) {
            return List.of(new HostStep.SendBlob(number, port, event, null, from));
        } else if (blob.size() < 0 || blob.size() > MAX_BLOB) {
            return List.of(leftOut(port, "a blob holds " + Text.count(MAX_BLOB, "byte") + " at most"));
        }
        Bytes start = pointers.cleared(blob.start());
        HostStep send = new HostStep.SendBlob(
                number, port, event, new Content(blob.type(), Math.max(blob.size(), start.length()), start), from);
        return start.equals(blob.start()) || from != 0
                ? List.of(send)
                : List.of(
                        new HostStep.Note(
                                "a blob held an address of the recorded process, and was sent with null in its place"),
                        send);
    }

    private static @Nullable Content described(Atom atom) {
        NewBlob blob = NewBlob.of(atom);
        return blob == null ? null : new Content(Objects.requireNonNullElse(blob.type(), ""), blob.size(), blob.data());
    }

    private static HostStep leftOut(String port, String cause) {
        return new HostStep.Note("a message for port " + port + " was left out: " + cause);
    }

    /** A call's step comes once it has returned, after the paths that it had the host map. */
    public List<Input> ofCall(Entry entry, long record) {
        if (entry instanceof CallEntry call) {
            return ofCallEntry(call, record);
        } else if (entry instanceof ScriptEntry step) {
            return ofScript(step, record);
        } else if (entry instanceof ProgramEntry program) {
            return one(new HostStep.Program(number, program.bank(), program.program()), record);
        } else if (entry instanceof OptionEntry option && !answersOptions) {
            recorded.valueOf(option).ifPresent(options::add);
        } else if (entry instanceof StateEntry property && !explained) {
            collect(property);
        } else if (entry instanceof PathEntry path && !explained) {
            collect(path);
        } else if (entry instanceof WorkEntry && justRestored) {
            justRestored = false;
            return one(new HostStep.Respond(number), -1);
        }
        return List.of();
    }

    private List<Input> ofCallEntry(CallEntry entry, long record) {
        Call call = entry.stamp().call();
        answersOptions =
                call == Call.OPTIONS && !entry.returned() && entry.detail().equals("get");
        if (call == Call.SAVE || call == Call.RESTORE) {
            List<Input> ended = entry.returned() || stateCall >= 0 || !state.isEmpty() ? endStateCall() : List.of();
            justRestored = call == Call.RESTORE;
            if (!entry.returned()) {
                stateCall = record;
                save = call == Call.SAVE ? new HostStep.Save(number, "", entry.status()) : null;
            }
            return ended;
        }
        HostStep step =
                switch (call) {
                    case ACTIVATE -> new HostStep.Activate(number);
                    case DEACTIVATE -> new HostStep.Deactivate(number);
                    case CLEANUP -> new HostStep.CleanUp(number);
                    default -> null;
                };
        List<Input> inputs = new ArrayList<>(endOfCalls());
        if (step != null && !entry.returned()) {
            inputs.add(new Input(step, record));
        }
        return inputs;
    }

    /** A script's entry has no record of its own, so its step goes by that of the next entry. */
    private List<Input> ofScript(ScriptEntry entry, long record) {
        HostStep step =
                switch (entry.type()) {
                    case SIGNAL ->
                        entry.value() >= 0 && entry.value() < Audio.Kind.values().length ? signal(entry) : null;
                    case PAUSE -> new HostStep.Pause(number, entry.value());
                    case SAVE -> new HostStep.Save(number, entry.text(), entry.value());
                    case RESTORE_SAVED, RESTORE_MOVED ->
                        new HostStep.RestoreSaved(
                                number, entry.text(), entry.type() == ScriptEntry.Type.RESTORE_MOVED, entry.value());
                    case RESTORE_DEFAULT -> entry.value() == 0 ? null : new HostStep.RestoreDefault(number);
                    default -> null;
                };
        if (entry.type() != ScriptEntry.Type.SIGNAL && entry.type() != ScriptEntry.Type.PAUSE) {
            explained = step != null;
        }
        return step == null ? List.of() : one(step, step instanceof HostStep.RestoreDefault ? -1 : record);
    }

    private HostStep signal(ScriptEntry entry) {
        Audio.Kind kind = Audio.Kind.values()[entry.value()];
        boolean file = kind == Audio.Kind.FILE || kind == Audio.Kind.LOOP;
        return new HostStep.Signal(
                number, file == entry.text().isEmpty() ? Audio.SILENCE : new Audio(kind, entry.text()));
    }

    private void collect(StateEntry property) {
        String key = instance.space().uri(property.key());
        if (key == null || property.atom().length() < Dialect.CURRENT.headerSize()) {
            return;
        }
        Atom value = instance.space().decoder(Dialect.CURRENT).decode(property.atom());
        if (pointers.isIn(value)) {
            beforeCall.add(new Input(new HostStep.Note("the state property " + key + " was left out: " + ADDRESS), -1));
        } else if (value.type() != AtomType.NULL) {
            state.put(key, new Value(key, value, property.flags()));
        }
    }

    private void collect(PathEntry path) {
        boolean toAbsolute = path.function() == PathEntry.Function.ABSOLUTE;
        if (path.function() != PathEntry.Function.MAKE
                && stateCall >= 0
                && !path.result().isEmpty()) {
            HostStep step = toAbsolute
                    ? new HostStep.MapPath(number, path.given(), path.result())
                    : new HostStep.MapPath(number, path.result(), path.given());
            beforeCall.add(new Input(step, stateCall));
        }
    }

    /** What no entry ends: options, and the properties of an import, which have no call. */
    public List<Input> endOfCalls() {
        List<Input> inputs = new ArrayList<>(
                stateCall < 0 && !(state.isEmpty() && beforeCall.isEmpty()) ? endStateCall() : List.of());
        if (!options.isEmpty()) {
            inputs.add(new Input(new HostStep.SetOptions(number, List.copyOf(options)), -1));
            options.clear();
        }
        justRestored = false;
        return inputs;
    }

    /** The save() or restore() that is under way. One that crashed has no return. */
    List<Input> endStateCall() {
        List<Input> inputs = new ArrayList<>(beforeCall);
        if (!explained && (stateCall >= 0 || !state.isEmpty())) {
            inputs.add(new Input(
                    save != null ? save : new HostStep.Restore(number, List.copyOf(state.values())), stateCall));
        }
        beforeCall.clear();
        state.clear();
        stateCall = -1;
        save = null;
        explained = false;
        return inputs;
    }

    private static List<Input> one(HostStep step, long record) {
        return List.of(new Input(step, record));
    }
}
