package org.atomscope.capture.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.atomscope.model.check.Checker;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.summary.Summaries;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;

/** The captures of each format version must open whole in every later release. Never write them anew. */
class VersionsTest {
    private record Whole(List<CaptureRecord> records, List<Finding> findings) {
        String kinds() {
            return records.stream()
                    .collect(Collectors.groupingBy(record -> record.kind().id(), TreeMap::new, Collectors.counting()))
                    .toString();
        }
    }

    @Test
    void thereIsACaptureOfThePresentVersion() {
        assertThat(sample(Format.VERSION + ".atomscope")).exists();
    }

    @Test
    void version1FromTheRunnerWithBlobsHeapPointersAndBothPackings() throws IOException {
        Whole whole = read("1.atomscope");

        assertThat(whole.kinds())
                .isEqualTo(
                        "{call=32, connect=7, event=3014, instance=4, option=20, process=2, reference=42, response=3,"
                                + " response-delivered=3, uri=37, work=3, work-begun=3}");
        assertThat(Summaries.of(whole.records().get(190))).startsWith("Set voice = Voice {name = \"Glass\"");
        assertThat(whole.findings())
                .filteredOn(finding -> finding.rule().id().equals("reference-leaked"))
                .extracting(Finding::place, Finding::count, Finding::bytes)
                .containsExactly(tuple("work (heap-mistakes.c:57)", 2L, 8192L), tuple("in", 1L, 64L));
    }

    @Test
    void version1FromJalvWithAUiStateAndADamagedBuffer() throws IOException {
        Whole whole = read("1-jalv.atomscope");

        assertThat(whole.kinds())
                .isEqualTo(
                        "{call=14, connect=2, event=20, instance=1, log=8, option=5, process=2, state=2, ui=9, uri=74}");
        assertThat(Summaries.of(whole.records().get(58))).isEqualTo("Set gain = 0 dB");
        assertThat(whole.findings())
                .extracting(finding -> finding.rule().id(), Finding::record)
                .contains(tuple("atom-misaligned", 54L), tuple("event-time-missing", 59L));
    }

    private static Whole read(String name) throws IOException {
        try (Capture capture = Capture.open(sample(name))) {
            Checker checker = new Checker(capture.catalog());
            capture.read(checker);
            assertThat(capture.complete()).isTrue();
            assertThat(capture.problems()).isEmpty();
            return new Whole(capture.records(0, 10_000), checker.findings().list());
        }
    }

    private static Path sample(String name) {
        return Project.root().resolve("app/capture/src/test/resources/versions").resolve(name);
    }
}
