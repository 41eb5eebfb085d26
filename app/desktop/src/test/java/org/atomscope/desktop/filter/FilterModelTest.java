package org.atomscope.desktop.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.session.Session;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterModelTest extends ModelTest {
    @Test
    void aMistakeIsPlacedAndLeavesTheLastGoodFilter() throws IOException {
        Session session = melody(30);
        FilterModel model = FilterModel.of(session);
        model.replace("midi.note >= 60");
        ui.await(() -> model.status().equals("12 matches"));

        model.replace("midi.note >= 60 && dri == in");

        assertThat(model.mistake().get().start()).isEqualTo(19);
        assertThat(model.mistake().get().end()).isEqualTo(22);
        assertThat(session.filter().get()).isEqualTo("midi.note >= 60");

        model.narrow("dir == in");
        ui.await(() -> model.status().equals("6 matches"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "oty|otype",
                "dir == in && patch:v|patch:value",
                "'otype == '|patch:Set",
                "type == Midi|midi:MidiEvent",
                "port != o|out",
                "patch:property == gai|<urn:test:gain>",
                "patch:property == <urn:t|<urn:test:gain>",
                "'!(dir == '|in",
                "'cycle '|==",
                "'plugin == '|<urn:test:synth>"
            })
    void completesFromWhatTheCaptureHolds(String typed, String first) throws IOException {
        List<Completion> found = Completion.after(typed, Completion.Words.of(melody(2)));

        assertThat(found.get(0).text()).isEqualTo(first);
    }
}
