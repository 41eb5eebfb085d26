package org.atomscope.desktop.workbench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.Inputs;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.capture.port.PortChoice;
import org.atomscope.capture.recorded.CaptureOutline;
import org.atomscope.capture.recorded.InstanceReader;
import org.atomscope.capture.recorded.RecordedCall;
import org.atomscope.capture.script.Audio;
import org.atomscope.capture.script.Conditions;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.LiveScript;
import org.atomscope.capture.workbench.Transport;
import org.atomscope.desktop.session.Playable;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.edit.NewBlob;
import org.atomscope.model.ledger.RecordedBlobs;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/** All that the user has done to the plugin, as one script that outlives its builds. Safe across threads. */
final class UserSteps {
    /** A Get follows a Set by so many cycles, so that a worker's response is in before it. */
    private static final int REPLY_CYCLES = 4;

    private static final int MAX_FILE_EVENTS = 200_000;
    private static final int INSTANCE = LiveScript.INSTANCE;
    private static final int CHANNELS = 16;
    private static final int ALL_NOTES_OFF = 123;

    private LiveScript script;
    private PluginDescription plugin;
    private @Nullable LiveScript starting;
    private Transport transport = Transport.STOPPED;
    private String audio = "silence";
    private int saves;
    private boolean playsFile;

    UserSteps(PluginDescription plugin, Conditions conditions) {
        this.plugin = plugin;
        this.script = new LiveScript(plugin.uri(), conditions);
        askFor(null);
    }

    synchronized LiveScript script() {
        return script;
    }

    /** A script for another run. Until {@link #switched}, what the user does goes into both. */
    synchronized LiveScript again(Conditions conditions) {
        starting = script.again(conditions);
        return starting;
    }

    /** The other run has taken over with this description, or has failed if it is null. */
    synchronized void switched(@Nullable PluginDescription now) {
        if (now != null && starting != null) {
            script = starting;
            plugin = now;
        }
        starting = null;
    }

    synchronized Playable.Setup setup() {
        return new Playable.Setup(
                script.conditions().rate(),
                script.conditions().maxBlock(),
                audio,
                transport.rolling(),
                transport.beatsPerMinute());
    }

    /** All of a set-up but its rate and block. */
    synchronized void change(Playable.Setup setup) {
        if (!setup.audio().equals(audio)) {
            Audio signal = Audio.parse(setup.audio());
            add(
                    0,
                    new HostStep.Signal(
                            INSTANCE,
                            signal.kind() == Audio.Kind.FILE ? Audio.file(Path.of(signal.file()), true) : signal));
            audio = setup.audio();
        }
        if (setup.rolling() != transport.rolling() || setup.beatsPerMinute() != transport.beatsPerMinute()) {
            double rate = script.conditions().rate();
            transport = transport.changed(script.frames() / rate, setup.rolling(), setup.beatsPerMinute());
            sendWhereDeclared(0, transport.position(builder(), rate));
        }
    }

    synchronized void send(PlacedEvent event) {
        String port = event.target().instance().portName(event.target().port());
        NewBlob blob = NewBlob.of(event.atom());
        Event now = Event.atFrame(0, event.atom());
        add(
                0,
                blob == null
                        ? new HostStep.Send(INSTANCE, port, now)
                        : new HostStep.SendBlob(
                                INSTANCE,
                                port,
                                now,
                                new RecordedBlobs.Content(
                                        Objects.requireNonNullElse(blob.type(), ""), blob.size(), blob.data()),
                                0));
    }

    /** Then asks for the property, so that the tree shows what the plugin has made of it. */
    synchronized void setProperty(PlacedEvent message) {
        send(message);
        if (message.atom() instanceof ObjectAtom set && set.get(Lv2.PATCH_PROPERTY) instanceof UridAtom property) {
            askFor(property.uri());
        }
    }

    synchronized void setControl(String symbol, float value) {
        add(0, new HostStep.Control(INSTANCE, symbol, value));
    }

