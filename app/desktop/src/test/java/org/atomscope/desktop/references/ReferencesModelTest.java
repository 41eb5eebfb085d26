package org.atomscope.desktop.references;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.desktop.UiQueue;
import org.atomscope.desktop.references.ReferenceRow.Kind;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.Bytes;
import org.atomscope.model.ledger.Lane;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.model.record.ReferenceEntry.Action;
import org.atomscope.model.record.Stamp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReferencesModelTest {
    private final UiQueue ui = new UiQueue();

    @TempDir
    Path folder;

    private Session session;
    private ReferencesModel model;

    @AfterEach
    void close() {
        ui.close();
    }

    @Test
    void atTheEndLeaksComeFirstByCallSite() throws IOException {
        open(LeakyRun.chain(folder));
        moveTo(session.capture().endRecord() - 1, "2 held, 2 of them leaked");

        assertThat(rows().subList(0, 3))
                .extracting(ReferenceRow::kind, ReferenceRow::state, ReferenceRow::holder, ReferenceRow::size)
                .containsExactly(
                        tuple(Kind.LEAKS, "2 leaks", "leaky consumer", "128 B"),
                        tuple(Kind.REFERENCE, "leaked", "leaky consumer", "64 B"),
                        tuple(Kind.REFERENCE, "leaked", "leaky consumer", "64 B"));
        assertThat(rows()).filteredOn(row -> row.kind() == Kind.BLOB).hasSize(8);

        model.unreleasedOnly().set(true);
        ui.await(() -> rows().stream().filter(row -> row.kind() == Kind.BLOB).count() == 2);
    }

    @Test
    void atAFindingItsReferenceIsSelectedAndNotYetLeaked() throws IOException {
        open(LeakyRun.chain(folder));
        long message = session.analysis().findings().list().get(0).record();
        moveTo(message, "2 held");

        assertThat(model.selected().get().name()).endsWith("blob 4 · Tuning");
        assertThat(model.selected().get().state()).isEqualTo("will leak");
        BlobHistory history = model.history().get();
        assertThat(history.chosen().cause()).isEqualTo(message);
        assertThat(history.moments().get(0).stack().get(0).function()).isEqualTo("send_tuning");
        assertThat(history.moments().get(0).preview().utf8()).startsWith("Pythagorean");
        assertThat(session.trail().get()).hasSize(4).contains(message).isSorted();
    }

    @Test
    void aHeapPointerTravelsBetweenWorkerAndAudioThread() throws IOException {
        open(LeakyRun.of(folder, 8, "leaky-sampler"));
        moveTo(session.capture().endRecord() - 1, "2 held, 2 of them leaked");
        model.select(rows().get(1));
        ui.await(() -> model.history().get() != null);

        assertThat(model.history().get().moments())
                .extracting(moment -> moment.step().lane())
                .containsExactly(Lane.WORKER, Lane.WORKER, Lane.AUDIO, Lane.HOST);
    }

    @Test
    void theMiddleOfALongCaptureIsReadAgain() throws IOException {
        Path file = folder.resolve("long.atomscope");
        try (CaptureWriter writer = CaptureWriter.atomic(file)) {
            for (long token = 1; token <= 30_000; token++) {
                for (Action action : List.of(Action.CREATED, Action.RESET)) {
                    Stamp stamp = new Stamp(Call.RUN, 0, 1, 1, token, token);
                    ReferenceEntry.Blob blob = new ReferenceEntry.Blob(token, 0, 10, Bytes.EMPTY);
                    writer.write(new ReferenceEntry(stamp, 0, action, 0, -1, 1, 0, token, 0, 0, blob));
                }
            }
            writer.finish();
        }
        open(file);
        for (long id : List.of(17_000L, 3_000L, 29_000L)) {
            session.cursor().jump(2 * (id - 1));
            ui.await(() -> model.holdings().get().touched().equals(List.of(id)));

            assertThat(rows().get(1))
                    .extracting(ReferenceRow::name, ReferenceRow::state)
                    .containsExactly("ref " + id + " from run()", "held");
        }
    }

    @Test
    void aFileThatPausesIsFollowedOnAndEveryLeakOfACallSiteIsCounted() throws IOException {
        Path file = folder.resolve("paused.atomscope");
        try (CaptureWriter writer = CaptureWriter.growing(file)) {
            leak(writer, 1, 10);
            open(file);
            moveTo(session.capture().endRecord() - 1, "10 held, 10 of them leaked");
            leak(writer, 11, 30_000);
            writer.finish();
        }
        ui.await(() -> session.analysis().progress().get().finished()
                && session.analysis().progress().get().analysed() == 60_000);

        session.cursor().jump(59_999);
        ui.await(() -> rows().size() > 200);
        assertThat(model.holdings().get().summary()).startsWith("30,000 held, 30,000 of them leaked");
        assertThat(rows().get(0))
                .extracting(ReferenceRow::state, ReferenceRow::size)
                .containsExactly("30,000 leaks", "300 kB");
    }

    private static void leak(CaptureWriter writer, long first, long last) throws IOException {
        for (long token = first; token <= last; token++) {
            for (Action action : List.of(Action.CREATED, Action.LEFT)) {
                ReferenceEntry.Blob blob = new ReferenceEntry.Blob(token, 0, 10, Bytes.EMPTY);
                writer.write(new ReferenceEntry(
                        new Stamp(Call.RUN, 0, 1, 1, token, 1), 0, action, 0, -1, 1, 0, token, 0, 0, blob));
            }
        }
        writer.flush();
    }

    private void open(Path file) throws IOException {
        session = ui.open(file);
        model = new ReferencesModel(session);
    }

    private void moveTo(long record, String summary) {
        session.cursor().jump(record);
        ui.await(() -> model.holdings().get().summary().equals(summary));
    }

    private List<ReferenceRow> rows() {
        return model.holdings().get().rows();
    }
}
