package org.atomscope.desktop.edit;

import java.util.List;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.event.EventHandler;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.edit.Target;
import org.atomscope.desktop.session.Cursor;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Choices;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.ReferenceAtom;
import org.jspecify.annotations.Nullable;

/** The Edit tab: the port, time and atom of the event at the cursor. */
final class EditPane extends StackPane {
    static final String TITLE = "Edit";

    private final Session session;
    private final EditModel model;
    private final EventDraft draft = new EventDraft(this::changed);
    private final ComboBox<Target> port =
            Choices.box(List.of(), target -> target.instance().portName(target.port()));
    private final TextField cycle = timeField("edit-cycle", "Cycle");
    private final TextField frame = timeField("edit-frame", "Frame");
    private final Label unit = Widgets.label("Frame");
    private final AtomForm form;
    private Cursor.Position shown = new Cursor.Position(-1, 0);

    EditPane(Workspace workspace, Session session) {
        this.session = session;
        this.model = EditModel.of(session);
        Label cycleLabel = Widgets.label("Cycle");
        Stream.of(cycleLabel, unit).forEach(label -> label.setMinWidth(USE_PREF_SIZE));
        form = new AtomForm(workspace, draft, Widgets.named(port, "edit-port", "Port"), cycleLabel, cycle, unit, frame);
        port.setMinWidth(60);
        port.setOnAction(event -> {
            Target chosen = port.getValue();
            if (chosen != null && !draft.attempt(now -> now.target().equals(chosen) ? now : now.on(chosen))) {
                Platform.runLater(this::showPlace);
            }
        });
        draft.event().addListener((unused, before, now) -> showPlace());
        setId("edit");
        model.onCommit(() -> getScene() == null || (form.commitTyped() && commitPlace()));
        Widgets.watchWhileShown(this, this::refresh, session.row(), model.edits());
    }

    /** Starts to change the atom at a path. */
    void edit(List<Integer> path) {
        refresh();
        if (draft.event().get() != null) {
            form.edit(path);
        }
    }

    private boolean commitPlace() {
        return !(cycle.isFocused() || frame.isFocused()) || draft.moveTo(cycle.getText(), frame.getText());
    }

    private void changed(PlacedEvent event) {
        model.replace(shown.record(), shown.part(), event);
    }

    private void refresh() {
        Row row = session.row().get();
        PlacedEvent event = row == null ? null : model.eventOf(row);
        if (row != null && event != null) {
            Cursor.Position at = new Cursor.Position(row.number(), row.part());
            if (!at.equals(shown) || !event.equals(draft.event().get())) {
                shown = at;
                draft.show(event);
            }
            if (!getChildren().contains(form)) {
                getChildren().setAll(form);
            }
        } else if (row == null || row.change() == Row.Change.NONE || row.change() == Row.Change.DELETED) {
            // Any other row is out of date, and its successor is on its way.
            draft.show(null);
            getChildren().setAll(explanation(row));
        }
    }

    private Node explanation(@Nullable Row row) {
        Event event = row == null ? null : row.record().event();
        if (row == null || event == null) {
            return Widgets.placeholder("Select an event on a port to change it, or press Ctrl+I to insert a new one.");
        } else if (model.edits().get().isDeleted(row.number())) {
            return offer("This event is deleted.", "Restore It", model::revert);
        } else if (event.atom() instanceof ReferenceAtom) {
            return offer(
                    "A Reference cannot be changed or copied as bytes. A replay can make a new blob with the same content.",
                    "Edit a Copy of the Blob",
                    model::replaceWithCopy);
        }
        return Widgets.placeholder(
                "This atom has a Reference inside it, so it can be deleted but not changed or copied.");
    }

    private static Node offer(String text, String verb, Runnable action) {
        Button button = Widgets.button(verb, action);
        button.getStyleClass().add("takes-focus");
        VBox box = new VBox(Widgets.placeholder(text), button);
        box.setAlignment(Pos.CENTER);
        return box;
    }

    private void showPlace() {
        PlacedEvent event = draft.event().get();
        if (event == null) {
            return;
        }
        Target target = event.target();
        List<Target> inputs = Target.inputs(target.instance());
        List<Target> ports = inputs.contains(target) ? inputs : List.of(target);
        EventHandler<ActionEvent> action = port.getOnAction();
        port.setOnAction(null);
        if (!port.getItems().equals(ports)) {
            port.getItems().setAll(ports);
        }
        port.setValue(target);
        port.setOnAction(action);
        boolean beats = event.event().timing() == Event.Timing.BEATS;
        cycle.setText(Long.toString(event.cycle()));
        unit.setText(beats ? "Beat" : "Frame");
        frame.setText(
                beats
                        ? Text.number(event.event().beat())
                        : Long.toString(event.event().frame()));
        frame.setDisable(!target.isTimed());
    }

    private TextField timeField(String id, String name) {
        TextField field = Widgets.named(new TextField(), id, name);
        field.setPrefWidth(68);
        field.setMinWidth(48);
        field.setOnAction(event -> draft.moveTo(cycle.getText(), frame.getText()));
        field.focusedProperty().addListener((unused, before, focused) -> {
            if (!focused) {
                draft.moveTo(cycle.getText(), frame.getText());
            }
        });
        return field;
    }
}
