package org.atomscope.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.model.ByteRange;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Property;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.SpaceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;

/**
 * The traffic of the benchmarks: 70 % three-byte MIDI, 20 % {@code patch:Set} of a float, and 10 % {@code
 * time:Position} with seven keys, which makes 50 bytes an event. Notes, velocities, values and times are random. The plugin
 * declares its properties and has state, so that every rule has work to do.
 *
 * <p>With an open UI, a tenth of the events set a String of 4 to 27 letters and a twentieth carry a Vector of 64 floats, both in
 * place of MIDI. Each event but MIDI also passes from or to the UI.
 */
public final class Mix {
    public static final int EVENTS_PER_CYCLE = 50;

    private static final int BLOCK = 256;
    private static final int RATE = 48_000;
    private static final int PARAMETERS = 8;
    private static final int PEAKS = 64;
    private static final String NAME = "urn:atomscope:bench:name";

    private final UriMap uris = UriMap.shared();
    private final AtomBuilder build = new AtomBuilder(Dialect.CURRENT, uris);
    private final SplittableRandom random = new SplittableRandom(1);
    private final int[] parameters = IntStream.range(0, PARAMETERS)
            .map(i -> uris.map("urn:atomscope:bench:parameter" + i))
            .toArray();
    private final Atom midi = build.midi(0x90, 60, 100);
    private final Atom set = build.object(
            Lv2.PATCH_SET,
            build.property(Lv2.PATCH_PROPERTY, build.urid(Lv2.PATCH_SET)),
            build.property(Lv2.PATCH_VALUE, build.ofFloat(0)));
    private final Atom position = build.object(
            Lv2.TIME_POSITION,
            time("frame", build.ofLong(0)),
            time("speed", build.ofFloat(1)),
            time("barBeat", build.ofFloat(0)),
            time("bar", build.ofLong(0)),
            time("beatUnit", build.ofInt(4)),
            time("beatsPerBar", build.ofFloat(4)),
            time("beatsPerMinute", build.ofFloat(120)));
    private final int sequenceType = uris.map(Lv2.ATOM + "Sequence");
    private final Atom[] strings = IntStream.range(4, 28)
            .mapToObj(length -> build.object(
                    Lv2.PATCH_SET,
                    build.property(Lv2.PATCH_PROPERTY, build.urid(NAME)),
                    build.property(Lv2.PATCH_VALUE, build.string("a".repeat(length)))))
            .toArray(Atom[]::new);
    private final Atom peaks = build.object(
            "urn:atomscope:bench:Peaks",
            build.property(
                    "urn:atomscope:bench:peaks",
                    build.vector(AtomType.FLOAT, Collections.nCopies(PEAKS, build.ofFloat(0)))));
    private final int eventTransfer = uris.map(Lv2.EVENT_TRANSFER);
    private final List<ByteRange> transfers = new ArrayList<>();
    private final boolean withUi;
    private final ByteWriter buffer = new ByteWriter();
    private long cycle;
    private int heldNote = -1;
    private long atomBytes;

    public Mix() {
        this(false);
    }

    Mix(boolean withUi) {
        this.withUi = withUi;
    }

    /** Writes a capture of this many events, and returns the bytes that they take in their Sequences. */
    public static long write(Path path, long events) throws IOException {
        return write(path, events, false);
    }

    static long write(Path path, long events, boolean withUi) throws IOException {
        Mix mix = new Mix(withUi);
        try (CaptureWriter writer = CaptureWriter.atomic(path)) {
            mix.define(writer);
            for (long left = events; left > 0; left -= EVENTS_PER_CYCLE) {
                mix.writeCycle(writer, (int) Math.min(left, EVENTS_PER_CYCLE));
            }
            writer.finish();
        }
        return mix.atomBytes;
    }

    /** Writes what must stand before the first cycle. */
    public void define(CaptureWriter writer) throws IOException {
        Stamp stamp = new Stamp(Call.INSTANTIATE, 0, 1, 1, 0, -1);
        List<Port> ports = List.of(port("in", Direction.IN), port("out", Direction.OUT));
        List<Parameter> properties = new ArrayList<>(
                List.of(new Parameter(NAME, "", Lv2.ATOM + "String", Parameter.WRITABLE, ValueRange.NONE)));
        for (int id : parameters) {
            properties.add(new Parameter(
                    Objects.requireNonNull(uris.unmap(id)),
                    "",
                    Lv2.ATOM + "Float",
                    Parameter.WRITABLE,
                    new ValueRange(0, 1, 0, "", List.of())));
        }
        PluginDescription plugin = new PluginDescription(
                "urn:atomscope:bench", "", PluginDescription.STATE, List.of(), List.of(), ports, properties);
        writer.write(new ProcessEntry(Stamp.NONE, 1, 1, 0, 0, "benchmark", List.of()));
        writer.write(new SpaceEntry(Stamp.NONE, 1, SpaceEntry.COMPLETE));
        writer.write(new InstanceEntry(stamp, 1, 1, 0, RATE, "", List.of(), plugin));
        for (Map.Entry<Integer, String> uri : uris.entries(null).entrySet()) {
            writer.write(new UriEntry(stamp, 1, uri.getKey(), UriEntry.Source.PLUGIN, "", uri.getValue()));
        }
    }

