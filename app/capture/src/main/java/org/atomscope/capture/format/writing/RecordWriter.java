package org.atomscope.capture.format.writing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.atomscope.capture.format.forge.ExactForm;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.ledger.RecordedBlobs;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.RecordFields;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.UnknownEntry;
import org.atomscope.model.state.internal.MessageLinks;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes the {@link RecordFields} of each record in some syntax. Nearly all records are events timed in frames, so for
 * those the fields that the events of a port, or of a buffer, share are spelled only once.
 */
public abstract class RecordWriter implements CaptureListener {
    private record Place(int instance, int port, boolean in) {}

    protected final Output out;
    private final Predicate<CaptureRecord> wanted;
    private final Map<Integer, Integer> blocks = new HashMap<>();
    private final Map<Place, byte[]> places = new HashMap<>();
    private final MessageLinks twins = new MessageLinks();
    private final RecordedBlobs blobs;
    private byte[] place = {};
    private byte @Nullable [] before;
    private byte @Nullable [] behind;
    private boolean withUi;
    private int block = ImportOptions.DEFAULT.block();

    protected RecordWriter(Output out, Catalog catalog, Predicate<CaptureRecord> wanted) {
        this.blobs = new RecordedBlobs(catalog);
        this.out = out;
        this.wanted = wanted;
    }

    /** Starts a record, with its number. */
    protected abstract void begin(long number);

    /** Starts any field after the first, up to where its value goes. */
    protected abstract void name(Output to, String field);

    protected abstract void list(Output to, List<?> items);

    /** The field {@code atom}, name and value. */
    protected abstract void atom(Atom atom);

    protected abstract void finish();

    @Override
    public final void entry(Entry entry, long record) {
        blobs.entry(entry, record);
        int instance = entry.stamp().instance();
        if (entry instanceof CyclesEntry cycles) {
            blocks.put(instance, cycles.frames());
        } else if (entry instanceof BufferEntry) {
            block = blocks.getOrDefault(instance, ImportOptions.DEFAULT.block());
            before = null;
            behind = null;
        }
    }

    @Override
    public final void record(CaptureRecord record) {
        long twin = twinOf(record);
        if (record.entry() instanceof UnknownEntry || !wanted.test(record)) {
            return;
        }
        begin(record.number());
        Event event = record.event();
        if (event != null
                && event.timing() == Event.Timing.FRAMES
                && record.stamp().cycle() >= 0
                && record.stamp().call() == Call.RUN
                && !record.stamp().isOurs()) {
            usualEvent(record, event);
        } else {
            Map<String, Object> fields = RecordFields.of(record);
            if (event != null) {
                fields.put("atom", asInput(record, event.atom()));
            }
            fields(out, fields, null);
        }
        if (event != null && block != ImportOptions.DEFAULT.block()) {
            name(out, "block");
            integer(Integer.toUnsignedLong(block));
        }
        if (twin >= 0) {
            name(out, "twin");
            integer(twin);
        }
        finish();
    }

    /** A Reference that was delivered is written as its blob, since its own bytes mean nothing to another host. */
    private Atom asInput(CaptureRecord record, Atom atom) {
        RecordedBlobs.Content blob = atom.typeId() == 0 && record.direction() == Direction.IN
                ? blobs.find(record.instance().number(), atom)
                : null;
        if (blob == null) {
            return atom;
        }
        AtomBuilder builder = new AtomBuilder(Dialect.CURRENT, UriMap.shared());
        int type = blob.type().isEmpty() ? 0 : builder.id(blob.type());
        return builder.raw(
                ExactForm.BLOB,
                new ByteWriter()
                        .i32(type)
                        .i32((int) blob.size())
                        .raw(blob.start())
                        .toBytes());
    }

    /** JSON and Turtle spell numbers, truth values and strings alike. */
    public final void value(Output to, Object value) {
        if (value instanceof Float || value instanceof Double) {
            JsonNumbers.real(to, ((Number) value).doubleValue(), value instanceof Float);
        } else if (value instanceof Number number) {
            JsonNumbers.integer(to, number.longValue());
        } else if (value instanceof Boolean) {
            to.ascii(value.toString());
        } else if (value instanceof List<?> items) {
            list(to, items);
        } else {
            to.quoted(value.toString());
        }
    }

    private void integer(long value) {
        JsonNumbers.integer(out, value);
    }

    private void usualEvent(CaptureRecord record, Event event) {
        Stamp stamp = record.stamp();
        if (before == null) {
            place = places.computeIfAbsent(
                    new Place(stamp.instance(), record.portIndex(), record.direction() == Direction.IN),
                    unused -> Output.bytesOf(to -> fields(to, RecordFields.of(record), "cycle")));
        }
        out.raw(place);
        before = writeAgain(before, () -> {
            name(out, "cycle");
            integer(stamp.cycle());
            name(out, "frame");
        });
        integer(event.frame());
        atom(asInput(record, event.atom()));
        behind = writeAgain(behind, () -> {
            name(out, "time");
            out.number(stamp.time() / 1e9);
            if (stamp.thread() != 0) {
                name(out, "thread");
                integer(Integer.toUnsignedLong(stamp.thread()));
            }
        });
    }

    private byte[] writeAgain(byte @Nullable [] known, Runnable writer) {
        if (known == null) {
            return out.copyOf(writer);
        }
        out.raw(known);
        return known;
    }

    /** Without a UI, only an object can have a twin, which spares the search for most events. */
    private long twinOf(CaptureRecord record) {
        Event event = record.event();
        withUi |= record.entry() instanceof UiEntry || record.stamp().call().isUi();
        return withUi || event == null || event.atom() instanceof ObjectAtom ? twins.earlier(record) : -1;
    }

    /** The fields after the record's number, up to the one named {@code until}. */
    private void fields(Output to, Map<String, Object> fields, @Nullable String until) {
        fields.remove("record");
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            if (field.getKey().equals(until)) {
                return;
            } else if (field.getValue() instanceof Atom atom) {
                atom(atom);
            } else {
                name(to, field.getKey());
                value(to, field.getValue());
            }
        }
    }
}
