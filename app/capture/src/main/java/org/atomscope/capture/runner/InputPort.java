package org.atomscope.capture.runner;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.atomscope.capture.runner.RunnerLink.Command;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.event.EventBuffer;
import org.atomscope.model.ledger.RecordedBlobs.Content;
import org.atomscope.model.record.BufferEntry.Layout;
import org.atomscope.model.record.Port;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what a message input gets in its next cycle. The messages of one source keep their order, right or wrong;
 * those of several are merged by time. A port that holds one atom takes one a cycle, and the others wait. What cannot
 * be sent is left out with a note.
 */
public final class InputPort {
    /** Stands in the buffer where the runner will put a Reference. */
    private static final Bytes REFERENCE = Bytes.wrap(new byte[12]);

    /**
     * A message in the runner's numbering.
     *
     * @param borrowed whether it is a Reference in another plugin's output, and so good for this cycle only
     */
    private record Item(
            Object source, Event time, Bytes atom, @Nullable Content blob, boolean borrowed) {}

    private final Port port;
    private final Layout layout;
    private final InstanceLink instance;
    private final RunnerUris uris;
    private final Consumer<String> notes;
    private final Deque<Item> items = new ArrayDeque<>();
    private int size;
    private @Nullable Bytes whole;
    private @Nullable Item last;

    InputPort(Port port, InstanceLink instance, RunnerUris uris, int capacity, Consumer<String> notes) {
        this.port = port;
        this.layout = PortBuffers.layout(port);
        this.instance = instance;
        this.uris = uris;
        this.notes = notes;
        connect(capacity);
    }

    public Port port() {
        return port;
    }

    /** Adds an event of any dialect and numbering. */
    public void send(Object source, Event event) {
        try {
            Bytes atom = uris.translate(event.atom(), layout.dialect()).bytes();
            items.add(new Item(source, event, atom, null, false));
        } catch (InputException e) {
            leaveOut(String.valueOf(e.getMessage()));
        }
    }

    /** Adds a Reference to a new blob, at the time of an event. */
    public void sendBlob(Object source, Event time, Content blob) {
        if (takesReferences()) {
            items.add(new Item(source, time, REFERENCE, blob, false));
        }
    }

    /** Adds an event that a plugin has written in this cycle. Within a dialect its bytes stay as they are. */
    public void forward(Object source, Event event) {
        Atom atom = event.atom();
        if (atom.dialect() == layout.dialect()) {
            items.add(new Item(source, event, atom.bytes(), null, atom.type() == AtomType.REFERENCE));
        } else if (atom.type() != AtomType.REFERENCE || takesReferences()) {
            send(source, event);
        }
    }

    /** Makes an atom the whole buffer, however wrong that is. Returns false if this port has another layout. */
    public boolean sendWhole(Atom buffer) {
        if (layout != Layout.SEQUENCE || buffer.dialect() != Dialect.CURRENT) {
            return false;
        }
        try {
            whole = uris.translate(buffer, Dialect.CURRENT).bytes();
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    /** Tells the user of a message that the plugin does not get. */
    public void leaveOut(String cause) {
        notes.accept("a message for port " + port.symbol() + " was left out: " + cause);
    }

    boolean hasBacklog() {
        return !items.isEmpty();
    }

    /** Hands the runner what is due in the next {@code run()}. */
    void flush() {
        if (whole != null) {
            fill(whole);
            whole = null;
        } else if (layout == Layout.ATOM || layout == Layout.DRAFT_ATOM) {
            flushOne();
        } else if (!items.isEmpty()) {
            flushEvents();
        }
    }

    private void flushOne() {
        Item item = items.poll();
        if (item != null) {
            fill(item.atom());
            makeBlob(item, 0);
            last = item;
        } else if (last != null && layout == Layout.ATOM) {
            fill(last.atom());
        } else if (last != null && last.borrowed()) {
            fill(PortBuffers.blank(port, size, uris));
            last = null;
        }
        if (items.removeIf(Item::borrowed)) {
            leaveOut("the port holds one atom a cycle, and a Reference cannot wait");
        }
    }

    private void flushEvents() {
        List<Item> due = new ArrayList<>(items);
        items.clear();
        if (due.stream().anyMatch(item -> item.source() != due.get(0).source())) {
            due.sort(Comparator.comparingDouble(
                    item -> item.time().frame() + item.time().beat()));
        }
        boolean beats = layout == Layout.SEQUENCE && isInBeats(due.get(0));
        if (due.stream().anyMatch(item -> item.time().timing() != Event.Timing.MISSING && isInBeats(item) != beats)) {
            notes.accept("port " + port.symbol() + " got times in frames and in beats; some became 0");
        }
        ByteWriter out = new ByteWriter();
        if (layout == Layout.SEQUENCE) {
            out.i32(0).i32(uris.id(PortBuffers.SEQUENCE));
            out.i32(beats ? uris.id(Lv2.UNITS_BEAT) : 0).i32(0);
        } else {
            PortBuffers.eventHeader(out, due.size());
        }
        int[] offsets = new int[due.size()];
        for (int i = 0; i < offsets.length; i++) {
            writeTime(out, due.get(i).time(), beats);
            offsets[i] = out.length();
            out.raw(due.get(i).atom()).pad(8);
        }
        if (layout == Layout.SEQUENCE) {
            out.setI32(0, out.length() - Dialect.CURRENT.headerSize());
        } else {
            out.setI32(EventBuffer.HEADER_SIZE - Integer.BYTES, out.length() - EventBuffer.HEADER_SIZE);
        }
        fill(out.toBytes());
        for (int i = 0; i < offsets.length; i++) {
            makeBlob(due.get(i), offsets[i]);
        }
    }

    private void writeTime(ByteWriter out, Event time, boolean beats) {
        if (layout == Layout.EVENT_BUFFER) {
            out.i32((int) time.frame()).i32((int) time.subframes());
        } else if (time.timing() != Event.Timing.MISSING || out.length() == 2 * Dialect.CURRENT.headerSize()) {
            // A stamp that was missing stays so, but for the first event's.
            out.i64(beats ? Double.doubleToRawLongBits(time.beat()) : time.frame());
        }
    }

    private static boolean isInBeats(Item item) {
        return item.time().timing() == Event.Timing.BEATS;
    }

    private boolean takesReferences() {
        if (layout.dialect() == Dialect.CURRENT) {
            leaveOut("only the draft's ports take a Reference");
        }
        return layout.dialect() == Dialect.DRAFT;
    }

    private void fill(Bytes content) {
        if (content.length() > size) {
            connect(2 * content.length());
        }
        instance.send(Command.FILL, out -> out.i32(port.index()).bytes(content));
    }

    private void makeBlob(Item item, int offset) {
        Content blob = item.blob();
        if (blob != null) {
            int type = blob.type().isEmpty() ? 0 : uris.id(blob.type());
            instance.send(
                    Command.BLOB,
                    out -> out.i32(port.index())
                            .i32(offset)
                            .i32(type)
                            .i32((int) blob.size())
                            .bytes(blob.start()));
        }
    }

    private void connect(int capacity) {
        size = PortBuffers.size(port, capacity);
        instance.connect(port, size, PortBuffers.blank(port, size, uris));
    }
}
