package org.atomscope.capture.edit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * What has been changed in a capture. Immutable: each change gives a new one.
 *
 * <p>An event is named by a record's number and a part: 0 for the record's own event, and from 1 for those that were
 * inserted after it. An event keeps its name when it is moved in time.
 */
public final class Edits {
    public static final Edits NONE = new Edits(new TreeMap<>(), new long[0]);

    /** What became of one record. */
    record Around(@Nullable PlacedEvent replacement, List<PlacedEvent> inserted) {
        static final Around NOTHING = new Around(null, List.of());
    }

    private final NavigableMap<Long, Around> changes;

    /** Sorted. An array, since a whole range of records can be deleted at once. */
    private final long[] deleted;

    private Edits(NavigableMap<Long, Around> changes, long[] deleted) {
        this.changes = changes;
        this.deleted = deleted;
    }

    public boolean isEmpty() {
        return changes.isEmpty() && deleted.length == 0;
    }

    /** The edited or inserted event of that name; null for a record that is as the capture has it. */
    public @Nullable PlacedEvent get(long record, int part) {
        Around around = around(record);
        if (part == 0) {
            return around.replacement();
        }
        return part <= around.inserted().size() ? around.inserted().get(part - 1) : null;
    }

    public int insertedBehind(long record) {
        return around(record).inserted().size();
    }

    public boolean isDeleted(long record) {
        return Arrays.binarySearch(deleted, record) >= 0;
    }

    /** Gives an event another atom, time or port. */
    public Edits replace(long record, int part, PlacedEvent event) {
        if (part > 0) {
            return withInserted(record, inserted -> inserted.set(part - 1, event));
        }
        return revert(record).with(record, new Around(event, around(record).inserted()));
    }

    /** The new event becomes the next part after this one. The record need not be an event. */
    public Edits insert(long record, int part, PlacedEvent event) {
        return withInserted(record, inserted -> inserted.add(part, event));
    }

    /** A record stays, marked as deleted; an inserted event goes. */
    public Edits delete(long record, int part) {
        return part > 0 ? withInserted(record, inserted -> inserted.remove(part - 1)) : deleteAll(new long[] {record});
    }

    /** Deletes the events of these records, but none that were inserted after them. */
    public Edits deleteAll(long[] records) {
        long[] all = LongStream.concat(Arrays.stream(deleted), Arrays.stream(records))
                .sorted()
                .toArray();
        int count = 0;
        for (long record : all) {
            if (count == 0 || all[count - 1] != record) {
                all[count++] = record;
            }
        }
        Edits result = new Edits(changes, Arrays.copyOf(all, count));
        for (Map.Entry<Long, Around> each : changes.entrySet()) {
            if (each.getValue().replacement() != null && result.isDeleted(each.getKey())) {
                result = result.with(
                        each.getKey(), new Around(null, each.getValue().inserted()));
            }
        }
        return result;
    }

    /** Makes a record as the capture has it again. What was inserted after it stays. */
    public Edits revert(long record) {
        long[] rest = isDeleted(record)
                ? Arrays.stream(deleted).filter(each -> each != record).toArray()
                : deleted;
        return new Edits(changes, rest)
                .with(record, new Around(null, around(record).inserted()));
    }

    /** The first record after this one that was edited or has insertions, else the first of all; -1 if none has. */
    public long nextAfter(long record) {
        int at = Arrays.binarySearch(deleted, record + 1);
        int index = at >= 0 ? at : -at - 1;
        long next = Math.min(
                index < deleted.length ? deleted[index] : Long.MAX_VALUE,
                Objects.requireNonNullElse(changes.higherKey(record), Long.MAX_VALUE));
        if (next != Long.MAX_VALUE) {
            return next;
        }
        return isEmpty() ? -1 : nextAfter(-1);
    }

    /** For instance "2 changed, 1 deleted"; empty if nothing is edited. */
    public String summary() {
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put(
                "changed",
                changes.values().stream()
                        .filter(each -> each.replacement() != null)
                        .count());
        counts.put(
                "inserted",
                changes.values().stream()
                        .mapToLong(each -> each.inserted().size())
                        .sum());
        counts.put("deleted", (long) deleted.length);
        return counts.entrySet().stream()
                .filter(each -> each.getValue() > 0)
                .map(each -> Text.grouped(each.getValue()) + " " + each.getKey())
                .collect(Collectors.joining(", "));
    }

    /** One part of a record as it is to be shown. It has that record's number, and a buffer to itself if edited. */
    public CaptureRecord shown(CaptureRecord record, int part) {
        PlacedEvent placed = get(record.number(), part);
        if (placed == null) {
            return record;
        }
        Target target = placed.target();
        AtomDecoder decoder = placed.atom().decoder();
        Buffers.Packed packed = Buffers.Packed.edited(placed, placed.bytes());
        Bytes header = Buffers.header(target.layout(), packed.inBeats(), decoder.uris());
        Bytes bytes = Buffers.pack(target.layout(), header, List.of(packed));
        Atom atom = decoder.decode(bytes, header.length() + (target.isTimed() ? 8 : 0));
        Stamp near = record.stamp();
        Stamp stamp = new Stamp(Call.RUN, 0, target.instance().number(), near.thread(), near.time(), placed.cycle());
        return new CaptureRecord(
                record.number(),
                BufferEntry.of(stamp, target.port(), target.direction(), target.layout(), bytes),
                new Event(placed.event().timing(), placed.event().stamp(), atom, header.length()),
                target.instance(),
                record.catalog());
    }

    /**
     * Streams the capture, with these edits made, to a new file that appears whole or not at all.
     *
     * @param original the capture's own file, which is refused as {@code out}
     */
    public void write(Capture capture, Path original, Path out) throws IOException {
        write(capture, original, out, record -> true);
    }

    /** The same with only those inputs that are, or were inserted behind, a selected record. */
    public void write(Capture capture, Path original, Path out, LongPredicate selected) throws IOException {
        OutputFile.requireDifferent(original, out);
        try (CaptureWriter writer = CaptureWriter.atomic(out)) {
            new Rewriter(capture, this, selected, writer).run();
            writer.finish();
        }
    }

    Map<Long, Around> changes() {
        return changes;
    }

    private Around around(long record) {
        return changes.getOrDefault(record, Around.NOTHING);
    }

    private Edits withInserted(long record, Consumer<List<PlacedEvent>> change) {
        List<PlacedEvent> inserted = new ArrayList<>(around(record).inserted());
        change.accept(inserted);
        return with(record, new Around(around(record).replacement(), List.copyOf(inserted)));
    }

    private Edits with(long record, Around around) {
        NavigableMap<Long, Around> copy = new TreeMap<>(changes);
        if (around.equals(Around.NOTHING)) {
            copy.remove(record);
        } else {
            copy.put(record, around);
        }
        return new Edits(copy, deleted);
    }
}
