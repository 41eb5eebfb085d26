package org.atomscope.capture.runner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javax.sound.sampled.AudioFormat;
import org.atomscope.capture.plugin.FoundPlugin;
import org.atomscope.capture.runner.RunnerLink.Command;
import org.atomscope.capture.script.AtomPaths;
import org.atomscope.capture.script.Audio;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.Value;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.ledger.RecordedBlobs;
import org.atomscope.model.record.internal.ScriptEntry;
import org.jspecify.annotations.Nullable;

/** An instance in the runner, which does the steps that are about it alone. */
final class HostedPlugin {
    /** A state in the runner's memory, and the controls at the time. */
    record Saved(int slot, Map<String, Float> controls) {}

    /**
     * What the instances of one runner share.
     *
     * @param saved the states, by name
     */
    record Shared(
            RunnerLink link, RunnerUris uris, ScriptFiles files, Map<String, Saved> saved, Consumer<String> notes) {}

    private static final int MAX_PAUSE_MILLIS = 100;

    private final Shared shared;
    private final Offer offer;
    private final InstanceLink instance;
    private final HostedPorts ports;
    private boolean active;
    private int frames;

    private HostedPlugin(Shared shared, Offer offer, InstanceLink instance) {
        this.shared = shared;
        this.offer = offer;
        this.instance = instance;
        this.ports = new HostedPorts(offer, instance, shared.uris(), shared.notes());
        int traits =
                (offer.isInPlace() ? ScriptEntry.IN_PLACE : 0) | (offer.isConcurrent() ? ScriptEntry.CONCURRENT : 0);
        instance.record(ScriptEntry.Type.CONDITIONS, traits, "");
    }

    /** Makes the runner's next instance, which has this index, and connects its ports. Null if the plugin refuses. */
    static @Nullable HostedPlugin make(Shared shared, Offer offer, int index) throws NotLoadedException {
        FoundPlugin plugin = offer.plugin();
        String uri = plugin.description().uri();
        Bytes options = encode(shared, offer.options());
        RunnerLink link = shared.link();
        // An earlier instance that crashes must not be taken for this library.
        link.sync();
        link.send(Command.INSTANTIATE, out -> {
            out.string(uri)
                    .string(plugin.selfContained() ? plugin.bundle() : "")
                    .f64(offer.conditions().rate());
            out.i32(plugin.description().ports().size())
                    .i32(offer.isConcurrent() ? 1 : 0)
                    .raw(options);
            out.list(offer.features(), out::string).list(offer.stateFeatures(), out::string);
        });
        String problem;
        try {
            problem = link.readBytes().utf8();
        } catch (RunnerLink.Closed e) {
            problem = "its library crashed, hung or exited while it was being loaded";
        }
        if (!problem.isEmpty()) {
            throw new NotLoadedException(uri, problem);
        }
        return link.readInt() == 0 ? null : new HostedPlugin(shared, offer, new InstanceLink(link, index));
    }

    private static Bytes encode(Shared shared, List<Value> values) {
        ByteWriter list = new ByteWriter().i32(0);
        int count = 0;
        for (Value value : values) {
            try {
                int key = shared.uris().id(value.key());
                Atom atom = shared.uris().translate(value.atom(), Dialect.CURRENT);
                list.i32(key).i32(atom.typeId()).i32(value.flags()).bytes(atom.body());
                list.setI32(0, ++count);
            } catch (InputException e) {
                shared.notes().accept("the value of " + value.key() + " was left out: " + e.getMessage());
            }
        }
        return list.toBytes();
    }

    HostedPorts ports() {
        return ports;
    }

    /** Returns whether messages are left waiting. */
    boolean run(int length) {
        offer.requireBlock(length);
        frames = length;
        setActive(true);
        boolean backlog = ports.flush();
        instance.send(Command.RUN, out -> out.i32(length));
        return backlog;
    }

    /** Runs a cycle as long as the last. */
    boolean runAgain() {
        return run(frames);
    }

    void play(HostStep step) throws IOException {
        if (step instanceof HostStep.Send send) {
            send(send.port(), send.event());
        } else if (step instanceof HostStep.Control control) {
            ports.setControl(control.port(), control.value());
        } else if (step instanceof HostStep.Samples samples) {
            ports.setSamples(samples.port(), samples.floats());
        } else if (step instanceof HostStep.SendBuffer whole) {
            InputPort port = ports.inputFor(whole.port(), whole.buffer());
            if (port != null && !port.sendWhole(whole.buffer())) {
                whole.events().forEach(event -> send(whole.port(), event));
            }
        } else if (step instanceof HostStep.WorkerDelay delay) {
            instance.send(Command.DELAY, out -> out.bytes(numbers(delay.jobs())).bytes(numbers(delay.responses())));
        } else if (step instanceof HostStep.Pause pause) {
            instance.record(ScriptEntry.Type.PAUSE, pause.millis(), "");
            shared.link().sync();
            LockSupport.parkNanos(Math.min(pause.millis(), MAX_PAUSE_MILLIS) * 1_000_000L);
        } else if (step instanceof HostStep.Respond) {
            instance.send(Command.RESPOND);
        } else if (step instanceof HostStep.Signal signal) {
            setAudio(signal.audio());
        } else if (step instanceof HostStep.Connect connect) {
            ports.connect(connect.port(), connect.capacity());
        } else if (step instanceof HostStep.Disconnect disconnect) {
            ports.disconnect(disconnect.port());
        } else if (step instanceof HostStep.Activate || step instanceof HostStep.Deactivate) {
            setActive(step instanceof HostStep.Activate);
        } else if (step instanceof HostStep.SetOptions set) {
            Bytes options = encode(shared, set.options());
            instance.send(Command.SET_OPTIONS, out -> out.raw(options));
        } else if (step instanceof HostStep.Program program) {
            instance.send(Command.PROGRAM, out -> out.i32(program.bank()).i32(program.program()));
        } else {
            playState(step);
        }
    }

