package org.atomscope.desktop.session;

import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The selected row, as of which every pane shows the world, and the way that led to it. */
public final class Cursor {
    private static final int HISTORY = 200;

    /** Where the cursor is. The record is -1 while the capture is empty. */
    public record Position(long record, int part) {}

    private final ReadOnlyObjectWrapper<Position> position = new ReadOnlyObjectWrapper<>(new Position(-1, 0));
    private final ObjectProperty<@Nullable RecordRange> range = new SimpleObjectProperty<>();
    private final BooleanProperty following = new SimpleBooleanProperty();
    private final ObservableList<Long> behind = FXCollections.observableArrayList();
    private final ObservableList<Long> ahead = FXCollections.observableArrayList();

    public ReadOnlyObjectProperty<Position> position() {
        return position.getReadOnlyProperty();
    }

    public long record() {
        return position.get().record();
    }

    /** The records selected with Shift or on the timeline; null when only the cursor's is. */
    public ObjectProperty<@Nullable RecordRange> range() {
        return range;
    }

    /** Whether the cursor stays on the newest row. Any move by the user ends that. */
    public BooleanProperty following() {
        return following;
    }

    /** A small step, which Back does not return from. */
    public void moveTo(long record, int part) {
        following.set(false);
        Position next = new Position(record, part);
        if (!next.equals(position.get())) {
            position.set(next);
        }
    }

    /** Goes to a record, so that Back returns here. */
    public void jump(long record) {
        if (record != record() && record() >= 0) {
            behind.add(record());
            behind.remove(0, Math.max(0, behind.size() - HISTORY));
            ahead.clear();
        }
        moveTo(record, 0);
    }

    /** Moves to the newest row, and goes on following. */
    public void follow(long record) {
        if (record != record()) {
            position.set(new Position(record, 0));
        }
    }

    public void back() {
        travel(behind, ahead);
    }

    public void forward() {
        travel(ahead, behind);
    }

    public ObservableValue<Boolean> canGoBack() {
        return Bindings.isNotEmpty(behind);
    }

    public ObservableValue<Boolean> canGoForward() {
        return Bindings.isNotEmpty(ahead);
    }

    private void travel(List<Long> from, List<Long> to) {
        if (!from.isEmpty()) {
            to.add(record());
            moveTo(from.remove(from.size() - 1), 0);
        }
    }
}
