package org.atomscope.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.capture.format.Exports;
import org.atomscope.capture.format.FileFormat;
import org.atomscope.capture.format.Inputs;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.capture.live.RingFuzz;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.check.Checker;
import org.atomscope.model.filter.Filter;
import org.atomscope.model.filter.FilterException;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Entry;
import org.atomscope.model.state.LiveObjects;
import org.atomscope.model.state.Statistics;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.UriMap;
import org.atomscope.testkit.Project;

/**
 * The targets that scripts/fuzz.sh gives to Jazzer. Each takes any bytes, and may refuse them with one line but not
 * fail in any other way.
 */
public final class Fuzz {
    private static final Path SCRATCH = scratchFile();
    private static final Path TABLE = scratchFile();
    private static final UriMap URIS = UriMap.shared();
    private static final List<CaptureRecord> RECORDS = new ArrayList<>();

    private Fuzz() {}

    /** Jazzer's entry point. The property {@code target} says which target it stands for. */
    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        switch (System.getProperty("target")) {
            case "atom" -> atom(bytes);
            case "file" -> file(bytes);
            case "entries" -> entries(bytes);
            case "filter" -> filter(bytes);
            case "jsonl", "ttl", "preset", "mid", "hex", "jalv" -> imported(bytes, ImportOptions.DEFAULT);
            case "uris" -> uris(bytes);
            case "ring" -> RingFuzz.ring(bytes);
            default -> throw new IllegalArgumentException("there is no such target");
        }
    }

    /** The bytes are an atom, read in both dialects with IDs for every type. */
    private static void atom(byte[] bytes) {
        for (Dialect dialect : Dialect.values()) {
            Arrays.stream(AtomType.values())
                    .map(type -> type.uri(dialect))
                    .filter(Objects::nonNull)
                    .forEach(URIS::map);
            Atom atom = new AtomDecoder(dialect, URIS).decode(Bytes.wrap(bytes));
            Summaries.of(atom);
            atom.fields();
            assertThat(atom.detach().bytes()).isEqualTo(atom.bytes());
            for (Dialect other : Dialect.values()) {
                try {
                    new AtomBuilder(other, UriMap.distinct()).adopt(atom);
                } catch (InputException refused) {
                    assertThat(refused.getMessage()).isNotBlank();
                }
            }
        }
    }

    /** The bytes are a whole file: a capture, or any format that can be imported. */
    private static void file(byte[] bytes) throws IOException {
        Files.write(SCRATCH, bytes);
        try (Capture capture = Inputs.open(SCRATCH)) {
            readEverything(capture);
        } catch (IOException | InputException refused) {
            assertThat(refused.getMessage()).isNotBlank();
        }
    }

    /** As {@link #file}, but stops at the records, and so tries many more inputs on one importer. */
    private static void imported(byte[] bytes, ImportOptions options) throws IOException {
        Files.write(SCRATCH, bytes);
        try (Capture capture = Inputs.open(SCRATCH, options)) {
            capture.records(0, 100);
        } catch (IOException | InputException refused) {
            assertThat(refused.getMessage()).isNotBlank();
        }
    }

    /** The bytes are the table of URIs for one raw atom, in both dialects. */
    private static void uris(byte[] bytes) throws IOException {
        ImportOptions options = ImportOptions.DEFAULT.withUriTable(Files.write(TABLE, bytes));
        imported(Bytes.fromHex("04000000 07000000 2a000000").toArray(), options);
        imported(Bytes.fromHex("0700 0400 2a000000").toArray(), options.withDialect(Dialect.DRAFT));
    }

    /** The bytes are the entries of a capture, which a fuzzer could not reach through the checksums of a file. */
    private static void entries(byte[] bytes) throws IOException {
        try (CaptureWriter writer = CaptureWriter.atomic(SCRATCH)) {
            try {
                for (ByteReader in = new ByteReader(Bytes.wrap(bytes)); in.remaining() > 0; ) {
                    writer.write(Entries.read(in));
                }
            } catch (InputException endOfSense) {
                assertThat(endOfSense.getMessage()).isNotBlank();
            }
            writer.finish();
        }
        file(Files.readAllBytes(SCRATCH));
    }

    private static void filter(byte[] bytes) throws IOException {
        if (RECORDS.isEmpty()) {
            try (Capture capture = Capture.open(sample("1-jalv"))) {
                RECORDS.addAll(capture.records(0, 1000));
            }
        }
        String text = new String(bytes, UTF_8);
        try {
            RECORDS.forEach(Filter.parse(text)::test);
        } catch (FilterException refused) {
            assertThat(refused.start()).isBetween(0, text.length());
        }
    }

    /** Writes the first inputs of each target into a folder of its name. */
    public static void main(String[] args) throws IOException {
        Path corpus = Path.of(args[0]);
        for (String target : List.of(
                "atom", "file", "entries", "filter", "ring", "jsonl", "ttl", "preset", "mid", "hex", "jalv", "uris")) {
            Files.createDirectories(corpus.resolve(target));
        }
        Files.writeString(
                corpus.resolve("filter/seed"),
                "!(dir == in && midi.note in 1..60) || patch:property == <urn:x> || text contains \"a\"");
        Files.writeString(corpus.resolve("hex/xxd"), "00000000: 0400 0000 0100 0000 2a00 0000  ........*...\n");
        Files.writeString(corpus.resolve("hex/gdb"), "0x7ffc10 <a+8>:\t0x00000004\t0x00000001\t0x0000002a\n");
        Files.writeString(corpus.resolve("hex/od"), "0000000 0004 0000 0007 0000 002a 0000 0000 0000\n*\n0000035\n");
        Files.writeString(corpus.resolve("hex/c"), "uint32_t a[] = {0x4, 7, -1, 0x0 <repeats 3 times>};\n");
        Files.writeString(corpus.resolve("uris/seed"), "7 atom:Int\n<urn:a>,0x14\n7: atom:Int32 event\nurn:b\n");
        Files.writeString(
                corpus.resolve("preset/seed"),
                "@prefix s: <http://lv2plug.in/ns/ext/state#> .\n<urn:p> a <http://lv2plug.in/ns/ext/presets#Preset> ; s:state [ <urn:k> 1 ] .\n");
        Files.writeString(corpus.resolve("jalv/seed"), "## UI => Plugin (8 bytes) ##\n[]\n\ta patch:Get .\n\n");
        for (String name : List.of("1", "1-jalv")) {
            try (Capture capture = Capture.open(sample(name))) {
                for (String extension : List.of(".atomscope", ".jsonl", ".ttl", ".mid")) {
                    Path seed = corpus.resolve("file/" + name + extension);
                    Exports.convert(
                            capture,
                            Exports.formatOf(seed),
                            record -> record.number() % 200 < 12 || record.number() == 190,
                            seed);
                    if (!extension.equals(".atomscope")) {
                        Path small = corpus.resolve(extension.substring(1) + "/" + name);
                        Exports.convert(
                                capture,
                                Exports.formatOf(seed),
                                record -> List.of(58L, 190L, 200L).contains(record.number()),
                                small);
                    }
                }
                ByteWriter entries = new ByteWriter();
                capture.read(new CaptureListener() {
                    @Override
                    public void entry(Entry entry, long record) {
                        if (Entries.recordCount(entry) < 10) {
                            Entries.write(entry, entries);
                        }
                    }
                });
                Files.write(corpus.resolve("entries/" + name), entries.toArray());
            }
        }
    }

    private static void readEverything(Capture capture) throws IOException {
        capture.read(new Checker(capture.catalog()));
        capture.read(new LiveObjects(capture.catalog()));
        capture.read(new Statistics());
        capture.recordAt(1000);
        for (CaptureRecord record : capture.records(capture.firstRecord(), 1000)) {
            assertThat(Summaries.of(record) + Summaries.where(record) + Summaries.when(record))
                    .doesNotContain("\u001b");
        }
        for (FileFormat format : List.of(FileFormat.JSONL, FileFormat.TURTLE, FileFormat.MIDI)) {
            Exports.write(capture, format, record -> true, OutputStream.nullOutputStream());
        }
    }

    private static Path sample(String name) {
        return Project.root().resolve("app/capture/src/test/resources/versions/" + name + ".atomscope");
    }

    private static Path scratchFile() {
        try {
            Path file = Files.createTempFile("atomscope-fuzz", "");
            file.toFile().deleteOnExit();
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
