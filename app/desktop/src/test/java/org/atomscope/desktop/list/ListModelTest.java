package org.atomscope.desktop.list;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.atomscope.capture.file.Capture;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.session.Cursor;
import org.atomscope.desktop.session.Overlay;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.record.CaptureRecord;
import org.junit.jupiter.api.Test;

class ListModelTest extends ModelTest {
    @Test
    void holdsOnePageWithTheCursorOnIt() throws IOException {
        Session session = melody(200);
        ListModel list = ListModel.of(session);
        list.setPageSize(10);

        session.cursor().jump(402);
        awaitPage(list, 397, 10);
        assertThat(list.page().get().total()).isEqualTo(802);
        assertThat(list.page().get().lines().get(5).text())
                .isEqualTo("402\t1.000\t100:0\tsynth\t→ in\tNote on C5, velocity 100, channel 1");

        list.scrollBy(-100);
        awaitPage(list, 297, 10);
        assertThat(session.cursor().record()).isEqualTo(402);

        list.move(10_000, false);
        awaitPage(list, 792, 10);
        assertThat(session.cursor().record()).isEqualTo(801);
    }

    @Test
    void shiftSelectsFromWhereItBegan() throws IOException {
        Session session = melody(20);
        ListModel list = ListModel.of(session);
        session.cursor().jump(10);

        list.move(3, true);
        list.move(-5, true);
        assertThat(session.cursor().range().get()).isEqualTo(new RecordRange(8, 10));

        list.move(1, false);
        assertThat(session.cursor().range().get()).isNull();
    }

    @Test
    void theCursorPassesThroughInsertedRows() throws IOException {
        Session session = melody(20);
        ListModel list = ListModel.of(session);
        session.overlay().set(new Overlay() {
            @Override
            public List<Row> rows(CaptureRecord record) {
                return record.number() == 3
                        ? List.of(Row.of(record), new Row(record, 1, Row.Change.INSERTED))
                        : List.of(Row.of(record));
            }

            @Override
            public void write(Capture capture, Path out) {}
        });
        session.cursor().jump(4);
        ui.await(() -> list.page().get().lines().stream()
                .anyMatch(line -> line.number().equals("3+1")));

        list.move(-1, false);
        assertThat(session.cursor().position().get()).isEqualTo(new Cursor.Position(3, 1));
        list.move(-1, false);
        assertThat(session.cursor().position().get()).isEqualTo(new Cursor.Position(3, 0));
    }

    private void awaitPage(ListModel list, long first, int size) {
        List<Long> expected = LongStream.range(first, first + size).boxed().toList();
        ui.await(() ->
                list.page().get().lines().stream().map(Line::record).toList().equals(expected));
    }
}
