package org.atomscope.desktop.step;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.Traffic;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Cursor;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.record.RecordKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepperTest extends ModelTest {
    @ParameterizedTest
    @CsvSource({
        "EVENT, 0, true, 2",
        "EVENT, 3, true, 5",
        "EVENT, 5, false, 3",
        "CYCLE, 0, true, 2",
        "CYCLE, 39, true, 42",
        "CYCLE, 44, false, 38",
        "CYCLE, 6, false, 2",
        "MATCH, 4, true, 8",
        "MATCH, 8, false, 4",
        "REFERENCE, 8, true, 50",
        "REFERENCE, 8, false, 7"
    })
    void stepsByItsUnit(Stepper.Unit unit, long from, boolean forward, long to) throws IOException {
        Session session = melody(30);
        ShownRows.of(session).hidesOthers().set(false);
        filter(session, record -> record.kind() == RecordKind.CONTROL);
        session.trail().set(List.of(3L, 7L, 50L, 60L));
        session.cursor().jump(from);

        Stepper.of(session).step(unit, forward);

        ui.await(() -> session.cursor().record() != from);
        assertThat(session.cursor().record()).isEqualTo(to);
    }

    @Test
    void quickStepsAreAllTakenAndTheEndIsSaid() throws IOException {
        Session session = melody(2);
        List<String> notices = new ArrayList<>();
        Stepper stepper = Stepper.of(session);
        stepper.onNotice(notices::add);
        session.cursor().jump(2);

        IntStream.range(0, 6).forEach(i -> stepper.step(true));

        ui.await(() -> !notices.isEmpty());
        assertThat(session.cursor().record()).isEqualTo(9);
        assertThat(notices).containsExactly("There is no later event.");
    }

    @Test
    void backAndForwardRetraceJumpsButNotSteps() {
        Cursor cursor = new Cursor();
        cursor.jump(1);
        cursor.jump(20);
        cursor.moveTo(21, 0);
        cursor.jump(40);

        cursor.back();
        assertThat(cursor.record()).isEqualTo(21);
        cursor.back();
        assertThat(cursor.record()).isEqualTo(1);
        assertThat(cursor.canGoBack().getValue()).isFalse();
        cursor.forward();
        assertThat(cursor.record()).isEqualTo(21);
    }

    @Test
    void playingKeepsTheCapturesTimeAndEndsWithIt() throws IOException {
        Session session = melody(30);
        Player player = Player.of(session);
        select(session, 2);
        player.playing().set(true);

        player.advance(3.5 * Traffic.CYCLE_NANOS);
        ui.await(() -> session.cursor().record() == 17);
        assertThat(player.playing().get()).isTrue();

        player.advance(1e9);
        ui.await(() -> !player.playing().get());
        assertThat(session.cursor().record()).isEqualTo(121);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "812|812|false",
                "#1,024|1024|false",
                "1.5|1500000000|true",
                "2 s|2000000000|true",
                "250ms|250000000|true",
                "2:05|125000000000|true",
                "1:00:01.5|3601500000000|true"
            })
    void readsRecordsAndTimes(String text, long value, boolean isTime) {
        assertThat(Destination.parse(text)).isEqualTo(new Destination(value, isTime));
        assertThat(Destination.parse(text + "?")).isNull();
    }
}
