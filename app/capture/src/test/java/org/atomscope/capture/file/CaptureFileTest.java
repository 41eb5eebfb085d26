package org.atomscope.capture.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.SpaceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UnknownEntry;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaptureFileTest {
    private static final UriMap URIS = UriMap.shared();
    private static final AtomBuilder BUILD = new AtomBuilder(Dialect.CURRENT, URIS);

    /** The instance's record comes before the events. */
    private static final int FIRST_EVENT = 1;

    @TempDir
    Path folder;

    @Test
    void anyRecordIsFoundByNumberOrTime() throws IOException {
        try (Capture capture = Capture.open(write(50, 7))) {
            assertThat(capture.complete()).isTrue();
            assertThat(capture.endRecord()).isEqualTo(FIRST_EVENT + 50);
            assertThat(capture.records(FIRST_EVENT + 12, 4))
                    .extracting(record -> Summaries.of(record))
                    .containsExactly("Int 12", "Int 13", "Int 14", "Int 15");
            assertThat(capture.recordAt(20_500)).isEqualTo(FIRST_EVENT + 21);
            assertThat(capture.record(capture.endRecord())).isNull();
        }
    }

    @Test
    void denseTrafficComesBackInOrderFromManyChunks() throws IOException {
        try (Capture capture = Capture.open(write(40_000, 1500))) {
            assertThat(capture.chunk(1).packing()).isEqualTo(Packing.ZSTD.ordinal());
            assertThat(values(capture))
                    .isEqualTo(LongStream.range(0, 40_000).boxed().toList());
        }
    }

    @Test
    void aFileCutAtAnyByteOpensUpToItsLastWholeChunk() throws IOException {
        byte[] whole = Files.readAllBytes(write(6, 2));
        Path cut = folder.resolve("cut.atomscope");
        Set<Integer> counts = new TreeSet<>();
        for (int length = 1; length < whole.length; length++) {
            Files.write(cut, Arrays.copyOf(whole, length));
            try (Capture capture = Capture.open(cut)) {
                List<Long> values = values(capture);
                assertThat(values)
                        .isEqualTo(LongStream.range(0, values.size()).boxed().toList());
                assertThat(capture.complete()).isFalse();
                assertThat(capture.problems()).isEmpty();
                counts.add(values.size());
            }
        }
        assertThat(counts).containsExactly(0, 2, 4, 6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void damageAtAnyByteCostsOneChunkAtMostAndIsNamed(boolean indexed) throws IOException {
        byte[] whole = Files.readAllBytes(write(6, 2));
        Path damaged = folder.resolve("damaged.atomscope");
        for (int at = Format.HEADER_SIZE; at < whole.length; at++) {
            byte[] bytes = Arrays.copyOf(whole, whole.length - (indexed ? 0 : 1));
            bytes[Math.min(at, bytes.length - 1)] ^= 0x55;
            try (Capture capture = Capture.open(Files.write(damaged, bytes))) {
                List<Long> values = values(capture);
                assertThat(values.size()).as("damage at %d", at).isIn(4, 6);
                assertThat(values.size() == 6 || !capture.problems().isEmpty())
                        .as("damage at %d is named", at)
                        .isTrue();
            }
        }
    }

    @Test
    void aGrowingFileIsReadAsItGrows() throws IOException {
        Path path = folder.resolve("live.atomscope");
        try (CaptureWriter writer = CaptureWriter.growing(path);
                Capture capture = Capture.open(path)) {
            define(writer);
            writer.write(event(0));
            assertThat(capture.refresh()).isFalse();
            writer.flush();
            assertThat(capture.refresh()).isTrue();
            assertThat(values(capture)).containsExactly(0L);
            writer.write(event(1));
            writer.finish();
            capture.refresh();
            assertThat(values(capture)).containsExactly(0L, 1L);
            assertThat(capture.complete()).isTrue();
        }
    }

    @Test
    void keepHoldsTheLatestTrafficWithItsUris() throws IOException {
        Path path = folder.resolve("night.atomscope");
        try (CaptureWriter writer = CaptureWriter.growing(path)) {
            writer.keep(CaptureWriter.MIN_KEEP);
            define(writer);
            for (int i = 0; i < 30_000; i++) {
                writer.write(event(i));
            }
            writer.finish();
        }
        assertThat(Files.size(path)).isBetween(CaptureWriter.MIN_KEEP / 3, CaptureWriter.MIN_KEEP);
        try (Capture capture = Capture.open(path)) {
            assertThat(values(capture))
                    .isEqualTo(LongStream.range(capture.firstRecord() - FIRST_EVENT, 30_000)
                            .boxed()
                            .toList());
        }
        assertThat(folder.toFile().list()).containsExactly("night.atomscope");
    }

    @Test
    void anUnfinishedAtomicCaptureLeavesTheOldFileAlone() throws IOException {
        Path path = Files.writeString(folder.resolve("old.atomscope"), "precious");
        try (CaptureWriter writer = CaptureWriter.atomic(path)) {
            define(writer);
            writer.flush();
        }
        assertThat(path).hasContent("precious");
        assertThat(folder.toFile().list()).hasSize(1);
        assertThatThrownBy(() -> OutputFile.requireDifferent(path, folder.resolve("./old.atomscope")))
                .hasMessageContaining("also the input");
    }

    @Test
    void anEntryFromALaterVersionIsPassedOver() throws IOException {
        Path path = folder.resolve("later.atomscope");
        try (CaptureWriter writer = CaptureWriter.atomic(path)) {
            define(writer);
            writer.write(new UnknownEntry(Stamp.NONE, 999, Bytes.of(1, 2, 3)));
            writer.write(event(5));
            writer.finish();
        }
        try (Capture capture = Capture.open(path)) {
            assertThat(values(capture)).containsExactly(5L);
            assertThat(capture.problems()).isEmpty();
        }
    }

    @Test
    void aChunkThatClaimsGigabytesIsRefusedUnread() throws IOException {
        ByteWriter file = new ByteWriter().raw(Bytes.wrap(Format.header()));
        new Chunk(0, Chunk.TRAFFIC, 0, Integer.MAX_VALUE, 0, 0, 1, 0, 0).writeHeader(file);
        try (Capture capture = Capture.open(Files.write(folder.resolve("bomb.atomscope"), file.toArray()))) {
            assertThat(values(capture)).isEmpty();
            assertThat(capture.problems()).singleElement().asString().contains("limit of 96 MiB");
        }
    }

    @Test
    void urisPastTheLimitStayNumbersAndAreNotBlamed() throws IOException {
        Path file = folder.resolve("many.atomscope");
        try (CaptureWriter writer = CaptureWriter.atomic(file)) {
            writer.write(new SpaceEntry(Stamp.NONE.quiet(), 1, SpaceEntry.COMPLETE));
            for (int id = 1; id <= Catalog.MAX_URIS + 1; id++) {
                writer.write(new UriEntry(Stamp.NONE, 1, id, UriEntry.Source.PLUGIN, "", "urn:" + id));
            }
            writer.finish();
        }
        try (Capture capture = Capture.open(file)) {
            assertThat(capture.problems()).singleElement().asString().contains("500,000 URIs");
            assertThat(capture.catalog().space(1).uri(Catalog.MAX_URIS)).isEqualTo("urn:500000");
            assertThat(capture.catalog().space(1).isUnresolved(Catalog.MAX_URIS + 1))
                    .isTrue();
        }
    }

    @Test
    void aLaterVersionAndAnotherFormatAreNamed() throws IOException {
        byte[] later = Format.header();
        later[8]++;

        assertThatThrownBy(() -> Capture.open(Files.write(folder.resolve("a"), later)))
                .hasMessageContaining("needs a newer Atomscope");
        assertThatThrownBy(() -> Capture.open(Files.writeString(folder.resolve("b"), "hello")))
                .hasMessageEndingWith("b is not an Atomscope capture");
    }

    private Path write(int events, int perChunk) throws IOException {
        Path path = folder.resolve("whole.atomscope");
        try (CaptureWriter writer = CaptureWriter.atomic(path)) {
            define(writer);
            for (int i = 1; i <= events; i++) {
                writer.write(event(i - 1));
                if (i % perChunk == 0) {
                    writer.flush();
                }
            }
            writer.finish();
        }
        return path;
    }

    private static void define(CaptureWriter writer) throws IOException {
        Stamp stamp = new Stamp(Call.NONE, 0, 1, 0, 0, -1);
        writer.write(new InstanceEntry(
                stamp, 1, 1, 0, 48_000, "", List.of(), PluginDescription.of("urn:plugin", List.of())));
        for (String type : List.of(Lv2.ATOM + "Sequence", Lv2.ATOM + "Int")) {
            writer.write(new UriEntry(stamp.quiet(), 1, URIS.map(type), UriEntry.Source.ATOMSCOPE, "", type));
        }
    }

    private static Entry event(int value) {
        Bytes sequence = BUILD.sequence(null, List.of(Event.atFrame(0, BUILD.ofInt(value))))
                .bytes();
        return BufferEntry.of(
                new Stamp(Call.RUN, 0, 1, 0, value * 1000L, value),
                0,
                Direction.IN,
                BufferEntry.Layout.SEQUENCE,
                sequence);
    }

    private static List<Long> values(Capture capture) throws IOException {
        List<Long> values = new ArrayList<>();
        capture.read(new CaptureListener() {
            @Override
            public void record(CaptureRecord record) {
                if (record.event() != null) {
                    values.add((long) record.atom().body().i32(0));
                }
            }
        });
        return values;
    }
}