    void playFile(@Nullable Path file) throws IOException {
        Conditions conditions = script().conditions();
        List<Map.Entry<Long, HostStep>> steps = file == null ? List.of() : read(file, conditions);
        synchronized (this) {
            if (playsFile) {
                scripts().forEach(LiveScript::cancelPending);
                IntStream.range(0, CHANNELS)
                        .forEach(channel -> sendWhereDeclared(
                                0, builder().midi(MidiMessage.CONTROLLER | channel, ALL_NOTES_OFF, 0)));
            }
            playsFile = file != null;
            scripts().forEach(each -> each.addAll(steps));
        }
    }

    synchronized void loadPreset(String uri) {
        add(0, new HostStep.RestorePreset(INSTANCE, uri));
        askFor(null);
    }

    synchronized void saveState() {
        add(0, new HostStep.Save(INSTANCE, "saved " + ++saves));
    }

    synchronized void restoreState() throws IOException {
        if (saves == 0) {
            throw new IOException("no state has been saved yet");
        }
        add(0, new HostStep.RestoreSaved(INSTANCE, "saved " + saves));
        askFor(null);
    }

    /** The events that go into a plugin, by their frame. */
    private static List<Map.Entry<Long, HostStep>> read(Path file, Conditions conditions) throws IOException {
        List<Map.Entry<Long, HostStep>> steps = new ArrayList<>();
        try (Capture input = Inputs.open(
                file, ImportOptions.DEFAULT.withRate(conditions.rate()).withBlock(conditions.maxBlock()))) {
            CaptureOutline outline = CaptureOutline.of(input);
            if (outline.instances().isEmpty()) {
                throw new IOException(file + " has no events for a plugin");
            }
            InstanceReader calls = outline.reader(outline.instances().get(0), INSTANCE, 0);
            long start = 0;
            for (RecordedCall call = calls.next();
                    call != null && steps.size() <= MAX_FILE_EVENTS;
                    call = calls.next()) {
                for (RecordedCall.Input each : call.inputs()) {
                    if (each.step() instanceof HostStep.Send send) {
                        long frame = send.event().timing() == Event.Timing.BEATS
                                ? 0
                                : Math.max(0, send.event().frame());
                        steps.add(Map.entry(
                                start + frame,
                                new HostStep.Send(
                                        INSTANCE,
                                        send.port(),
                                        Event.atFrame(0, send.event().atom().detach()))));
                    }
                }
                start += Math.max(0, call.frames());
            }
        }
        if (steps.isEmpty() || steps.size() > MAX_FILE_EVENTS) {
            throw new IOException(file
                    + (steps.isEmpty()
                            ? " has no events for a plugin"
                            : " has more than " + Text.count(MAX_FILE_EVENTS, "event")));
        }
        return steps;
    }

    /** Sends a {@code patch:Get}, as a host does, if the plugin has properties. With no property it asks for all. */
    private void askFor(@Nullable String property) {
        if (!plugin.parameters().isEmpty()) {
            AtomBuilder build = builder();
            sendWhereDeclared(
                    REPLY_CYCLES,
                    property == null
                            ? build.object(Lv2.PATCH_GET)
                            : build.object(Lv2.PATCH_GET, build.property(Lv2.PATCH_PROPERTY, build.urid(property))));
        }
    }

    private void sendWhereDeclared(int cycles, Atom atom) {
        plugin.ports().stream()
                .filter(port -> port.direction() == Direction.IN && PortChoice.declares(port, atom))
                .forEach(port -> add(cycles, new HostStep.Send(INSTANCE, port.symbol(), Event.atFrame(0, atom))));
    }

    private void add(int cycles, HostStep step) {
        scripts().forEach(each -> each.addAt((long) cycles * each.conditions().maxBlock(), step));
    }

    private Stream<LiveScript> scripts() {
        return Stream.concat(Stream.of(script), Stream.ofNullable(starting));
    }

    private static AtomBuilder builder() {
        return new AtomBuilder(Dialect.CURRENT, UriMap.shared());
    }
}
