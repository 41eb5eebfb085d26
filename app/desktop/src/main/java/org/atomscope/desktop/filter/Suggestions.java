package org.atomscope.desktop.filter;

import javafx.geometry.Bounds;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Outline;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.jspecify.annotations.Nullable;

/** The list of completions under the filter. It lies over what is below, and the field keeps the focus. */
final class Suggestions extends ListView<Completion> {
    private static final int ROWS = 8;

    private final TextField field;
    private final Session session;
    private final Latest finder;

    Suggestions(TextField field, Session session) {
        this.field = field;
        this.session = session;
        this.finder = session.latest();
        Widgets.named(this, "completions", "Completions");
        setManaged(false);
        setVisible(false);
        setFocusTraversable(false);
        setFixedCellSize(Outline.ROW_HEIGHT);
        setCellFactory(unused -> cell());
        field.focusedProperty().addListener((unused, before, now) -> close());
    }

    void suggest() {
        String text = field.getText();
        int caret = field.getCaretPosition();
        finder.request(() -> Completion.after(text.substring(0, caret), Completion.Words.of(session)), found -> {
            // After quick typing, Enter may have moved the focus on already.
            if (field.getText().equals(text) && field.isFocused()) {
                getItems().setAll(found);
                getSelectionModel().clearSelection();
                scrollTo(0);
                setVisible(!found.isEmpty());
                Bounds place = field.getBoundsInParent();
                resizeRelocate(
                        place.getMinX(),
                        place.getMaxY() + 1,
                        Math.min(620, place.getWidth()),
                        Math.min(ROWS, found.size()) * Outline.ROW_HEIGHT + 4);
            }
        });
    }

    void close() {
        finder.forget();
        setVisible(false);
    }

    /** Returns whether the key was one for the list. */
    boolean takeKey(KeyEvent event) {
        int at = getSelectionModel().getSelectedIndex();
        KeyCode key = event.getCode();
        if (!isVisible()) {
            return false;
        } else if (key == KeyCode.DOWN || key == KeyCode.UP) {
            int next = Math.max(0, Math.min(getItems().size() - 1, at + (key == KeyCode.DOWN ? 1 : -1)));
            getSelectionModel().select(next);
            scrollTo(Math.max(0, next - ROWS / 2));
        } else if ((key == KeyCode.TAB && !event.isShiftDown()) || (key == KeyCode.ENTER && at >= 0)) {
            accept(getItems().get(Math.max(0, at)));
        } else if (key == KeyCode.ESCAPE) {
            close();
        } else {
            return false;
        }
        return true;
    }

    private void accept(Completion completion) {
        close();
        int caret = field.getCaretPosition();
        field.replaceText(Math.min(caret, completion.start()), caret, completion.text() + " ");
        suggest();
    }

    private ListCell<Completion> cell() {
        ListCell<Completion> cell = new ListCell<>() {
            @Override
            protected void updateItem(@Nullable Completion item, boolean empty) {
                super.updateItem(item, empty);
                Label text = Widgets.label(item == null ? "" : item.text(), "mono");
                text.setMinWidth(150);
                setGraphic(item == null ? null : Widgets.row(text, Widgets.label(item.help(), "muted")));
                setAccessibleText(text.getText());
            }
        };
        cell.setPrefWidth(0);
        cell.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            if (cell.getItem() != null) {
                accept(cell.getItem());
            }
            event.consume();
        });
        return cell;
    }
}
