package org.atomscope.capture.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other programs wrote. */
class SampleFilesTest {
    @ParameterizedTest
    @CsvSource({
        "ardour-fluidsynth-path, 1, sf2file, /state/808.sf2",
        "ardour-sfizz-escaped-path, 6, sfzfile, /state/Jazz Drums.sfz",
        "ardour-sfizz-escaped-path, 6, cc007, '\"atom:Float\",\"value\":0.78740156'",
        "ardour-samplv1-scalars, 8, OFFSET_END, '\"atom:Int\",\"value\":102775'",
        "ardour-samplv1-scalars, 8, LOOP_ZERO, '\"atom:Bool\",\"value\":true'",
        "ardour-drumgizmo-chunk, 1, config, '\"atom:Chunk\",\"hex\":\"3C636F6E666967'",
        "ardour-zynaddsubfx-string, 1, state, <?xml version=",
        "mod-nam-model, 1, model, /state/Helga B 5150 BlockLetter - Boosted.nam",
        "mod-notes-multiline, 2, text, '\\n- Click \\\"NAM Models\\\" folder'",
        "preset-zeroconvo-vectors, 11, channel_gain, '\"childType\":\"atom:Float\",\"values\":[1.0,1.0,1.0,1.0]'"
    })
    void stateFilesHoldTheirValues(String name, int records, String key, String json) throws IOException {
        Imported state = Imported.file(Project.shared("files/state/" + name + ".ttl"));

        assertThat(state.records()).hasSize(records);
        assertThat(AtomNotation.json(state.state(key))).contains(json);
        assertThat(state.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mod-carla-audiofile", "mod-talreverb", "preset-fabla-paths"})
    void theOtherStateFilesGiveARecordForEachValue(String name) throws IOException {
        Path file = Project.shared("files/state/" + name + ".ttl");
        long values = Files.readAllLines(file).stream()
                .filter(line -> line.matches("\t\t(<[^ ]+>|pset:value) .*"))
                .count();

        assertThat(Imported.file(file).records()).hasSize((int) values).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "format0-c-major-scale, 16, 750:0 804840",
        "format1-two-tracks, 32, 843:192 814940",
        "running-status-across-meta, 16, 750:0 904800",
        "running-status, 2, 12:128 923264",
        "sysex-continuation, 1, 0:0 F0430123456789ABCDEF012345F7"
    })
    void midiFilesEndWithTheRightEvent(String name, int count, String last) throws IOException {
        List<String> events =
                Imported.file(Project.shared("files/midi/" + name + ".mid")).events();

        assertThat(events).hasSize(count);
        assertThat(events.get(count - 1).replace(" ", "")).isEqualTo(last.replace(" ", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"smpte-25fps", "smpte-29.97fps"})
    void filesOfMetaEventsOpenEmpty(String name) throws IOException {
        assertThat(Imported.file(Project.shared("files/midi/" + name + ".mid")))
                .isEqualTo(new Imported(List.of(), List.of()));
    }

    @Test
    void theDumpOfJalvGivesEveryMessage() throws IOException {
        Imported dump = Imported.file(Project.shared("files/dumps/jalv-1.6.6-eg-sampler.txt"));

        assertThat(dump.records().stream().map(record -> record.atom().size()))
                .containsExactly(56L, 8L, 56L, 8L, 4L, 38L, 88L, 56L);
        assertThat(dump.warnings()).singleElement().asString().contains("the heading gives 0 bytes");
    }
}
