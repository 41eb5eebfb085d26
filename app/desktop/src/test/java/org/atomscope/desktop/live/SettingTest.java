package org.atomscope.desktop.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.assertj.core.data.Offset;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.state.LiveValue;
import org.junit.jupiter.api.Test;

class SettingTest {
    private static final ValuePath PATH = new ValuePath(1, LiveValue.Group.CONTROL, "c", List.of());

    @Test
    void theEditorFitsWhatThePortDeclares() {
        List<ValueRange.ScalePoint> points =
                List.of(new ValueRange.ScalePoint(0, "Off"), new ValueRange.ScalePoint(1, "Low"));

        assertThat(setting(0, 1, points, Port.TOGGLED).kind()).isEqualTo(Setting.Kind.SWITCH);
        assertThat(setting(0, 1, points, Port.INTEGER).kind()).isEqualTo(Setting.Kind.CHOICE);
        assertThat(setting(0, 9, points, Port.ENUMERATION).kind()).isEqualTo(Setting.Kind.CHOICE);
        assertThat(setting(0, 9, points, Port.INTEGER).kind()).isEqualTo(Setting.Kind.NUMBER);
        assertThat(setting(0, 9, points, 0).parse("low")).isEqualTo(1);
        assertThat(setting(0, 9, points, 0).text(0)).isEqualTo("Off");
    }

    @Test
    void aSliderKeepsToTheRangeAndItsScale() {
        Setting cutoff = setting(20, 20_000, List.of(), Port.LOGARITHMIC);

        assertThat(DoubleStream.of(0, 1 / 3.0, 0.5, 1).map(cutoff::valueAt))
                .containsExactly(20.0, 200.0, 632.0, 20_000.0);
        assertThat(cutoff.position(2000)).isCloseTo(2 / 3.0, Offset.offset(1e-9));
        assertThat(setting(1, 16, List.of(), Port.INTEGER).valueAt(0.5)).isEqualTo(9);
        assertThat(cutoff.text(440.5f)).isEqualTo("440.5 Hz");
        assertThat(cutoff.parse(" 1e3 Hz")).isEqualTo(1000);
        assertThat(cutoff.parse("1,5")).isNaN();
    }

    private static Setting setting(double least, double most, List<ValueRange.ScalePoint> points, int traits) {
        return new Setting(PATH, AtomType.FLOAT, new ValueRange(least, most, least, "Hz", points), traits);
    }
}
