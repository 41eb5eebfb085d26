package org.atomscope.capture.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AseqdumpImportTest {
    @Test
    void eachEventGetsACycleAndChannelsCountFromZero() throws IOException {
        Imported dump = Imported.text(ImportersTest.sample("aseqdump"));

        assertThat(dump.events()).containsExactly("0:0 903053", "1:0 B9407F", "2:0 EF0000", "3:0 803000");
        assertThat(dump.summaries().get(0)).endsWith("channel 1");
        assertThat(dump.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Note off 1, note 60, velocity 64               | 813C40
            Note on                 0  48  83              | 903053
            Polyphonic aftertouch   2, note 60, value 5    | A23C05
            Program change          3, program 127         | C37F
            Channel aftertouch      4, value 9             | D409
            Pitch bend              0, value 8191          | E07F7F
            Control change          0, controller 1, value   129 | B00101 B02101
            Reg. parameter          0, parameter 2, value 8192   | B06500 B06402 B00640 B02600
            Song position pointer      value 130           | F20201
            Song select value 3                            | F303
            MTC quarter frame          2ah                 | F12A
            System exclusive F0 7E 7F 06 01 F7             | F07E7F0601F7
            Active Sensing                                 | FE
            """)
    void everyKindOfMessageGivesItsBytes(String line, String messages) throws IOException {
        assertThat(Imported.text("24:0 Clock\n24:0 " + line).events().stream()
                        .skip(1)
                        .map(event -> event.substring("1:0 ".length())))
                .containsExactly(messages.split(" "));
    }

    @Test
    void aValueOutOfRangeIsNamedWithItsLine() {
        assertThatThrownBy(
                        () -> Imported.text(" 20:0   Clock\n 20:0   Note on                16, note 48, velocity 83\n"))
                .hasMessageContaining("line 2: the channel must be from 0 to 15, not 16");
    }
}
