package org.atomscope.model.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.filter.Filter;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.summary.Summaries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Walks the list of kinds, so that a new one cannot leave a part out. */
class EntryKindsTest {
    private static final Path SOURCES = Path.of("src/main/java");

    static List<EntryKind> kinds() {
        return Entries.KINDS;
    }

    @Test
    void listsEveryClassOfEntryUnderANumberOfItsOwn() throws Exception {
        List<Object> declared = new ArrayList<>();
        try (Stream<Path> files = Files.walk(SOURCES)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".java")).toList()) {
                String name =
                        SOURCES.relativize(file).toString().replace(".java", "").replace('/', '.');
                Class<?> type = name.contains("-") ? Object.class : Class.forName(name);
                if (Entry.class.isAssignableFrom(type) && !type.isInterface() && type != UnknownEntry.class) {
                    Field kind = type.getDeclaredField("KIND");
                    kind.setAccessible(true);
                    declared.add(kind.get(null));
                }
            }
        }
        assertThat(declared).containsExactlyInAnyOrderElementsOf(kinds());
        assertThat(kinds()).extracting(EntryKind::number).doesNotHaveDuplicates();
    }

    @Test
    void theFormatPageHasEveryKind() throws IOException {
        Matcher row = Pattern.compile("(?m)^\\| (\\d+) [a-zA-Z]")
                .matcher(Files.readString(Path.of("../docs/capture-format.md")));
        assertThat(row.results().map(each -> Integer.valueOf(each.group(1))))
                .containsAll(kinds().stream().map(EntryKind::number).toList());
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void readsBackWhatItWrote(EntryKind kind) {
        for (Entry entry : samples(kind)) {
            ByteWriter out = new ByteWriter();
            Entries.write(entry, out);
            assertThat(entry.kind()).isEqualTo(kind.number());
            assertThat(Entries.read(new ByteReader(out.toBytes()))).isEqualTo(entry);
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void describesItselfWithFieldsThatFiltersKnow(EntryKind kind) {
        List<String> known = new ArrayList<>(kind.fields());
        known.addAll(List.of("port", "hex", "tail"));
        for (Entry entry : samples(kind)) {
            Entries.expand(entry, 0, new Catalog(), record -> {
                FieldWriter out = new FieldWriter(record);
                DescribedEntry.of(entry).fields(record, out);
                assertThat(known).containsAll(out.toMap().keySet());
                assertThat(record.kind()).isNotEqualTo(RecordKind.UNKNOWN);
                assertThat(Summaries.of(record)).isNotBlank();
            });
        }
        kind.fields().forEach(field -> Filter.parse(field + " == 1"));
    }

    /** Payloads of zeros, but for a few small numbers, are valid for every kind often enough. */
    private static List<Entry> samples(EntryKind kind) {
        Random random = new Random(kind.number());
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < 20_000 && entries.size() < 200; i++) {
            byte[] payload = new byte[256];
            for (int changes = i % 4; changes > 0; changes--) {
                payload[random.nextInt(64)] = (byte) random.nextInt(random.nextBoolean() ? 8 : 64);
            }
            try {
                entries.add(Entries.decode(kind.number(), Stamp.NONE, Bytes.wrap(payload)));
            } catch (InputException notOfThisKind) {
                assertThat(notOfThisKind).hasMessageMatching(".+");
            }
        }
        assertThat(entries).isNotEmpty();
        return entries;
    }
}
