package org.atomscope.model.summary;

import static org.assertj.core.api.Assertions.assertThat;

import org.atomscope.model.Bytes;
import org.atomscope.model.Script;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Property;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.uri.Lv2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummariesTest {
    private final Script script = new Script();
    private final AtomBuilder build = script.build;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            903C64   | Note on C4, velocity 100, channel 1
            8F1540   | Note off A0, velocity 64, channel 16
            B0407F   | Controller 64 (sustain) = 127, channel 1
            E10000   | Pitch bend -8192, channel 2
            C005     | Program 5, channel 1
            F20101   | Song position 129
            F07E01F7 | SysEx, 4 bytes: F0 7E 01 F7
            903C     | Malformed MIDI: 90 3C
            """)
    void midiIsSaidInWords(String hex, String words) {
        assertThat(Summaries.of(build.raw(Lv2.MIDI_EVENT, Bytes.fromHex(hex)))).isEqualTo(words);
    }

    @Test
    void thePluginsOwnLabelsUnitsAndRangesAreUsed() {
        script.run(1)
                .port(
                        Script.IN,
                        script.set("urn:level", build.ofFloat(-6)),
                        script.set("urn:level", build.ofFloat(30)),
                        script.set("urn:x#name", build.string("a")),
                        build.object(Lv2.PATCH_GET));
        script.add(Call.RUN, stamp -> new ControlEntry(stamp, Script.GAIN, -90));

        assertThat(script.records())
                .extracting(Summaries::of)
                .containsExactly(
                        "Set Level = -6 dB",
                        "Set Level = 30 dB (above the maximum of 24)",
                        "Set name = \"a\"",
                        "Get all properties",
                        "Gain = -90 dB (off)");
        assertThat(script.records().get(0))
                .extracting(Summaries::where, Summaries::when)
                .containsExactly("→ in", "0:0");
    }

    @Test
    void aPositionReadsLikeATransportBar() {
        Atom position = build.object(
                Lv2.TIME_POSITION,
                time("frame", build.ofLong(48_000)),
                time("speed", build.ofFloat(1)),
                time("bar", build.ofLong(2)),
                time("barBeat", build.ofFloat(1.5f)),
                time("beatUnit", build.ofInt(4)),
                time("beatsPerBar", build.ofFloat(3)),
                time("beatsPerMinute", build.ofDouble(120)));

        assertThat(Summaries.of(position)).isEqualTo("Position: rolling, bar 2, beat 1.5, 3/4, 120 BPM, frame 48000");
    }

    @Test
    void terminalEscapesAreSpelledOut() {
        assertThat(Summaries.of(build.string("\u001b[2J\n\u009b\u202e")))
                .isEqualTo("String \"\\u001B[2J\\n\\u009B\\u202E\"");
    }

    private Property time(String key, Atom value) {
        return build.property(Lv2.TIME + key, value);
    }
}
