package org.atomscope.capture.edit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.LongPredicate;
import org.atomscope.capture.edit.Buffers.Packed;
import org.atomscope.capture.edit.Placements.Loose;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.capture.port.PortLayout;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.LogEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.record.UriSpace;
import org.atomscope.model.record.WorkEntry;

/** Copies a capture entry by entry, and packs anew only the buffers that edits touch. */
final class Rewriter {
    static final int DEFAULT_FRAMES = 256;

    private record Numbered(Entry entry, long record) {}

    /** How far an instance's cycles have been written, and how long the last one was. */
    private record Cycles(long end, int frames) {}

    private final Capture capture;
    private final Edits edits;
    private final LongPredicate selected;
    private final CaptureWriter writer;
    private final long end;
    private final NewUris uris = new NewUris();
    private final Placements placements;
    private final Map<Integer, Cycles> cycles = new HashMap<>();
    private boolean catalogWritten;
    private long time;

    Rewriter(Capture capture, Edits edits, LongPredicate selected, CaptureWriter writer) throws IOException {
        this.capture = capture;
        this.edits = edits;
        this.selected = selected;
        this.writer = writer;
        // What a recording adds from now on might use the IDs that new URIs are about to get.
        this.end = capture.complete() ? Long.MAX_VALUE : capture.endRecord();
        this.placements = new Placements(capture, edits, selected, uris);
    }

    void run() throws IOException {
        List<Numbered> chunk = new ArrayList<>();
        CaptureCursor cursor = capture.cursor(new CaptureListener() {
            @Override
            public void entry(Entry entry, long record) {
                chunk.add(new Numbered(entry, record));
            }

            @Override
            public boolean wantsRecords() {
                return false;
            }
        });
        while (cursor.nextRecord() < end && cursor.next()) {
            for (Numbered numbered : chunk) {
                copy(numbered.entry(), numbered.record());
            }
            chunk.clear();
        }
        for (int instance : placements.instances()) {
            writeLoose(instance, Long.MAX_VALUE, false);
        }
    }

    private void copy(Entry entry, long record) throws IOException {
        Stamp stamp = entry.stamp();
        time = Math.max(time, stamp.time());
        if (!placements.loose(stamp.instance()).isEmpty()) {
            writeLooseBefore(entry);
        }
        if (entry instanceof CyclesEntry run) {
            cycles.put(stamp.instance(), new Cycles(stamp.cycle() + run.count(), run.frames()));
        } else if (entry instanceof GapEntry gap && gap.cause() != GapEntry.Cause.RING_FULL) {
            writeCatalog();
        }
        if (entry instanceof BufferEntry buffer && !stamp.isQuiet() && isTouched(buffer, record)) {
            rewrite(buffer, record);
        } else {
            writer.write(entry);
        }
    }

    /** Writes the events that found no buffer to join, once the entries have passed their cycle's place for them. */
    private void writeLooseBefore(Entry entry) throws IOException {
        Stamp stamp = entry.stamp();
        long written = cyclesOf(stamp.instance()).end();
        if (entry instanceof CallEntry && stamp.call() == Call.CLEANUP) {
            writeLoose(stamp.instance(), Long.MAX_VALUE, false);
        } else if (entry instanceof CallEntry && stamp.call() == Call.DEACTIVATE) {
            writeLoose(stamp.instance(), written, false);
        } else if (entry instanceof BufferEntry buffer) {
            writeLoose(stamp.instance(), stamp.cycle(), buffer.direction() == Direction.OUT);
        } else {
            boolean running = stamp.call().isAudio()
                    && (entry instanceof WorkEntry || entry instanceof LogEntry || entry instanceof FaultEntry);
            writeLoose(stamp.instance(), Math.min(written, stamp.cycle()), running && stamp.cycle() < written);
        }
    }

    /** Those before a cycle, and if asked the inputs of that cycle too. */
    private void writeLoose(int instance, long cycle, boolean inputsOfCycle) throws IOException {
        NavigableMap<Long, List<Loose>> waiting = placements.loose(instance);
        while (!waiting.isEmpty() && waiting.firstKey() < cycle) {
            List<Loose> events = waiting.pollFirstEntry().getValue();
            writeAlone(events, Direction.IN);
            writeAlone(events, Direction.OUT);
        }
        if (inputsOfCycle) {
            writeAlone(waiting.getOrDefault(cycle, List.of()), Direction.IN);
        }
    }

    private void writeAlone(List<Loose> events, Direction direction) throws IOException {
        for (Loose first : List.copyOf(events)) {
            Target target = first.placed().target();
            if (target.direction() == direction && events.contains(first)) {
                Stamp stamp = new Stamp(
                        Call.RUN,
                        0,
                        target.instance().number(),
                        0,
                        time,
                        first.placed().cycle());
                extendCycles(stamp);
                BufferEntry like = BufferEntry.of(stamp, target.port(), direction, target.layout(), first.header());
                write(
                        like,
                        merged(new ArrayList<>(), events, like, first.packed().inBeats()));
            }
        }
    }

