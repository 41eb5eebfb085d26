package org.atomscope.capture.runner;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.atomscope.capture.port.BufferPacker;
import org.atomscope.capture.port.PortLayout;
import org.atomscope.capture.runner.RunnerLink.Command;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.ledger.RecordedBlobs.Content;
import org.atomscope.model.record.BufferEntry.Layout;
import org.atomscope.model.record.Port;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what a message input gets in its next cycle. The messages of one source keep their order, right or wrong;
 * those of several are merged by time. A port that holds one atom takes one a cycle, and the others wait, as do those that a Sequence has no room for. What cannot
 * be sent is left out with a note.
 */
final class InputPort {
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
    private final boolean grows;
    private int size;
    private @Nullable Bytes whole;
    private @Nullable Item last;

    /** @param grows whether it gets a larger buffer at need, which it must not after a promise of a sequence size */
    InputPort(Port port, InstanceLink instance, RunnerUris uris, boolean grows, Consumer<String> notes) {
        this.port = port;
        this.layout = PortLayout.of(port);
        this.instance = instance;
        this.uris = uris;
        this.grows = grows || layout != Layout.SEQUENCE;
        this.notes = notes;
    }

    /** Gives it a new buffer, or NULL for size 0. */
    void connect(int bytes) {
        size = bytes;
        instance.connect(port, size, PortBuffers.blank(port, size, uris));
    }

    /** Adds an event of any dialect and numbering. */
    void send(Object source, Event event) {
        try {
            Bytes atom = uris.translate(event.atom(), layout.dialect()).bytes();
            items.add(new Item(source, event, atom, null, false));
        } catch (InputException e) {
            leaveOut(String.valueOf(e.getMessage()));
        }
    }

    /** Adds a Reference to a new blob, at the time of an event. */
    void sendBlob(Object source, Event time, Content blob) {
        if (takesReferences()) {
            items.add(new Item(source, time, REFERENCE, blob, false));
        }
    }

    /** Adds an event that a plugin has written in this cycle. Within a dialect its bytes stay as they are. */
    void forward(Object source, Event event) {
        Atom atom = event.atom();
        if (atom.dialect() == layout.dialect()) {
            items.add(new Item(source, event, atom.bytes(), null, atom.type() == AtomType.REFERENCE));
        } else if (atom.type() != AtomType.REFERENCE || takesReferences()) {
            send(source, event);
        }
    }

    /** Makes an atom the whole buffer, however wrong that is. Returns false if this port has another layout. */
    boolean sendWhole(Atom buffer) {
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
    void leaveOut(String cause) {
        notes.accept("a message for port " + port.symbol() + " was left out: " + cause);
    }

    boolean hasBacklog() {
        return !items.isEmpty();
    }

    /** Hands the runner what is due in the next {@code run()}. */
    void flush() {
        if (size == 0) {
            items.clear();
            whole = null;
        } else if (whole != null) {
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
        BufferPacker packer = BufferPacker.of(layout, beats, uris::id);
        List<Runnable> blobs = new ArrayList<>();
        for (Item item : due) {
            int needed =
                    (int) Dialect.CURRENT.pad(Long.BYTES + (long) item.atom().length());
            if (!grows && PortLayout.headerSize(layout) + needed > size) {
                leaveOut("it is larger than the port's " + Text.count(size, "byte"));
            } else if (!grows && (!items.isEmpty() || packer.length() + needed > size)) {
                postpone(item, beats);
            } else {
                int offset = packer.add(
                        stampOf(item.time(), beats), item.time().timing() != Event.Timing.MISSING, item.atom());
                blobs.add(() -> makeBlob(item, offset));
            }
        }
        fill(packer.finish());
        blobs.forEach(Runnable::run);
    }

    private void postpone(Item item, boolean beats) {
        Event time = beats ? item.time() : Event.atFrame(0, item.time().atom());
        items.add(new Item(this, time, item.atom(), item.blob(), item.borrowed()));
    }

    private long stampOf(Event time, boolean beats) {
        if (layout == Layout.EVENT_BUFFER) {
            return Integer.toUnsignedLong((int) time.frame()) | time.subframes() << Integer.SIZE;
        }
        return beats ? Double.doubleToRawLongBits(time.beat()) : time.frame();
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
            connect(PortBuffers.size(port, 2 * content.length(), 0));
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
}