    private void playState(HostStep step) {
        if (step instanceof HostStep.Save save) {
            Saved earlier = shared.saved().get(save.name());
            int slot = earlier == null ? shared.saved().size() : earlier.slot();
            shared.saved().put(save.name(), new Saved(slot, ports.controls()));
            instance.record(ScriptEntry.Type.SAVE, save.flags(), save.name());
            instance.send(Command.SAVE, out -> out.i32(slot).i32(save.flags()));
        } else if (step instanceof HostStep.RestoreSaved restore) {
            restoreSaved(restore);
        } else if (step instanceof HostStep.Restore restore) {
            Bytes state = encode(
                    shared,
                    restore.properties().stream()
                            .map(value -> new Value(value.key(), located(value.atom()), value.flags()))
                            .toList());
            instance.send(Command.RESTORE, out -> out.raw(state));
        } else if (step instanceof HostStep.RestoreDefault) {
            instance.record(ScriptEntry.Type.RESTORE_DEFAULT, 1, "");
            restoreNamed("");
            instance.record(ScriptEntry.Type.RESTORE_DEFAULT, 0, "");
        } else if (step instanceof HostStep.RestorePreset preset) {
            restoreNamed(preset.uri());
        } else if (step instanceof HostStep.MapPath map) {
            String absolute = locate(map.absolutePath());
            instance.send(
                    Command.MAP_PATH, out -> out.string(map.abstractPath()).string(absolute));
        } else {
            throw new IllegalArgumentException("the runner cannot play " + step);
        }
    }

    private void restoreSaved(HostStep.RestoreSaved step) {
        Saved saved = shared.saved().get(step.name());
        if (saved == null) {
            return;
        }
        shared.link().send(Command.COUNT_SAVED, out -> out.i32(saved.slot()));
        if (step.without() < shared.link().readInt()) {
            saved.controls().forEach(ports::setControlIfAny);
            instance.record(
                    step.moved() ? ScriptEntry.Type.RESTORE_MOVED : ScriptEntry.Type.RESTORE_SAVED,
                    step.without(),
                    step.name());
            instance.send(
                    Command.RESTORE_SAVED,
                    out -> out.i32(saved.slot()).i32(step.moved() ? 1 : 0).i32(step.without()));
        }
    }

    private void restoreNamed(String uri) {
        instance.send(Command.RESTORE_NAMED, out -> out.string(uri));
        RunnerLink link = shared.link();
        Map<String, Float> controls = new LinkedHashMap<>();
        for (Bytes symbol = link.readBytes(); symbol.length() > 0; symbol = link.readBytes()) {
            controls.put(symbol.utf8(), (float) link.readDouble());
        }
        controls.forEach(ports::setControlIfAny);
    }

    private void send(String symbol, Event event) {
        InputPort port = ports.inputFor(symbol, event.atom());
        if (port != null) {
            port.send(this, event.atom() instanceof MidiAtom ? event : event.withAtom(located(event.atom())));
        }
    }

    /** Sends a Reference that another instance has just written if there is one, and else one to a new blob. */
    void sendBlob(HostStep.SendBlob step, @Nullable Event live) {
        InputPort port = ports.inputFor(step.port(), step.time().atom());
        RecordedBlobs.Content blob = step.blob();
        if (port == null) {
            return;
        } else if (live != null) {
            port.forward(this, step.time().withAtom(live.atom()));
        } else if (blob != null) {
            port.sendBlob(this, step.time(), blob);
        } else {
            port.leaveOut("it is a Reference, and what it stood for is not known");
        }
    }

    @SuppressWarnings("EnumOrdinal")
    private void setAudio(Audio audio) throws IOException {
        String wave = locate(audio.file());
        Path floats = wave.isEmpty() ? Path.of("") : shared.files().newFile("audio");
        AudioFormat format = wave.isEmpty() ? null : WaveFile.decode(Path.of(wave), floats);
        if (format != null
                && format.getSampleRate() != (float) offer.conditions().rate()) {
            shared.notes()
                    .accept(wave + " has a rate of " + Text.number(format.getSampleRate())
                            + " Hz, and is played frame for frame");
        }
        instance.record(ScriptEntry.Type.SIGNAL, audio.kind().ordinal(), wave);
        instance.send(
                Command.AUDIO,
                out -> out.i32(audio.kind().ordinal())
                        .i32(format == null ? 0 : format.getChannels())
                        .string(floats.toString()));
    }

    private void setActive(boolean value) {
        if (active != value) {
            active = value;
            instance.send(Command.ACTIVATE, out -> out.i32(value ? 1 : 0));
        }
    }

    void cleanUp() {
        instance.send(Command.CLEAN_UP);
    }

    private Atom located(Atom atom) {
        return AtomPaths.replace(atom, this::locate);
    }

    private String locate(String path) {
        return shared.files()
                .locate(path, offer.conditions().bundle(), offer.plugin().bundle());
    }

    private static Bytes numbers(List<Integer> list) {
        ByteWriter out = new ByteWriter();
        list.forEach(number -> out.i32(Math.max(number, 0)));
        return out.toBytes();
    }
}
