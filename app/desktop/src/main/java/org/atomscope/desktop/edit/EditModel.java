package org.atomscope.desktop.edit;

import java.io.IOException;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import org.atomscope.capture.edit.Blobs;
import org.atomscope.capture.edit.Edits;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.edit.Target;
import org.atomscope.capture.edit.UndoHistory;
import org.atomscope.desktop.rows.RowIndex;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Cursor;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.work.Job;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.ReferenceAtom;
import org.atomscope.model.record.CaptureRecord;
import org.jspecify.annotations.Nullable;

/** The edits of one capture, and what can be done to the event at its cursor. */
public final class EditModel {
    /** The most events that one Delete takes; each costs memory for as long as it can be undone. */
    private static final int MAX_DELETED = 1_000_000;

    private static final int BATCH = 4096;

    private final Session session;
    private final UndoHistory history = new UndoHistory();
    private final ReadOnlyObjectWrapper<Edits> edits = new ReadOnlyObjectWrapper<>(Edits.NONE);
    private final BooleanProperty canUndo = new SimpleBooleanProperty();
    private final BooleanProperty canRedo = new SimpleBooleanProperty();

    /** Whether the capture itself has yet to be saved, as a new recording has, whatever becomes of the edits. */
    private boolean recordingUnsaved;

    private Edits saved = Edits.NONE;
    private BooleanSupplier commit = () -> true;

    private EditModel(Session session) {
        this.session = session;
    }

    public static EditModel of(Session session) {
        return session.part(EditModel.class, EditModel::new);
    }

    public ReadOnlyObjectProperty<Edits> edits() {
        return edits.getReadOnlyProperty();
    }

    /** Makes an edit of what is still being typed. False if that is refused; the editor then says why. */
    public boolean commitTyped() {
        return commit.getAsBoolean();
    }

    void onCommit(BooleanSupplier action) {
        commit = action;
    }

    public boolean hasUnsavedEdits() {
        return !edits.get().isEmpty() && !edits.get().equals(saved);
    }

    /** Notes that the capture was saved with these edits. Only with none does that keep the recording itself. */
    public void savedWith(Edits written) {
        noteRecording();
        if (written.isEmpty()) {
            recordingUnsaved = false;
        } else {
            saved = written;
        }
        session.unsaved().set(recordingUnsaved || hasUnsavedEdits());
    }

    private void noteRecording() {
        if (!hasUnsavedEdits()) {
            recordingUnsaved = session.unsaved().get();
        }
    }

    ObservableValue<Boolean> canUndo() {
        return canUndo;
    }

    ObservableValue<Boolean> canRedo() {
        return canRedo;
    }

    /** The event of a row as it is now; null if the row is no event, is deleted, holds a Reference or is out of date. */
    @Nullable
    PlacedEvent eventOf(Row row) {
        PlacedEvent edited = edits.get().get(row.number(), row.part());
        Event event = row.record().event();
        boolean plain = row.change() == Row.Change.NONE && !edits.get().isDeleted(row.number());
        if (edited != null || !plain || event == null || PlacedEvent.holdsReference(event.atom())) {
            return edited;
        }
        return PlacedEvent.of(row.record(), event.atom());
    }

    /** Hands over the event at the cursor, now or soon. In the place of a Reference it has a copy of the blob. */
    public void withEvent(Consumer<PlacedEvent> action) {
        Cursor.Position at = position();
        Row row = session.row().get();
        PlacedEvent event = row != null && row.number() == at.record() && row.part() == at.part()
                ? eventOf(row)
                : edits.get().get(at.record(), at.part());
        if (event != null) {
            action.accept(event);
        } else {
            session.background().start("Reading the event", job -> read(at.record()), action);
        }
    }

    void replace(long record, int part, PlacedEvent event) {
        apply(edits.get().replace(record, part, event), record, part);
    }

    /** Makes the Reference at the cursor editable. */
    void replaceWithCopy() {
        Cursor.Position at = position();
        withEvent(event -> replace(at.record(), at.part(), event));
    }

    /** Behind the cursor, and at the time of its row. */
    void insert(Target target, Atom atom) {
        Row row = session.row().get();
        Event near = row == null ? null : row.record().event();
        long cycle = row == null ? 0 : Math.max(0, row.record().stamp().cycle());
        insert(position(), PlacedEvent.at(target, cycle, near == null ? 0 : Math.max(0, near.frame()), atom));
    }