    private void extendCycles(Stamp stamp) throws IOException {
        Cycles known = cyclesOf(stamp.instance());
        if (stamp.cycle() >= known.end()) {
            long from = cycles.containsKey(stamp.instance()) ? known.end() : stamp.cycle();
            Stamp first = new Stamp(Call.RUN, Stamp.QUIET, stamp.instance(), 0, time, from);
            writer.write(new CyclesEntry(first, known.frames(), (int) (stamp.cycle() + 1 - from)));
            cycles.put(stamp.instance(), new Cycles(stamp.cycle() + 1, known.frames()));
        }
    }

    private boolean isTouched(BufferEntry buffer, long first) {
        long last = first + buffer.eventCount();
        for (long record = first; record < last; record++) {
            if (!stays(buffer, record) || !placements.at(record).isEmpty()) {
                return true;
            }
        }
        return last > first && looseIn(buffer).stream().anyMatch(loose -> loose.fits(buffer, inBeats(buffer)));
    }

    private boolean stays(BufferEntry buffer, long record) {
        return !edits.isDeleted(record)
                && edits.get(record, 0) == null
                && (buffer.direction() == Direction.OUT || selected.test(record));
    }

    private void rewrite(BufferEntry buffer, long first) throws IOException {
        List<Packed> events = new ArrayList<>();
        long[] record = {first};
        buffer.forEachEvent(spaceOf(buffer), event -> {
            if (stays(buffer, record[0])) {
                events.add(Packed.recorded(event));
            }
            events.addAll(placements.at(record[0]++));
        });
        write(buffer, merged(events, looseIn(buffer), buffer, inBeats(buffer)));
    }

    /** Moves the loose events that fit a buffer in among its own, each after all that are not later. */
    private static List<Packed> merged(List<Packed> events, List<Loose> loose, BufferEntry buffer, boolean beats) {
        for (Iterator<Loose> waiting = loose.iterator(); waiting.hasNext(); ) {
            Loose next = waiting.next();
            if (next.fits(buffer, beats)) {
                int at = events.size();
                while (at > 0 && events.get(at - 1).isLaterThan(next.packed())) {
                    at--;
                }
                events.add(at, next.packed());
                waiting.remove();
            }
        }
        return events;
    }

    private void write(BufferEntry like, List<Packed> events) throws IOException {
        for (UriEntry uri : uris.take(spaceOf(like), time)) {
            writer.write(uri);
        }
        int each = PortLayout.headerSize(like.layout()) == 0 ? 1 : events.size();
        for (int from = 0; from < events.size(); from += each) {
            Bytes bytes = Buffers.pack(like.layout(), like.bytes(), events.subList(from, from + each));
            int capacity = bytes.length() <= like.capacity() ? like.capacity() : 0;
            writer.write(new BufferEntry(
                    like.stamp().edited(),
                    like.port(),
                    like.direction(),
                    like.layout(),
                    0,
                    like.address(),
                    capacity,
                    0,
                    bytes));
        }
    }

    /** Definitions outlive traffic that was lost or not kept, and a cursor tells only the traffic. */
    private void writeCatalog() throws IOException {
        if (catalogWritten) {
            return;
        }
        catalogWritten = true;
        Catalog catalog = capture.catalog();
        List<Entry> definitions = new ArrayList<>(catalog.processes());
        for (UriSpace space : catalog.spaces()) {
            definitions.add(space.definition());
            definitions.addAll(NewUris.definitions(space, space.uris(), time));
        }
        catalog.instances().forEach(instance -> definitions.add(instance.definition()));
        for (Entry definition : definitions) {
            ByteWriter payload = new ByteWriter();
            definition.writePayload(payload);
            writer.write(Entries.decode(definition.kind(), definition.stamp().quiet(), payload.toBytes()));
        }
    }

    private List<Loose> looseIn(BufferEntry buffer) {
        return placements
                .loose(buffer.stamp().instance())
                .getOrDefault(buffer.stamp().cycle(), List.of());
    }

    private boolean inBeats(BufferEntry buffer) {
        return Event.Timing.ofUnit(spaceOf(buffer).uri(buffer.unitId())) == Event.Timing.BEATS;
    }

    private UriSpace spaceOf(BufferEntry buffer) {
        return capture.catalog().instance(buffer.stamp().instance()).space();
    }

    private Cycles cyclesOf(int instance) {
        return cycles.getOrDefault(instance, new Cycles(0, DEFAULT_FRAMES));
    }
}
