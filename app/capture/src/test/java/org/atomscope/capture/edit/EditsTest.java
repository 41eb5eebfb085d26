package org.atomscope.capture.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Damage;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.event.EventBuffer;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.BufferEntry.Layout;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.LogEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.SpaceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditsTest {
    private static final int CYCLES = 12;

    @TempDir
    Path folder;

    /** In every third cycle, notes at frames 0 and 10 go in and one comes out; between those, nothing happens. */
    private static Path record(Path folder, Port.Type type) throws IOException {
        Path file = folder.resolve("original.atomscope");
        AtomBuilder builder = new AtomBuilder(type.dialect(), UriMap.distinct());
        builder.midi(0x90, 0, 0);
        builder.id(Lv2.ATOM + "Sequence");
        List<Port> ports = List.of(Port.of(0, "in", type, Direction.IN), Port.of(1, "out", type, Direction.OUT));
        Catalog catalog = new Catalog();
        SpaceEntry space = new SpaceEntry(Stamp.NONE, 1, SpaceEntry.DISTINCT_CONTEXTS);
        catalog.define(space);
        try (CaptureWriter writer = CaptureWriter.atomic(file)) {
            writer.write(space);
            for (UriEntry uri :
                    NewUris.definitions(catalog.space(1), builder.decoder().uris(), 0)) {
                writer.write(uri);
            }
            writer.write(
                    new InstanceEntry(stamp(-1), 1, 1, 0, 48_000, "", List.of(), PluginDescription.of("urn:x", ports)));
            for (int cycle = 0; cycle < CYCLES; cycle += 3) {
                writer.write(new CyclesEntry(stamp(cycle), 64, 3));
                writer.write(buffer(builder, cycle, Direction.IN, 0, 10));
                writer.write(buffer(builder, cycle, Direction.OUT, 5));
                writer.flush();
            }
            writer.write(new CallEntry(new Stamp(Call.CLEANUP, 0, 1, 0, 0, CYCLES - 1), false, 0, ""));
            writer.finish();
        }
        return file;
    }

    private static BufferEntry buffer(AtomBuilder builder, int cycle, Direction direction, int... frames) {
        List<Event> events = IntStream.of(frames)
                .mapToObj(frame -> Event.atFrame(frame, builder.midi(0x90, cycle, frame)))
                .toList();
        boolean draft = builder.decoder().dialect() == Dialect.DRAFT;
        Bytes bytes = draft
                ? EventBuffer.of(builder, events).bytes()
                : builder.sequence(null, events).bytes();
        return BufferEntry.of(
                stamp(cycle), direction.ordinal(), direction, draft ? Layout.EVENT_BUFFER : Layout.SEQUENCE, bytes);
    }

    private static Stamp stamp(long cycle) {
        return new Stamp(Call.RUN, 0, 1, 0, 0, cycle);
    }

    private static String line(CaptureRecord record) {
        return "%03d %s %03d %s"
                .formatted(
                        record.stamp().cycle(),
                        record.direction(),
                        record.event().frame(),
                        Summaries.of(record.atom()));
    }

    private static List<CaptureRecord> events(Capture capture) throws IOException {
        return capture.records(0, 10_000).stream()
                .filter(record -> record.event() != null)
                .toList();
    }

    private List<CaptureRecord> saved(Capture capture, Edits edits, LongPredicate selected) throws IOException {
        Path out = folder.resolve("edited.atomscope");
        edits.write(capture, Path.of(capture.name()), out, selected);
        try (Capture edited = Capture.open(out)) {
            return events(edited);
        }
    }

    @Property(tries = 60, seed = "3")
    void theSavedCaptureHoldsWhatIsShownInTimeOrder(@ForAll boolean draft, @ForAll Random random) throws IOException {
        Path scratch = Files.createTempDirectory("edits");
        Path file = record(scratch, draft ? Port.Type.EVENT : Port.Type.ATOM);
        Path out = scratch.resolve("edited.atomscope");
        byte[] original = Files.readAllBytes(file);
        try (Capture capture = Capture.open(file)) {
            List<CaptureRecord> events = events(capture);
            UndoHistory history = new UndoHistory();
            List<List<String>> states = new ArrayList<>();
            for (int step = 0; step < 12; step++) {
                states.add(shown(events, history.edits()));
                CaptureRecord record = events.get(random.nextInt(events.size()));
                history.apply(edit(history.edits(), record, random), record.number(), 0);
            }
            Edits last = history.edits();
            last.write(capture, file, out);
            try (Capture edited = Capture.open(out)) {
                List<String> lines =
                        events(edited).stream().map(EditsTest::line).toList();
                assertThat(lines).containsExactlyInAnyOrderElementsOf(shown(events, last));
                assertThat(lines.stream()
                                .map(line -> line.replaceFirst("^(\\S+ \\S+ \\S+).*", "$1"))
                                .toList())
                        .isSorted();
                assertThat(edited.records(0, 10_000)).noneMatch(record -> record.kind() == RecordKind.BUFFER);
                assertCyclesCoverBuffers(edited);
            }
            for (int step = states.size() - 1; step >= 0; step--) {
                assertThat(shown(events, history.undo().edits())).isEqualTo(states.get(step));
            }
            assertThat(history.edits().isEmpty()).isTrue();
            while (history.canRedo()) {
                history.redo();
            }
            assertThat(history.edits()).isSameAs(last);
            assertThat(file).hasBinaryContent(original);
        } finally {
            Files.deleteIfExists(out);
            Files.delete(file);
            Files.delete(scratch);
        }
    }

    private static Edits edit(Edits edits, CaptureRecord record, Random random) {
        long number = record.number();
        int part = random.nextInt(edits.insertedBehind(number) + 1);
        PlacedEvent event = Objects.requireNonNullElse(edits.get(number, part), PlacedEvent.of(record, record.atom()));
        return switch (random.nextInt(6)) {
            case 0 -> edits.delete(number, part);
            case 1 -> edits.revert(number);
            case 2 -> edits.insert(number, part, event);
            case 3 -> edits.replace(number, part, event.withAtom(event.builder().urid("urn:new:" + random.nextInt(9))));
            default -> edits.replace(number, part, event.atFrame(random.nextInt(CYCLES + 4), random.nextInt(12)));
        };
    }

    private static List<String> shown(List<CaptureRecord> events, Edits edits) {
        List<String> lines = new ArrayList<>();
        for (CaptureRecord record : events) {
            for (int part = edits.isDeleted(record.number()) ? 1 : 0;
                    part <= edits.insertedBehind(record.number());
                    part++) {
                lines.add(line(edits.shown(record, part)));
            }
        }
        return lines;
    }

    private static void assertCyclesCoverBuffers(Capture capture) throws IOException {
        long[] end = {0};
        capture.read(new CaptureListener() {
            @Override
            public void entry(Entry entry, long record) {
                if (entry instanceof CyclesEntry cycles) {
                    assertThat(cycles.stamp().cycle()).isEqualTo(end[0]);
                    assertThat(cycles.frames()).isEqualTo(64);
                    end[0] += cycles.count();
                } else if (entry instanceof BufferEntry) {
                    assertThat(entry.stamp().cycle()).isLessThan(end[0]);
                }
            }
        });
    }

    @Test
    void malformedBytesAreSavedAsTheyAre() throws IOException {
        try (Capture capture = Capture.open(record(folder, Port.Type.ATOM))) {
            CaptureRecord record = events(capture).get(1);
            PlacedEvent event = PlacedEvent.of(record, record.atom());
            Bytes lying = new ByteWriter()
                    .i32(99)
                    .i32(event.builder().id(Lv2.ATOM + "Int"))
                    .i32(7)
                    .toBytes();
            Edits edits = Edits.NONE.replace(record.number(), 0, event.withBytes(lying));
            Atom atom = saved(capture, edits, any -> true).get(1).atom();
            assertThat(atom.type()).isEqualTo(AtomType.INT);
            assertThat(atom.size()).isEqualTo(99);
            assertThat(atom.damage().kind()).isEqualTo(Damage.Kind.OVERRUNS_PARENT);
            assertThatThrownBy(() -> event.withBytes(Bytes.fromHex("08000000 00000000 0102030405060708")))
                    .hasMessageContaining("cannot be made or copied as bytes");
        }
    }

    @Test
    void aSelectionKeepsItsInputsAndEveryOutput() throws IOException {
        try (Capture capture = Capture.open(record(folder, Port.Type.ATOM))) {
            CaptureRecord chosen = events(capture).get(3);
            Edits edits = Edits.NONE.insert(
                    chosen.number(), 0, PlacedEvent.of(chosen, chosen.atom()).atBeat(4, 1.5));
            List<CaptureRecord> saved = saved(capture, edits, record -> record == chosen.number());
            assertThat(saved.stream()
                            .filter(record -> record.direction() == Direction.IN)
                            .map(Summaries::when))
                    .hasSize(2)
                    .startsWith("3:0")
                    .anyMatch(when -> when.startsWith("4:") && when.contains("1.5"));
            assertThat(saved).hasSize(2 + CYCLES / 3);
        }
    }

    @Test
    void aCaptureWhoseStartWasNotKeptIsSavedWithItsDefinitions() throws IOException {
        Path trimmed = folder.resolve("trimmed.atomscope");
        Random random = new Random(1);
        try (Capture capture = Capture.open(record(folder, Port.Type.ATOM));
                CaptureWriter writer = CaptureWriter.growing(trimmed)) {
            writer.keep(CaptureWriter.MIN_KEEP);
            Instance instance = capture.catalog().instance(1);
            writer.write(instance.space().definition());
            writer.write(instance.definition());
            for (UriEntry uri :
                    NewUris.definitions(instance.space(), instance.space().uris(), 0)) {
                writer.write(uri);
            }
            for (int i = 0; i < 5000; i++) {
                writer.write(new LogEntry(stamp(0), 0, random.nextLong() + " " + random.nextLong()));
            }
            writer.write(events(capture).get(0).entry());
            writer.finish();
        }
        try (Capture capture = Capture.open(trimmed)) {
            assertThat(capture.firstRecord()).isPositive();
            CaptureRecord first = saved(capture, Edits.NONE, any -> true).get(0);
            assertThat(first.instance().uri()).isEqualTo("urn:x");
            assertThat(first.atom()).isInstanceOf(MidiAtom.class);
        }
    }

    @Test
    void neverWritesOverTheOriginal() throws IOException {
        Path file = record(folder, Port.Type.ATOM);
        Path link = Files.createSymbolicLink(folder.resolve("link.atomscope"), file);
        try (Capture capture = Capture.open(file)) {
            assertThatThrownBy(() -> Edits.NONE.write(capture, file, link)).hasMessageContaining("is also the input");
        }
    }
}
