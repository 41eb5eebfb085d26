package org.atomscope.capture.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.StackEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.internal.StackSites;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SymbolizerTest {
    private final Symbolizer symbolizer = new Symbolizer();

    @AfterEach
    void close() {
        symbolizer.close();
    }

    @Test
    void demanglesAndFindsFileAndLine() {
        Needs.nativeParts();
        Path library = Project.fixture("lv2/heap.lv2/heap.so");

        StackEntry.Frame frame = resolve(library.toString(), offsetOf(library, "_ZN7fixture5Voice4makeEv"))
                .get(0);

        assertThat(frame.function()).isEqualTo("fixture::Voice::make()");
        assertThat(frame.file()).endsWith("cpp-cases.cpp");
        assertThat(frame.line()).isPositive();
    }

    @Test
    void keepsTheFramesThatWereInlinedIntoALambda() {
        Needs.nativeParts();
        Path library = Project.fixture("libinlined.so");
        long start = offsetOf(library, "_ZZ4playENKUlvE_clEv");

        assertThat(LongStream.range(start, start + 16)
                        .mapToObj(offset -> resolve(library.toString(), offset).stream()
                                .map(frame -> StackSites.shortName(frame.function()))
                                .toList()))
                .contains(List.of("grow", "play::{lambda#1}::operator()"));
    }

    @Test
    void keepsLibraryAndOffsetWhereThereIsNoName(@TempDir Path folder) throws IOException {
        Path text = Files.writeString(folder.resolve("not a library.so"), "text");

        for (String library : List.of(text.toString(), folder.toString(), "/missing\nline.so", "")) {
            assertThat(resolve(library, 0x1234)).containsExactly(new StackEntry.Frame("", "", 0, library, 0x1234));
        }
    }

    @Test
    void aDamagedStackKeepsItsNumber() {
        StackEntry stack = symbolizer.resolve(
                Stamp.NONE, new ByteWriter().i32(9).i32(2).i64(1).toBytes());

        assertThat(stack).isEqualTo(new StackEntry(Stamp.NONE, 9, List.of()));
    }

    private List<StackEntry.Frame> resolve(String library, long offset) {
        return symbolizer
                .resolve(
                        Stamp.NONE,
                        new ByteWriter()
                                .i32(1)
                                .i32(1)
                                .i64(offset)
                                .string(library)
                                .toBytes())
                .frames();
    }

    private static long offsetOf(Path library, String symbol) {
        return Processes.run(Needs.tool("nm"), library)
                .expect(0)
                .out()
                .lines()
                .filter(line -> line.endsWith(" " + symbol))
                .mapToLong(line -> Long.parseLong(line.split(" ")[0], 16))
                .findFirst()
                .orElseThrow();
    }
}
