package org.atomscope.capture.format.reading;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.capture.format.forge.Forge;
import org.atomscope.capture.format.forge.Ids;
import org.atomscope.capture.format.forge.Node;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.SpaceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UriEntry;

/**
 * Collects what an importer finds. Ports and URIs are known only at the end but must stand first in a capture, so the
 * traffic waits in a temporary file. The definitions are quiet: records count from the first thing that was imported.
 */
public final class CaptureBuilder implements Closeable {
    static final int PROCESS = 1;
    static final int SPACE = 1;
    /** More than 30 years of cycles of 256 frames. */
    static final long MAX_CYCLE = 1L << 38;

    private static final int MAX_INSTANCES = 100_000;
    /** Input that is not in the order of its cycles is sorted in memory. */
    private static final int MAX_UNSORTED = 500_000;

    private final ImportSource source;
    private final Ids ids = Ids.forImport();
    private final Map<Integer, ImportedInstance> instances = new TreeMap<>();
    private final Map<String, ImportedInstance> byPlugin = new HashMap<>();
    private final EventBuffers buffers = new EventBuffers(ids, this::spool);
    private final Path spoolFile;
    private final CaptureWriter spool;
    private final Map<Integer, Integer> blocks = new HashMap<>();
    private final Map<Integer, Long> eventCycles = new HashMap<>();
    private boolean sorted = true;
    private boolean eventsSorted = true;
    private long entries;
    private int traits = ProcessEntry.IMPORTED;

    /** The spool file is a scratch file, which the caller deletes. */
    public CaptureBuilder(ImportSource source, Path spoolFile) throws IOException {
        this.source = source;
        this.spoolFile = spoolFile;
        this.spool = CaptureWriter.growing(spoolFile);
    }

    public static long checkCycle(long cycle) {
        if (cycle > MAX_CYCLE) {
            throw new InputException("an event lies past cycle " + Text.grouped(MAX_CYCLE));
        }
        return cycle;
    }

    public Ids ids() {
        return ids;
    }

    /** With number 0, the first instance of that plugin; if no plugin is named either, the first of all. */
    public ImportedInstance instance(int number, String plugin) {
        ImportedInstance instance = number == 0 ? byPlugin.get(plugin) : instances.get(number);
        if (instance == null) {
            ImportedInstance first = byPlugin.get("");
            instance = number == 0 && first != null && first.uri().isEmpty() ? first : create(number);
        }
        if (instance.uri().isEmpty() && !plugin.isEmpty()) {
            instance.setUri(plugin);
            byPlugin.putIfAbsent(plugin, instance);
        }
        return instance;
    }

    /** A new instance, with the first free number if 0 is given. */
    public ImportedInstance create(int number) {
        if (instances.size() == MAX_INSTANCES) {
            throw new InputException("there are more than " + Text.count(MAX_INSTANCES, "instance"));
        }
        int free = number != 0 ? number : instances.size() + 1;
        while (instances.containsKey(free)) {
            free++;
        }
        ImportedInstance instance = new ImportedInstance(free, source.options());
        instances.put(free, instance);
        byPlugin.putIfAbsent("", instance);
        return instance;
    }

    /** Adds an event whose time is the eight bytes of its stamp. */
    public void event(EventBuffers.Target target, Event.Timing timing, long time, Bytes atom) {
        Long before = eventCycles.put(target.stamp().instance(), target.stamp().cycle());
        eventsSorted &= before == null || before <= target.stamp().cycle();
        buffers.add(reach(target.stamp()), target, timing, time, atom);
    }

    /** Adds a MIDI event on an unnamed port. */
    public void midi(ImportedInstance instance, Direction direction, long cycle, long frame, Bytes message) {
        Dialect dialect = source.options().dialectOrCurrent();
        event(
                new EventBuffers.Target(instance.stamp(Call.RUN, checkCycle(cycle)), "", direction, dialect),
                Event.Timing.FRAMES,
                frame,
                Forge.bytes(Node.typed("midi:MidiEvent").put("hex", message), dialect, ids));
    }

    /** Adds an entry other than a definition. */
    public void add(Entry entry) {
        buffers.flush();
        if (entry.stamp().instance() != 0) {
            reach(entry.stamp());
        }
        spool(entry);
    }

