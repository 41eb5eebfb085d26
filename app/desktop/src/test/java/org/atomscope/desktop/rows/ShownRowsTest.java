package org.atomscope.desktop.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.Traffic;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.record.RecordKind;
import org.junit.jupiter.api.Test;

class ShownRowsTest extends ModelTest {
    @Test
    void aFilterMovesTheCursorToItsNextMatchAndAJumpStillShowsAHiddenRow() throws IOException {
        Session session = melody(30);
        ShownRows.of(session);
        select(session, 10);

        ShownRows shown = filter(session, record -> record.kind() == RecordKind.CONTROL);
        assertThat(shown.rows().get().size()).isEqualTo(30);
        assertThat(session.cursor().record()).isEqualTo(12);

        select(session, 13);
        assertThat(shown.rows().get().contains(13)).isFalse();
        assertThat(shown.withCursor().recordAt(3)).isEqualTo(13);
    }

    @Test
    void matchesCanBeMarkedAmongAllRows() throws IOException {
        Session session = melody(30);
        ShownRows.of(session).hidesOthers().set(false);

        ShownRows shown = filter(session, record -> record.kind() == RecordKind.CONTROL);

        assertThat(shown.rows().get().size()).isEqualTo(122);
        assertThat(shown.matches().result().size()).isEqualTo(30);
    }

    @Test
    void followsAGrowingCaptureUntilANewRecordMatches() throws IOException {
        Path file = folder.resolve("growing.atomscope");
        try (Traffic traffic = new Traffic(file, 1)) {
            traffic.playMelody(10);
            Session session = ui.start(file, null);
            session.cursor().following().set(true);
            ShownRows shown = ShownRows.of(session);
            shown.hidesOthers().set(false);
            shown.pausesOnMatch().set(true);
            filter(session, record -> record.stamp().cycle() % 25 == 0);

            traffic.playMelody(10);
            ui.await(() -> session.cursor().record() == 81);
            assertThat(session.cursor().following().get()).isTrue();

            traffic.playMelody(20);
            ui.await(() -> !session.cursor().following().get());
            assertThat(session.cursor().record()).isEqualTo(2 + 4 * 25);
            ui.await(() -> shown.rows().get().size() == 162);
            assertThat(session.cursor().record()).isEqualTo(2 + 4 * 25);
        }
    }
}
