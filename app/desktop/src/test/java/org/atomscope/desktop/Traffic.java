package org.atomscope.desktop;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.SpaceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;

/** Writes captures of made-up traffic. Each cycle takes 10 ms, and all instances are of one small synthesizer. */
public final class Traffic implements Closeable {
    public static final String GAIN = "urn:test:gain";
    public static final long CYCLE_NANOS = 10_000_000;

    private final UriMap uris = UriMap.shared();
    private final AtomBuilder build = new AtomBuilder(Dialect.CURRENT, uris);
    private final Set<Integer> defined = new HashSet<>();
    private final CaptureWriter writer;
    private long cycle;

    public Traffic(Path file, int instances) throws IOException {
        writer = CaptureWriter.growing(file);
        writer.write(new ProcessEntry(Stamp.NONE, 1, 42, 0, 1_700_000_000_000L, "host", List.of()));
        writer.write(new SpaceEntry(Stamp.NONE, 1, 0));
        List<Port> ports = List.of(
                Port.of(0, "in", Port.Type.ATOM, Direction.IN),
                Port.of(1, "out", Port.Type.ATOM, Direction.OUT),
                Port.of(2, "level", Port.Type.CONTROL, Direction.IN));
        for (int instance = 1; instance <= instances; instance++) {
            Stamp stamp = new Stamp(Call.INSTANTIATE, 0, instance, 1, 0, -1);
            writer.write(new InstanceEntry(
                    stamp, 1, 1, 0, 48_000, "", List.of(), PluginDescription.of("urn:test:synth", ports)));
        }
    }

    /**
     * Records 0 and 1 are the process and the instance. Then each cycle n has four, from 2 + 4n on: note 36 + n % 64
     * starts, the gain is set to n, the level changes, and the note comes out.
     */
    public static Path melody(Path file, int cycles) throws IOException {
        try (Traffic traffic = new Traffic(file, 1)) {
            traffic.playMelody(cycles);
            traffic.finish();
        }
        return file;
    }

    /** More cycles of {@link #melody}, in chunks of ten. */
    public void playMelody(int cycles) throws IOException {
        for (int i = 0; i < cycles; i++) {
            Atom note = build.midi(0x90, 36 + (int) (cycle % 64), 100);
            events(1, Direction.IN, note, set(GAIN, build.ofFloat(cycle)));
            write(new ControlEntry(stamp(1), 2, cycle / 2f));
            events(1, Direction.OUT, note);
            endCycle();
            if (cycle % 10 == 0) {
                flush();
            }
        }
        flush();
    }

    public AtomBuilder build() {
        return build;
    }

    public Atom set(String property, Atom value) {
        return build.object(
                Lv2.PATCH_SET,
                build.property(Lv2.PATCH_PROPERTY, build.urid(property)),
                build.property(Lv2.PATCH_VALUE, value));
    }

    public Stamp stamp(int instance) {
        return new Stamp(Call.RUN, 0, instance, 1, cycle * CYCLE_NANOS, cycle);
    }

    /** One buffer, with its events ten frames apart. */
    public void events(int instance, Direction direction, Atom... atoms) throws IOException {
        List<Event> events = IntStream.range(0, atoms.length)
                .mapToObj(i -> Event.atFrame(10L * i, atoms[i]))
                .toList();
        Bytes bytes = build.sequence(null, events).bytes();
        write(new BufferEntry(
                stamp(instance), direction.ordinal(), direction, BufferEntry.Layout.SEQUENCE, 0, 0, 4096, 0, bytes));
    }

    public void write(Entry entry) throws IOException {
        for (Map.Entry<Integer, String> uri : uris.entries(null).entrySet()) {
            if (defined.add(uri.getKey())) {
                writer.write(new UriEntry(
                        stamp(0).quiet(), 1, uri.getKey(), UriEntry.Source.HOST_UNMAP, "", uri.getValue()));
            }
        }
        writer.write(entry);
    }

    public void endCycle() {
        cycle++;
    }

    public void flush() throws IOException {
        writer.flush();
    }

    public void finish() throws IOException {
        writer.finish();
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