    /** Writes one more cycle, with half of its events in each direction. */
    public void writeCycle(CaptureWriter writer, int events) throws IOException {
        Stamp stamp = new Stamp(Call.RUN, 0, 1, 1, (long) (cycle * 1e9 * BLOCK / RATE) + random.nextInt(50_000), cycle);
        writer.write(new CyclesEntry(stamp, BLOCK, 1));
        writeBuffer(writer, stamp, Direction.IN, events - events / 2);
        if (events > 1) {
            writeBuffer(writer, stamp, Direction.OUT, events / 2);
        }
        cycle++;
    }

    /** The UI writes before the cycle, and is told after it. */
    private void writeBuffer(CaptureWriter writer, Stamp stamp, Direction direction, int events) throws IOException {
        Bytes bytes = sequence(events);
        int port = direction.ordinal();
        BufferEntry entry = BufferEntry.of(stamp, port, direction, BufferEntry.Layout.SEQUENCE, bytes);
        if (direction == Direction.OUT) {
            writer.write(entry);
        }
        Stamp ofUi =
                new Stamp(direction == Direction.IN ? Call.UI_IDLE : Call.UI_PORT_EVENT, 0, 1, 2, stamp.time(), cycle);
        for (ByteRange transfer : transfers) {
            writer.write(new UiEntry(ofUi, port, 1, eventTransfer, direction, bytes.slice(transfer)));
        }
        if (direction == Direction.IN) {
            writer.write(entry);
        }
    }

    private static Port port(String symbol, Direction direction) {
        return new Port(
                direction.ordinal(),
                symbol,
                symbol,
                Port.Type.ATOM,
                direction,
                0,
                0,
                ValueRange.NONE,
                List.of(Lv2.ATOM + "Sequence"),
                List.of(Lv2.MIDI_EVENT, Lv2.PATCH + "Message", Lv2.TIME_POSITION));
    }

    /** The URIs of the IDs in the traffic. */
    Map<Integer, String> uris() {
        return uris.entries(null);
    }

    /** The values are written over those of a template, since building each atom would take most of a run's time. */
    Bytes sequence(int events) {
        buffer.clear();
        transfers.clear();
        buffer.i32(0).i32(sequenceType).i64(0);
        for (int i = 0; i < events; i++) {
            int frame = (int) ((i + random.nextDouble()) * BLOCK / events);
            int dice = random.nextInt(20);
            Atom template = dice >= 18
                    ? position
                    : dice >= 14
                            ? set
                            : !withUi || dice > 2 ? midi : dice == 0 ? peaks : strings[random.nextInt(strings.length)];
            int start = buffer.i64(frame).length();
            buffer.raw(template.bytes()).pad(8);
            if (withUi && (dice <= 2 || dice >= 14)) {
                transfers.add(ByteRange.of(start, template.bytes().length()));
            }
            if (withUi && dice == 0) {
                for (int peak = 0; peak < PEAKS; peak++) {
                    buffer.setI32(
                            start + offset(peaks, 0) + 8 + 4 * peak, Float.floatToIntBits(random.nextInt(256) / 256f));
                }
            } else if (withUi && dice <= 2) {
                buffer.setI32(start + offset(template, 1), 0x61616161 + (random.nextInt() & 0x0F0F0F0F));
            } else if (dice < 14) {
                buffer.setI32(start + 8, nextNote());
            } else if (dice < 18) {
                buffer.setI32(start + offset(set, 0), parameters[random.nextInt(PARAMETERS)]);
                buffer.setI32(start + offset(set, 1), Float.floatToIntBits((float) random.nextDouble()));
            } else {
                double beat = (cycle * BLOCK + frame) * 2.0 / RATE;
                buffer.setI32(start + offset(position, 0), (int) (cycle * BLOCK + frame));
                buffer.setI32(start + offset(position, 2), Float.floatToIntBits((float) (beat % 4)));
                buffer.setI32(start + offset(position, 3), (int) (beat / 4));
            }
        }
        buffer.setI32(0, buffer.length() - 8);
        atomBytes += buffer.length() - 16;
        return buffer.toBytes();
    }

    private int nextNote() {
        if (heldNote >= 0) {
            int off = 0x80 | heldNote << 8 | 64 << 16;
            heldNote = -1;
            return off;
        }
        heldNote = 36 + random.nextInt(61);
        return 0x90 | heldNote << 8 | (1 + random.nextInt(127)) << 16;
    }

    private static int offset(Atom object, int property) {
        return object.children().get(property).bodyRange().start();
    }

    private Property time(String key, Atom value) {
        return build.property(Lv2.TIME + key, value);
    }
}
