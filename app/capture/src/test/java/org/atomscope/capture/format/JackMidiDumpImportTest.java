package org.atomscope.capture.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JackMidiDumpImportTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void framesAreKeptAndAStepBackBeginsACycle(boolean spacesLost) throws IOException {
        String text = ImportersTest.sample("jack-midi-dump");
        Imported dump = Imported.text("$ jack_midi_dump\n"
                + (spacesLost ? text.replaceAll("(?m)^ +", "").replaceAll(" +", " ") : text) + "^C\n");

        assertThat(dump.events()).containsExactly("0:77 903F40", "0:130 B10764", "1:12 803F00", "1:12 F07E7F0901F7");
        assertThat(dump.warnings()).isEmpty();
    }

    @Test
    void aLongerPeriodAndTheOtherKindsOfTimeAreToldApart() throws IOException {
        assertThat(Imported.text("1000: f8\n   3: f8\n").events()).containsExactly("0:1000 F8", "1:3 F8");
        assertThat(Imported.text("    300: c0 05\n  25610: f8\n").events()).containsExactly("1:44 C005", "100:10 F8");
        assertThat(Imported.text("  +300: c0 05\n    +0: f8\n  +256: f8\n").events())
                .containsExactly("1:44 C005", "1:44 F8", "2:44 F8");
    }

    @Test
    void aLineThatIsNoEventIsNamed() throws IOException {
        Imported dump = Imported.text("0: 90 3f 40\n5: 90 3g 40\n9: 80 3f 40\n");

        assertThat(dump.events()).containsExactly("0:0 903F40", "0:9 803F40");
        assertThat(dump.warnings()).singleElement().asString().endsWith("line 2 is no event, and was left out");
    }
}
