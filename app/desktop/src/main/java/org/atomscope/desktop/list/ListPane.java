package org.atomscope.desktop.list;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollBar;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.BorderPane;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Cursor;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.step.Stepper;
import org.atomscope.desktop.widget.Outline;
import org.atomscope.desktop.widget.Widgets;
import org.jspecify.annotations.Nullable;

/** The list. Its table holds one page; the scroll bar beside it and the keys move that page through the capture. */
public final class ListPane extends BorderPane {
    private static final double HEADER_HEIGHT = 25;
    /** In pixels, so that it can be grabbed however long the capture is. */
    private static final double MIN_THUMB = 36;

    private final Session session;
    private final ListModel model;
    private final ShownRows shown;
    private final TableView<Line> table = Widgets.named(new TableView<>(), "records", "Records");
    private final ScrollBar bar = Widgets.named(new ScrollBar(), "record-scroll", "Position in the capture");
    private final Label hint = Widgets.placeholder("");
    private final List<LineRow> rows = new ArrayList<>();
    private boolean showing;
    private double wheel;

    public ListPane(Workspace workspace, Session session) {
        this.session = session;
        this.model = ListModel.of(session);
        this.shown = ShownRows.of(session);
        table.setFixedCellSize(Outline.ROW_HEIGHT);
        table.setPlaceholder(hint);
        table.setRowFactory(unused -> row());
        table.setContextMenu(Command.contextMenu(workspace.commands(Command.Place.ROW)));
        table.addEventFilter(KeyEvent.KEY_PRESSED, this::key);
        table.addEventFilter(ScrollEvent.SCROLL, this::wheel);
        table.heightProperty()
                .addListener((unused, before, height) ->
                        model.setPageSize((int) ((height.doubleValue() - HEADER_HEIGHT) / Outline.ROW_HEIGHT)));
        ListColumns.install(table, session, workspace.settings());
        bar.setOrientation(Orientation.VERTICAL);
        bar.valueProperty().addListener((unused, before, value) -> {
            if (!showing) {
                model.scrollTo(Math.round(value.doubleValue()));
            }
        });
        setCenter(table);
        setRight(bar);
        Widgets.watch(this::show, model.page());
        Widgets.watch(
                this::mark,
                session.cursor().position(),
                session.cursor().range(),
                shown.revision(),
                session.producer());
    }

    private TableRow<Line> row() {
        LineRow row = new LineRow(session);
        rows.add(row);
        row.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            Line line = row.getItem();
            RecordRange range = session.cursor().range().get();
            if (line != null && !(event.isSecondaryButtonDown() && range != null && range.contains(line.record()))) {
                model.select(line.record(), line.part(), event.isShiftDown());
            }
            if (line != null
                    && event.isPrimaryButtonDown()
                    && isRunLength(event.getPickResult().getIntersectedNode())) {
                model.toggleRun(line.record());
            }
            table.getContextMenu().hide();
            table.requestFocus();
            event.consume();
        });
        return row;
    }

    private static boolean isRunLength(@Nullable Node node) {
        return node != null && (node.getStyleClass().contains("run-length") || isRunLength(node.getParent()));
    }

    private void show() {
        ListModel.Page page = model.page().get();
        if (!table.getItems().equals(page.lines())) {
            table.getItems().setAll(page.lines());
        }
        showing = true;
        long spare = Math.max(0, page.total() - model.pageSize());
        bar.setMax((double) spare);
        double part = (double) model.pageSize() / Math.max(1, page.total());
        bar.setVisibleAmount(spare * Math.min(1, Math.max(part, MIN_THUMB / Math.max(1, table.getHeight()))));
        bar.setBlockIncrement(model.pageSize());
        if (!bar.isPressed()) {
            bar.setValue((double) page.top());
        }
        bar.setVisible(spare > 0);
        showing = false;
        mark();
    }

    private void mark() {
        Cursor.Position position = session.cursor().position().get();
        List<Line> lines = table.getItems();
        int at = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).isAt(position))
                .findFirst()
                .orElse(-1);
        if (at >= 0) {
            table.getSelectionModel().select(at);
        } else if (!session.cursor().following().get()) {
            table.getSelectionModel().clearSelection();
        }
        rows.forEach(LineRow::restyle);
        hint.setText(hint());
    }

    private String hint() {
        if (shown.isScanning()) {
            return "Searching…";
        } else if (shown.filter().get() != null) {
            return "No record matches the filter. Press Escape in the filter to clear it.";
        } else if (shown.source().get() != null) {
            return "There are no such records. The button at the left of the filter shows them all again.";
        }
        return session.producer().get() == null
                ? "This capture holds no records."
                : "Waiting for the host to load a plugin. Its messages will appear here.";
    }

    private void key(KeyEvent event) {
        if (event.isAltDown()) {
            return;
        }
        boolean extend = event.isShiftDown();
        long all = shown.withCursor().size();
        switch (event.getCode()) {
            case UP, KP_UP -> model.move(-1, extend);
            case DOWN, KP_DOWN -> model.move(1, extend);
            case PAGE_UP, PAGE_DOWN -> {
                if (event.isShortcutDown()) {
                    return;
                }
                model.move((event.getCode() == KeyCode.PAGE_UP ? -1L : 1L) * model.pageSize(), extend);
            }
            case HOME -> model.move(-all, extend);
            case END -> model.move(all, extend);
            case LEFT, RIGHT -> Stepper.of(session).step(event.getCode() == KeyCode.RIGHT);
            case ENTER -> model.toggleRun(session.cursor().record());
            case ESCAPE -> session.cursor().range().set(null);
            case A -> {
                if (!event.isShortcutDown() || extend) {
                    return;
                }
                model.selectAll();
            }
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void wheel(ScrollEvent event) {
        if (event.getDeltaY() != 0) {
            wheel -= event.getDeltaY() * 3 / 40;
            model.scrollBy((long) wheel);
            wheel %= 1;
            event.consume();
        }
    }
}
