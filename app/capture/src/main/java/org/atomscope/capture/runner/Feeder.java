package org.atomscope.capture.runner;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.atomscope.capture.runner.HostedPlugin.StateValue;
import org.atomscope.capture.runner.TrackReader.Cue;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.edit.NewBlob;
import org.atomscope.model.ledger.RecordedBlobs.Content;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.StateEntry;
import org.jspecify.annotations.Nullable;

/** Gives a hosted plugin what a recorded instance was given. Ports are matched by symbol, and no address gets through. */
public final class Feeder {
    private static final int MAX_BLOB = 1 << 30;

    /** An event of a recorded input, with the number of its record and the blob that it refers to, if any. */
    public record Input(
            BufferEntry buffer,
            Event event,
            long record,
            @Nullable Content blob) {}

    private final Instance recorded;
    private final HostedPlugin plugin;
    private final Consumer<String> notes;
    private final Pointers pointers;
    private final List<StateValue> state = new ArrayList<>();

    public Feeder(Survey survey, Track track, HostedPlugin plugin, Consumer<String> notes) {
        this.recorded = track.instance();
        this.plugin = plugin;
        this.notes = notes;
        this.pointers = survey.pointers();
    }

    /** The events of a cue that is a buffer; else none. */
    public List<Input> inputs(Cue cue) {
        List<Input> inputs = new ArrayList<>();
        if (cue.entry() instanceof BufferEntry buffer) {
            buffer.forEachEvent(recorded.space(), event -> {
                long record = cue.record() + inputs.size();
                inputs.add(new Input(buffer, event, record, cue.blobs().get(event.offset())));
            });
        }
        return inputs;
    }

    /** The port that an input goes to; null, with a note, if the plugin has none. */
    public @Nullable InputPort portFor(BufferEntry buffer, Atom atom) {
        InputPort port = plugin.inputFor(recorded.portName(buffer.port()), atom);
        if (port == null) {
            notes.accept("a message was left out: " + plugin.description().uri() + " has no message input");
        }
        return port;
    }

    /** Sends an event in the plugin's next cycle. */
    public void send(Input input) {
        Atom atom = input.event().atom();
        InputPort port = portFor(input.buffer(), atom);
        if (port == null) {
            return;
        }
        if (atom.type() == AtomType.REFERENCE || NewBlob.URI.equals(atom.typeUri())) {
            sendBlob(port, input);
        } else if (pointers.isIn(atom)) {
            port.leaveOut("it carries an address of the recorded process");
        } else {
            port.send(input.buffer(), input.event());
        }
    }

    /** Sends a buffer that is itself malformed just as it was. Returns false if its events must go one by one. */
    public boolean sendMalformed(BufferEntry buffer) {
        if (buffer.layout() != BufferEntry.Layout.SEQUENCE || buffer.has(BufferEntry.CUT)) {
            return false;
        }
        Atom whole = recorded.space().decoder(Dialect.CURRENT).decode(buffer.bytes());
        InputPort port = plugin.inputFor(recorded.portName(buffer.port()), whole);
        return buffer.damage() != null && port != null && !pointers.isIn(whole) && port.sendWhole(whole);
    }

    private void sendBlob(InputPort port, Input input) {
        Atom atom = input.event().atom();
        Content blob = atom.type() == AtomType.REFERENCE ? input.blob() : described(atom);
        if (blob == null) {
            port.leaveOut("it is a Reference, and what it stood for is not known");
        } else if (blob.size() < 0 || blob.size() > MAX_BLOB) {
            port.leaveOut("a blob holds " + Text.count(MAX_BLOB, "byte") + " at most");
        } else {
            Bytes start = pointers.cleared(blob.start());
            if (!start.equals(blob.start())) {
                notes.accept("a blob held an address of the recorded process, and was sent with null in its place");
            }
            long size = Math.max(blob.size(), start.length());
            port.sendBlob(input.buffer(), input.event(), new Content(blob.type(), size, start));
        }
    }

    private static @Nullable Content described(Atom atom) {
        NewBlob blob = NewBlob.of(atom);
        return blob == null ? null : new Content(Objects.requireNonNullElse(blob.type(), ""), blob.size(), blob.data());
    }

    public void setControl(ControlEntry control) {
        plugin.setControl(plugin.description().port(recorded.portName(control.port())), control.value());
    }

    /** Keeps a property for {@link #restore()}, unless the host had none to give. */
    public void collect(StateEntry property) {
        String key = recorded.space().uri(property.key());
        if (key == null || property.atom().length() < Dialect.CURRENT.headerSize()) {
            return;
        }
        Atom value = recorded.space().decoder(Dialect.CURRENT).decode(property.atom());
        if (pointers.isIn(value)) {
            notes.accept("the state property " + key + " was left out: it carries an address of the recorded process");
        } else if (value.type() != AtomType.NULL) {
            state.add(new StateValue(key, value, property.flags()));
        }
    }

    public boolean hasCollected() {
        return !state.isEmpty();
    }

    /** Has the plugin restore the properties that were collected. */
    public void restore() {
        plugin.restore(state);
        state.clear();
    }
}
