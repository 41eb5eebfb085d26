package org.atomscope.desktop.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.atomscope.capture.file.Capture;
import org.atomscope.desktop.analysis.Analysis;
import org.atomscope.desktop.work.Background;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.CaptureRecord;
import org.jspecify.annotations.Nullable;

/** One open capture, and all that its panes share. Use it on the UI thread; only {@link #capture()} is for any. */
public final class Session implements AutoCloseable {
    private final Capture capture;
    private final Path file;
    private final Background background;
    private final Cursor cursor = new Cursor();
    private final Analysis analysis;
    private final Latest rowLoader;
    private final StringProperty title = new SimpleStringProperty();
    private final ObjectProperty<@Nullable Path> source = new SimpleObjectProperty<>();
    private final ReadOnlyObjectWrapper<@Nullable Row> row = new ReadOnlyObjectWrapper<>();
    private final ObjectProperty<@Nullable AtomNode> node = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Overlay> overlay = new SimpleObjectProperty<>();
    private final ObjectProperty<List<Long>> trail = new SimpleObjectProperty<>(List.of());
    private final ReadOnlyObjectWrapper<@Nullable Producer> producer = new ReadOnlyObjectWrapper<>();
    private final IntegerProperty focus = new SimpleIntegerProperty();
    private final ObjectProperty<@Nullable Finding> finding = new SimpleObjectProperty<>();
    private final StringProperty filter = new SimpleStringProperty("");
    private final BooleanProperty unsaved = new SimpleBooleanProperty();
    private final ObservableList<String> notes = FXCollections.observableArrayList();
    private final Map<Class<?>, Object> parts = new HashMap<>();
    private final List<BooleanSupplier> closeQuestions = new ArrayList<>();
    private final List<Runnable> closeActions = new ArrayList<>();

    /** Takes over the capture, and starts to analyse it. */
    public Session(Capture capture, Path file, String title, @Nullable Producer producer, Background background) {
        this.capture = capture;
        this.file = file;
        this.background = background;
        this.title.set(title);
        this.producer.set(producer);
        this.analysis = new Analysis(capture, background, producer != null);
        this.rowLoader = latest();
        cursor.following().set(producer != null);
        cursor.position().addListener((unused, before, now) -> loadRow());
        overlay.addListener((unused, before, now) -> loadRow());
        if (producer != null) {
            await(producer);
        }
    }

    public Capture capture() {
        return capture;
    }

    /** The capture file. For an import or a new recording it is a temporary one. */
    public Path file() {
        return file;
    }

    /** The file that the user opened, or saved it as; null if there is none. */
    public ObjectProperty<@Nullable Path> source() {
        return source;
    }

    public StringProperty title() {
        return title;
    }

    public Cursor cursor() {
        return cursor;
    }

    /** The row at the cursor, edits included. It follows the cursor a moment later. */
    public ReadOnlyObjectProperty<@Nullable Row> row() {
        return row.getReadOnlyProperty();
    }

    /** What is selected in the atom tree. */
    public ObjectProperty<@Nullable AtomNode> node() {
        return node;
    }

    /** Null while nothing is edited. */
    public ObjectProperty<@Nullable Overlay> overlay() {
        return overlay;
    }

    /** The records in the life of the selected reference, in order, for stepping along. */
    public ObjectProperty<List<Long>> trail() {
        return trail;
    }

    /** The text of the filter that is in force. */
    public StringProperty filter() {
        return filter;
    }

    /** The number of the one plugin instance that every pane is narrowed to, or 0 for all. */
    public IntegerProperty focus() {
        return focus;
    }

    /** Whether an instance is in view under the present focus. */
    public boolean inFocus(int instance) {
        return focus.get() == 0 || focus.get() == instance;
    }

    /** The selected finding, or null. It is replaced by its successor as its count grows. */
    public ObjectProperty<@Nullable Finding> finding() {
        return finding;
    }

    public Analysis analysis() {
        return analysis;
    }

    /** What is writing the capture; null once it has ended. */
    public ReadOnlyObjectProperty<@Nullable Producer> producer() {
        return producer.getReadOnlyProperty();
    }

    /** While true, the tab is marked, and closing it offers to save. Save As clears it. */
    public BooleanProperty unsaved() {
        return unsaved;
    }

    /** Sentences about this capture, shown above the list until dismissed. */
    public ObservableList<String> notes() {
        return notes;
    }

    public Background background() {
        return background;
    }

    /** A worker for one recurring question. It ends with the session. */
    public Latest latest() {
        Latest latest = new Latest(background);
        onClose(latest::close);
        return latest;
    }

    /** This session's one object of a class, such as a view model that several commands share. */
    public <T> T part(Class<T> type, Function<Session, T> make) {
        if (!parts.containsKey(type)) {
            parts.put(type, make.apply(this));
        }
        return type.cast(parts.get(type));
    }

    /** The rows that a record gives under an overlay, if there is one. */
    public static List<Row> rows(CaptureRecord record, @Nullable Overlay overlay) {
        return overlay == null ? List.of(Row.of(record)) : overlay.rows(record);
    }

    public void stop() {
        Producer running = producer.get();
        if (running != null) {
            background.run(running::stop);
        }
    }

    /** Adds a question that may keep the tab open, by answering false. */
    public void askBeforeClosing(BooleanSupplier question) {
        closeQuestions.add(question);
    }

    public boolean mayClose() {
        return closeQuestions.stream().allMatch(BooleanSupplier::getAsBoolean);
    }

    public void onClose(Runnable action) {
        closeActions.add(action);
    }

    @Override
    public void close() {
        stop();
        List.copyOf(closeActions).forEach(Runnable::run);
        analysis.close();
    }

    private void await(Producer running) {
        background.run(() -> {
            try {
                List<String> said = running.await();
                background.onUi(() -> notes.addAll(said));
            } finally {
                analysis.writingEnded();
                background.onUi(() -> producer.set(null));
            }
        });
    }

    private void loadRow() {
        Cursor.Position position = cursor.position().get();
        Overlay edits = overlay.get();
        rowLoader.<@Nullable Row>request(
                () -> {
                    CaptureRecord record = capture.record(position.record());
                    if (record == null) {
                        return null;
                    }
                    List<Row> rows = rows(record, edits);
                    return rows.get(Math.min(position.part(), rows.size() - 1));
                },
                row::set);
    }
}
