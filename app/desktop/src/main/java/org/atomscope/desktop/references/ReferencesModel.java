package org.atomscope.desktop.references;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import org.atomscope.capture.file.Capture;
import org.atomscope.desktop.references.ReferenceRow.Kind;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.record.CaptureRecord;
import org.jspecify.annotations.Nullable;

/** The references as of the cursor, and the history of the selected one. The selection follows the cursor. */
public final class ReferencesModel {
    private record Answer(
            Holdings holdings,
            @Nullable ReferenceRow selected,
            @Nullable BlobHistory history) {}

    private final Session session;
    private final Latest latest;
    private final LedgerSource ledgers;
    private final BooleanProperty unreleasedOnly = new SimpleBooleanProperty();
    private final ReadOnlyObjectWrapper<Holdings> holdings = new ReadOnlyObjectWrapper<>(Holdings.NONE);
    private final ReadOnlyObjectWrapper<@Nullable ReferenceRow> selected = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<@Nullable BlobHistory> history = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyBooleanWrapper rereading = new ReadOnlyBooleanWrapper();
    private @Nullable ReferenceRow choice;
    private long chosenAt = -1;
    private volatile long target;

    ReferencesModel(Session session) {
        this.session = session;
        this.latest = session.latest();
        this.ledgers = new LedgerSource(session, value -> session.background().onUi(() -> rereading.set(value)));
        Widgets.watch(
                this::refresh,
                session.cursor().position(),
                session.cursor().following(),
                session.analysis().progress(),
                unreleasedOnly);
    }

    public static ReferencesModel of(Session session) {
        return session.part(ReferencesModel.class, ReferencesModel::new);
    }

    /** What each instance holds as of the cursor. */
    public ObservableValue<Map<Integer, HeldReferences>> held() {
        return holdings.map(Holdings::held);
    }

    /** Selects a reference, whether the table lists it or not. */
    public void select(Reference reference) {
        select(new ReferenceRow(Kind.REFERENCE, Holdings.keyOf(reference), reference, "", "", "", "", "", null));
    }

    BooleanProperty unreleasedOnly() {
        return unreleasedOnly;
    }

    ReadOnlyObjectProperty<Holdings> holdings() {
        return holdings.getReadOnlyProperty();
    }

    /** The selected row among the present ones, or null. */
    ReadOnlyObjectProperty<@Nullable ReferenceRow> selected() {
        return selected.getReadOnlyProperty();
    }

    /** It stays when the cursor goes back to before the reference was made. */
    public ReadOnlyObjectProperty<@Nullable BlobHistory> history() {
        return history.getReadOnlyProperty();
    }

    /** Whether the answer has to wait for a long capture to be read again. */
    ReadOnlyBooleanProperty rereading() {
        return rereading.getReadOnlyProperty();
    }

    void select(ReferenceRow row) {
        choice = row;
        chosenAt = session.cursor().record();
        latest.forget();
        selected.set(row);
        refresh();
    }

    /** Moves the cursor to where a row's reference began. */
    void goTo(ReferenceRow row) {
        session.cursor().jump(row.reference().first().record());
    }

    void goToEnd() {
        session.cursor().jump(session.capture().endRecord() - 1);
    }

    private void refresh() {
        long record = session.cursor().record();
        chosenAt = record == chosenAt ? chosenAt : -1;
        boolean only = unreleasedOnly.get();
        ReferenceRow before = choice;
        // A selection that ran after a live recording would never hold still.
        boolean follow = chosenAt < 0 && !session.cursor().following().get();
        BooleanSupplier forgotten = latest.forgotten();
        BooleanSupplier cancelled = () -> target != record || forgotten.getAsBoolean();
        target = record;
        latest.<@Nullable Answer>request(() -> answer(record, only, before, follow, cancelled), answer -> {
            if (answer == null) {
                return;
            }
            if (answer.selected != null) {
                choice = answer.selected;
            }
            holdings.set(answer.holdings);
            selected.set(answer.selected);
            history.set(answer.history);
            session.trail().set(answer.history == null ? List.of() : answer.history.trail());
        });
    }

    /** Null if the cursor moved on before the answer was found. */
    private @Nullable Answer answer(
            long record, boolean only, @Nullable ReferenceRow before, boolean follow, BooleanSupplier cancelled)
            throws IOException {
        Capture capture = session.capture();
        LedgerSource.Reading reading = ledgers.at(record, cancelled);
        if (reading == null) {
            return null;
        }
        Ledger ledger = reading.ledger();
        CaptureRecord at = ledger.count() == 0 || record < 0 ? null : capture.record(record);
        if (at == null) {
            return new Answer(Holdings.NONE, null, null);
        }
        long id = before == null ? 0 : before.reference().id();
        Holdings now = Holdings.of(
                reading, capture, new Holdings.Question(record, at.stamp().time(), only, id));
        ReferenceRow kept = now.rows().stream()
                .filter(row -> before != null && row.key().equals(before.key()))
                .findFirst()
                .orElse(null);
        ReferenceRow row = follow ? touchedRow(now, kept) : kept;
        ReferenceRow told = row == null ? before : row;
        BlobHistory history = told == null
                ? null
                : BlobHistory.of(ledger, capture, told.reference().id(), told.kind() == Kind.BLOB);
        return new Answer(now, row, history);
    }

    /** The row of a reference that the cursor's record is about, unless the selected blob is among those. */
    private static @Nullable ReferenceRow touchedRow(Holdings now, @Nullable ReferenceRow kept) {
        List<ReferenceRow> touched = now.rows().stream()
                .filter(row -> row.kind() == Kind.REFERENCE
                        && now.touched().contains(row.reference().id()))
                .toList();
        boolean stays = touched.isEmpty()
                || (kept != null
                        && touched.stream()
                                .anyMatch(row -> row.reference()
                                        .referent()
                                        .equals(kept.reference().referent())));
        return stays ? kept : touched.get(0);
    }
}