    /** A port that takes one atom a cycle gets the duplicate in the next. */
    void duplicate() {
        Cursor.Position at = position();
        withEvent(event -> insert(at, event.target().isTimed() ? event : event.atFrame(event.cycle() + 1, 0)));
    }

    /** The event at the cursor, or those of the selected range that the filter shows. */
    void delete() {
        Cursor.Position at = position();
        RecordRange range = session.cursor().range().get();
        if (range == null && at.part() > 0) {
            apply(edits.get().delete(at.record(), at.part()), at.record(), at.part());
            return;
        }
        Predicate<CaptureRecord> shown = range == null ? record -> true : shownByFilter();
        RecordRange chosen = range == null ? new RecordRange(at.record(), at.record()) : range;
        session.background()
                .start(
                        "Deleting events",
                        job -> eventsIn(chosen, shown, job),
                        records -> apply(edits.get().deleteAll(records), at.record(), at.part()));
    }

    void revert() {
        Cursor.Position at = position();
        Edits now = edits.get();
        apply(at.part() > 0 ? now.delete(at.record(), at.part()) : now.revert(at.record()), at.record(), at.part());
    }

    void revertAll() {
        apply(Edits.NONE, position().record(), 0);
    }

    void undo() {
        show(history.undo());
    }

    void redo() {
        show(history.redo());
    }

    void goToNextEdit() {
        long next = edits.get().nextAfter(position().record());
        if (next >= 0) {
            session.cursor().jump(next);
        }
    }

    private Cursor.Position position() {
        return session.cursor().position().get();
    }

    private void insert(Cursor.Position behind, PlacedEvent event) {
        apply(edits.get().insert(behind.record(), behind.part(), event), behind.record(), behind.part() + 1);
    }

    private void apply(Edits next, long record, int part) {
        noteRecording();
        history.apply(next, record, part);
        publish();
        if (record == position().record()) {
            moveTo(record, part);
        }
    }

    private void show(UndoHistory.Step step) {
        publish();
        moveTo(step.record(), step.part());
    }

    private void moveTo(long record, int part) {
        session.cursor().moveTo(record, Math.min(part, edits.get().insertedBehind(record)));
    }

    private void publish() {
        Edits now = history.edits();
        edits.set(now);
        canUndo.set(history.canUndo());
        canRedo.set(history.canRedo());
        session.overlay().set(now.isEmpty() ? null : new EditOverlay(now, session.file()));
        session.unsaved().set(recordingUnsaved || hasUnsavedEdits());
    }

    private PlacedEvent read(long number) throws IOException {
        CaptureRecord record = session.capture().record(number);
        Event event = record == null ? null : record.event();
        if (record == null || event == null) {
            throw new InputException("Select an event on a port first.");
        }
        Atom atom = event.atom();
        if (atom instanceof ReferenceAtom) {
            AtomBuilder builder = Objects.requireNonNull(Target.of(record)).newBuilder();
            atom = Blobs.copyOf(session.capture(), record).toAtom(builder);
        }
        return PlacedEvent.of(record, atom);
    }

    private Predicate<CaptureRecord> shownByFilter() {
        RowIndex rows = ShownRows.of(session).rows().get();
        return record -> rows.atOrAfter(record.number()) == record.number();
    }

    private long[] eventsIn(RecordRange range, Predicate<CaptureRecord> shown, Job job) throws IOException {
        LongStream.Builder found = LongStream.builder();
        int count = 0;
        for (long from = range.first(); from <= range.last(); from += BATCH) {
            job.checkCancelled();
            job.progress((from - range.first()) / (range.last() + 1.0 - range.first()));
            long end = Math.min(from + BATCH, range.last() + 1);
            for (CaptureRecord record : session.capture().records(from, (int) (end - from))) {
                if (record.number() < end && record.event() != null && shown.test(record)) {
                    found.add(record.number());
                    count++;
                }
            }
            if (count > MAX_DELETED) {
                throw new InputException("At most " + Text.count(MAX_DELETED, "event")
                        + " can be deleted at once. To try only a part of the capture, select it and replay that.");
            }
        }
        if (count == 0) {
            throw new InputException("Only events on ports can be deleted, and the selection has none.");
        }
        return found.build().toArray();
    }
}
