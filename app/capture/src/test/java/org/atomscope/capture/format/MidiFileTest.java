package org.atomscope.capture.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HexFormat;
import javax.sound.midi.MidiSystem;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MidiFileTest {
    /** One track halves the length of a quarter note after the first; the other plays a note on each. */
    private static final String TEMPO_MAP =
            header(1, 2, "0060") + track("60 FF5103 03D090 00 FF2F00") + track("00 903C64 60 3D64 60 3E64");

    @Test
    void aTempoChangeInOneTrackMovesTheNotesOfAnother() throws IOException {
        assertThat(read(TEMPO_MAP).events()).containsExactly("0:0 903C64", "93:192 903D64", "140:160 903E64");
    }

    @Test
    void theOptionsGiveTheCycles() throws IOException {
        assertThat(Imported.bytes(
                                Bytes.fromHex(TEMPO_MAP).toArray(),
                                ImportOptions.DEFAULT.withRate(1000).withBlock(100))
                        .events())
                .containsExactly("0:0 903C64", "5:0 903D64", "7:50 903E64");
    }

    @ParameterizedTest
    @CsvSource({"E728, 8768, 187:128", "E304, 78, 187:176"})
    void smpteTimeIgnoresTempo(String division, String delta, String when) throws IOException {
        assertThat(read(header(0, 1, division) + track("00 FF5103 03D090" + delta + "C005"))
                        .events())
                .containsExactly(when + " C005");
    }

    @Test
    void aRiffWrapperAndUnknownChunksAreSkipped() throws IOException {
        String riff = "52494646 00000000 524D4944 4C495354 01000000 4100 64617461 30000000";

        assertThat(read(riff + header(0, 1, "0060") + "58464948 00000001 00" + track("00 903C64"))
                        .events())
                .containsExactly("0:0 903C64");
    }

    @Test
    void aSplitSysexIsJoinedAndAnEscapeIsSentAsItIs() throws IOException {
        assertThat(read(header(0, 1, "0060") + track("00 F0024301 00 F70202F7 00 F701FA"))
                        .events())
                .containsExactly("0:0 F0430102F7", "0:0 FA");
    }

    @Test
    void aFileThatIsCutKeepsItsWholeEvents() throws IOException {
        Imported cut = read(header(0, 1, "0060") + "4D54726B 00000020 00903C64 00903D");

        assertThat(cut.events()).containsExactly("0:0 903C64");
        assertThat(cut.warnings()).hasSize(2);
    }

    @Test
    void dataWithNoStatusIsRefusedAtItsPlace() {
        assertThatThrownBy(() -> read(header(0, 1, "0060") + track("00 3C64")))
                .hasMessageEndingWith("track 1, byte 23: a data byte has no status before it");
    }

    @Test
    void anExportKeepsEachFrameItsDirectionAndMalformedMessages() throws IOException {
        String lines = """
                {"cycle":1,"frame":17,"atom":{"type":"midi:MidiEvent","hex":"903C64"}}
                {"cycle":1,"frame":18,"dir":"out","atom":{"type":"midi:MidiEvent","hex":"F07D01F7"}}
                {"cycle":2,"atom":3}
                {"cycle":9000000,"frame":255,"atom":{"type":"midi:MidiEvent","hex":"3C64"}}
                """;

        Imported back = Imported.bytes(Imported.export(lines, FileFormat.MIDI), ImportOptions.DEFAULT);

        assertThat(back.events()).containsExactly("1:17 903C64", "1:18 F07D01F7", "9000000:255 3C64");
        assertThat(back.records())
                .extracting(CaptureRecord::direction)
                .containsExactly(Direction.IN, Direction.OUT, Direction.IN);
    }

    @Test
    void javasOwnReaderAgreesWithAnExport() throws Exception {
        byte[] file = Imported.export(
                "{\"cycle\":375,\"atom\":{\"type\":\"midi:MidiEvent\",\"hex\":\"903C64\"}}", FileFormat.MIDI);

        assertThat(MidiSystem.getSequence(new ByteArrayInputStream(file)).getMicrosecondLength())
                .isEqualTo(2_000_000);
    }

    private static Imported read(String hex) throws IOException {
        return Imported.bytes(Bytes.fromHex(hex).toArray(), ImportOptions.DEFAULT);
    }

    private static String header(int format, int tracks, String division) {
        return "4D546864 00000006 000" + format + " 000" + tracks + division;
    }

    private static String track(String events) {
        return "4D54726B" + HexFormat.of().toHexDigits(Bytes.fromHex(events).length()) + events;
    }
}
