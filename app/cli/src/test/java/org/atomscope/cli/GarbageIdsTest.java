package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.uri.Lv2;
import org.atomscope.testkit.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GarbageIdsTest {
    private static final int CYCLES = 600_000;

    @TempDir
    Path folder;

    /** What the tap of any release records of a plugin that writes two new garbage IDs in each cycle. */
    @Test
    void overAMillionOfThemOpenInASmallHeapAndAllAreBlamed() throws IOException {
        Path file = folder.resolve("garbage.atomscope");
        try (CaptureWriter writer = CaptureWriter.atomic(file)) {
            Stamp start = new Stamp(Call.NONE, 0, 1, 1, 0, -1);
            PluginDescription plugin =
                    PluginDescription.of("urn:p", List.of(Port.of(0, "out", Port.Type.ATOM, Direction.OUT)));
            writer.write(new InstanceEntry(start, 1, 1, InstanceEntry.LATE, 48_000, "", List.of(), plugin));
            writer.write(new UriEntry(start, 1, 1, UriEntry.Source.PLUGIN, "", Lv2.ATOM + "Sequence"));
            for (int cycle = 0; cycle < CYCLES; cycle++) {
                Stamp stamp = new Stamp(Call.RUN, 0, 1, 1, cycle, cycle);
                writer.write(new CyclesEntry(stamp.quiet(), 256, 1));
                ByteWriter buffer = new ByteWriter().i32(40).i32(1).i64(0);
                for (int id : new int[] {0x4000_0000 + cycle * 7, 0x9000_0000 + cycle * 3}) {
                    writer.write(new UriEntry(stamp.quiet(), 1, id, UriEntry.Source.NEVER_ISSUED, "", ""));
                    buffer.i64(0).i32(0).i32(id);
                }
                writer.write(BufferEntry.of(stamp, 0, Direction.OUT, BufferEntry.Layout.SEQUENCE, buffer.toBytes()));
            }
            writer.finish();
        }
        List<String> check = Processes.atomscopeCommand("check", file, "--format", "jsonl");
        check.add(1, "-Xmx80m");

        assertThat(Processes.run(new ProcessBuilder(check)).expect(1).jsonLines("rule", "id-unmapped"))
                .singleElement()
                .satisfies(finding -> assertThat(finding.path("count").asLong()).isEqualTo(2L * CYCLES));
    }
}