    public void writeTo(Path path) throws IOException {
        buffers.flush();
        spool.finish();
        // In a recording, a worker's or a UI's record may lag a cycle behind, and can stay where it is.
        boolean large = entries > MAX_UNSORTED;
        if (large && !eventsSorted) {
            throw new InputException("with more than " + Text.count(MAX_UNSORTED, "port buffer")
                    + ", events must be in the order of their cycles");
        }
        try (CaptureWriter writer = CaptureWriter.growing(path);
                Capture traffic = Capture.open(spoolFile, source.name())) {
            define(writer);
            Cycles cycles = new Cycles(writer::write, source.options().block());
            if (sorted || large) {
                EachEntry.of(traffic, cycles);
            } else {
                List<Entry> all = new ArrayList<>();
                EachEntry.of(traffic, all::add);
                for (Entry entry : sort(all)) {
                    cycles.accept(entry);
                }
            }
            writer.finish();
        }
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }

    private ImportedInstance reach(Stamp stamp) {
        ImportedInstance instance = Objects.requireNonNull(instances.get(stamp.instance()));
        sorted &= instance.reach(stamp.cycle());
        if (instance.block()
                != blocks.getOrDefault(instance.number(), source.options().block())) {
            buffers.flush();
            blocks.put(instance.number(), instance.block());
            spool(new CyclesEntry(stamp, instance.block(), 0));
        }
        return instance;
    }

    private void spool(Entry entry) {
        entries++;
        try {
            spool.write(entry);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Says that the events are those of a MIDI file, which a host does not send just as they are. */
    public void markMidiFile() {
        traits |= ProcessEntry.MIDI_FILE;
    }

    private void define(CaptureWriter writer) throws IOException {
        Stamp quiet = Stamp.NONE.quiet();
        String name = source.origin().toString().isEmpty()
                ? source.name()
                : String.valueOf(source.origin().getFileName());
        writer.write(new ProcessEntry(quiet, PROCESS, 0, traits, 0, name, List.of()));
        writer.write(new SpaceEntry(quiet, SPACE, 0));
        for (ImportedInstance instance : instances.values()) {
            writer.write(instance.definition());
        }
        for (Map.Entry<Integer, String> uri : ids.uris().entries(null).entrySet()) {
            writer.write(new UriEntry(quiet, SPACE, uri.getKey(), UriEntry.Source.ATOMSCOPE, "", uri.getValue()));
        }
    }

    /** Each instance's entries go in the order of their cycles, into the places that they had among the others. */
    private static List<Entry> sort(List<Entry> all) {
        Map<Integer, Queue<Entry>> byInstance = new HashMap<>();
        all.stream()
                .sorted(Comparator.comparingLong(entry -> entry.stamp().cycle()))
                .forEach(entry -> byInstance
                        .computeIfAbsent(entry.stamp().instance(), unused -> new ArrayDeque<>())
                        .add(entry));
        List<Entry> result = new ArrayList<>();
        all.forEach(entry -> result.add(
                Objects.requireNonNull(byInstance.get(entry.stamp().instance())).remove()));
        return result;
    }

    /** Puts in the calls of {@code run()} that lead up to each entry. A spooled one only tells a new block length. */
    private static final class Cycles implements EachEntry {
        private final Map<Integer, Long> next = new HashMap<>();
        private final Map<Integer, Integer> frames = new HashMap<>();
        private final EachEntry sink;
        private final int usualFrames;

        Cycles(EachEntry sink, int usualFrames) {
            this.sink = sink;
            this.usualFrames = usualFrames;
        }

        @Override
        public void accept(Entry entry) throws IOException {
            Stamp stamp = entry.stamp();
            int instance = stamp.instance();
            if (entry instanceof CyclesEntry change) {
                frames.put(instance, change.frames());
                return;
            }
            for (long cycle = next.getOrDefault(instance, 0L); cycle <= stamp.cycle(); ) {
                int count = (int) Math.min(stamp.cycle() + 1 - cycle, Integer.MAX_VALUE);
                Stamp first = new Stamp(Call.RUN, Stamp.QUIET, instance, 0, stamp.time(), cycle);
                sink.accept(new CyclesEntry(first, frames.getOrDefault(instance, usualFrames), count));
                cycle += count;
                next.put(instance, cycle);
            }
            sink.accept(entry);
        }
    }
}
