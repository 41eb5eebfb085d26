package org.atomscope.desktop.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.edit.Target;
import org.atomscope.capture.replay.Replay;
import org.atomscope.capture.runner.Run;
import org.atomscope.capture.runner.Runner;
import org.atomscope.desktop.UiQueue;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.atom.ReferenceAtom;
import org.atomscope.model.edit.NewBlob;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditModelTest {
    private final UiQueue ui = new UiQueue();

    @TempDir
    Path folder;

    private Session session;
    private EditModel model;
    private List<CaptureRecord> inputs;

    @AfterEach
    void close() {
        ui.close();
    }

    private void open(Path file) throws IOException {
        session = ui.open(file);
        model = EditModel.of(session);
        inputs = PluginRuns.events(file, Direction.IN);
    }

    private void select(int input) {
        long number = inputs.get(input).number();
        session.cursor().jump(number);
        ui.await(() -> session.row().get() != null && session.row().get().number() == number);
    }

    private EventDraft draft() {
        Row row = session.row().get();
        EventDraft draft = new EventDraft(event -> model.replace(row.number(), row.part(), event));
        draft.show(model.eventOf(row));
        return draft;
    }

    private Path saved() throws IOException {
        Path file = folder.resolve("saved.atomscope");
        session.overlay().get().write(session.capture(), file);
        return file;
    }

    private void awaitEdits(String summary) {
        ui.await(() -> model.edits().get().summary().equals(summary));
    }

    @Test
    void movesDuplicatesDeletesAndInserts() throws IOException {
        open(PluginRuns.fifths(folder));
        select(0);
        assertThat(draft().moveTo("4", "7")).isTrue();
        select(1);
        model.duplicate();
        assertThat(session.cursor().position().get().part()).isEqualTo(1);
        select(2);
        model.delete();
        awaitEdits("1 changed, 1 inserted, 1 deleted");
        Target port = Target.of(inputs.get(2));
        model.insert(port, port.newBuilder().midi(0xB0, 1, 2));
        assertThat(PluginRuns.lines(saved(), Direction.IN))
                .containsExactly("3:10 904064", "3:10 904064", "4:7 903C64", "5:10 B00102");
        assertThat(session.overlay().get().rows(inputs.get(2)))
                .extracting(Row::change)
                .containsExactly(Row.Change.DELETED, Row.Change.INSERTED);
    }

    @Test
    void undoReturnsToTheEventAndToTheSavedState() throws IOException {
        open(PluginRuns.fifths(folder));
        select(1);
        draft().moveTo("3", "11");
        assertThat(session.unsaved().get()).isTrue();
        select(2);
        model.undo();
        assertThat(session.cursor().record()).isEqualTo(inputs.get(1).number());
        assertThat(session.overlay().get()).isNull();
        assertThat(session.unsaved().get()).isFalse();
        model.redo();
        model.savedWith(model.edits().get());
        assertThat(session.unsaved().get()).isFalse();
        model.delete();
        ui.await(session.unsaved()::get);
        model.undo();
        assertThat(session.unsaved().get()).isFalse();
    }

    @Test
    void aRecordingThatWasNeverSavedStaysUnsavedWhenEditsAreUndone() throws IOException {
        open(PluginRuns.fifths(folder));
        session.unsaved().set(true);
        select(0);
        draft().moveTo("0", "0");
        model.undo();
        assertThat(session.unsaved().get()).isTrue();
    }

    @Test
    void deletingARangeSparesWhatTheFilterHides() throws IOException {
        open(PluginRuns.fifths(folder));
        ShownRows rows = ShownRows.of(session);
        rows.filter().set(new ShownRows.Criterion("in", record -> record.direction() == Direction.IN, false));
        ui.await(() -> !rows.isScanning());
        session.cursor()
                .range()
                .set(new RecordRange(inputs.get(0).number(), inputs.get(1).number()));
        model.delete();
        awaitEdits("2 deleted");
        assertThat(PluginRuns.lines(saved(), Direction.IN)).containsExactly("5:10 904864");
        assertThat(PluginRuns.lines(saved(), Direction.OUT)).hasSize(6);
    }

    @Test
    void turtleAndBytesFollowEachOtherAndOnlyBytesCanBeMalformed() throws IOException {
        open(PluginRuns.fifths(folder));
        select(0);
        EventDraft draft = draft();
        assertThat(draft.setText(
                        EventDraft.Form.TURTLE,
                        draft.text(EventDraft.Form.TURTLE).replace("903C64", "C005")))
                .isTrue();
        assertThat(draft.text(EventDraft.Form.BYTES)).startsWith("02 00 00 00").endsWith("\nC0 05\n");
        assertThat(draft.setText(EventDraft.Form.TURTLE, "[ broken")).isFalse();
        assertThat(draft.problem().get()).isNotEmpty();
        assertThat(draft.setText(
                        EventDraft.Form.BYTES, draft.text(EventDraft.Form.BYTES).replaceFirst("02", "40")))
                .isTrue();
        assertThat(draft.problem().get()).startsWith("Malformed: ").contains("has size 64");
        assertThat(PluginRuns.events(saved(), Direction.IN).get(0).atom().size())
                .isEqualTo(64);
        assertThat(draft.moveTo("-1", "0")).isFalse();
    }

    @Test
    void aDuplicateOfAReferenceIsANewBlobWithTheSameContent() throws IOException {
        List<String> chain = List.of("urn:atomscope:example:blob-producer", "urn:atomscope:example:blob-consumer");
        open(PluginRuns.run(folder, new Run(chain).cycles(100)));
        select(0);
        assertThat(inputs.get(0).atom()).isInstanceOf(ReferenceAtom.class);
        assertThat(model.eventOf(session.row().get())).isNull();
        model.duplicate();
        awaitEdits("1 inserted");
        NewBlob copy =
                NewBlob.of(PluginRuns.events(saved(), Direction.IN).get(1).atom());
        assertThat(copy.type()).startsWith("urn:atomscope:example:");
        assertThat(copy.data().length()).isPositive().isEqualTo(copy.size());
        Path replayed = folder.resolve("replayed.atomscope");
        try (Runner runner = new Replay(saved()).instance(2).start(replayed)) {
            runner.play();
        }
        assertThat(PluginRuns.events(replayed, Direction.IN))
                .hasSize(inputs.size() + 1)
                .allMatch(record -> record.atom() instanceof ReferenceAtom);
        assertThat(ui.open(replayed).analysis().progress().get().findings())
                .noneMatch(finding -> finding.severity() == Severity.ERROR);
    }
}
