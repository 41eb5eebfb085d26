package org.atomscope.desktop.list;

import java.util.List;
import java.util.function.Function;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.atomscope.desktop.bookmarks.Bookmarks;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.widget.Widgets;
import org.jspecify.annotations.Nullable;

/** The columns of the list. The summary takes the room that the others leave. */
final class ListColumns {
    private static final double MIN_SUMMARY = 160;

    private ListColumns() {}

    static void install(TableView<Line> table, Session session, Settings settings) {
        ListModel model = ListModel.of(session);
        TableColumn<Line, String> number = column("#", 52, Line::number, settings, "number");
        TableColumn<Line, String> plugin = column("Plugin", 140, Line::plugin, settings);
        plugin.setCellFactory(unused -> new NameCell());
        TableColumn<Line, String> where = column("Where", 104, Line::where, settings);
        where.setCellFactory(unused -> new NameCell());
        List<TableColumn<Line, String>> fixed = List.of(
                number,
                column("Time", 68, Line::time, settings, "number"),
                column("Cycle:frame", 94, Line::when, settings, "number"),
                plugin,
                where);
        TableColumn<Line, Line> summary = new TableColumn<>("Summary");
        summary.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
        summary.setCellFactory(unused -> new SummaryCell(session));
        summary.setSortable(false);
        summary.setReorderable(false);
        summary.setResizable(false);
        Runnable fit = () -> {
            double others = table.getVisibleLeafColumns().stream()
                    .filter(each -> each != summary)
                    .mapToDouble(TableColumn::getWidth)
                    .sum();
            summary.setPrefWidth(Math.max(MIN_SUMMARY, table.getWidth() - others - 2));
        };
        Runnable arrange = () -> {
            table.getColumns().setAll(fixed);
            for (ExtraColumn extra : model.columns()) {
                TableColumn<Line, String> column = extraColumn(extra, model, settings);
                Widgets.watch(fit, column.widthProperty());
                table.getColumns().add(column);
            }
            table.getColumns().add(summary);
            fit.run();
        };
        model.columns().addListener((InvalidationListener) unused -> arrange.run());
        arrange.run();
        fixed.forEach(column -> Widgets.watch(fit, column.widthProperty(), column.visibleProperty()));
        Widgets.watch(fit, table.widthProperty());
        Widgets.watch(
                () -> {
                    plugin.setVisible(session.capture().catalog().instances().size() > 1
                            && session.focus().get() == 0);
                    int digits = Long.toString(session.analysis().extent().get().end())
                            .length();
                    number.setMinWidth(16 + 8.5 * digits);
                },
                session.analysis().extent(),
                session.focus());
        Bookmarks.of(session).list().addListener((InvalidationListener) unused -> table.refresh());
    }

    private static TableColumn<Line, String> extraColumn(ExtraColumn extra, ListModel model, Settings settings) {
        int index = model.columns().indexOf(extra);
        TableColumn<Line, String> column = column(
                extra.title(),
                130,
                line -> index < line.extras().size() ? line.extras().get(index) : "",
                settings);
        MenuItem remove = new MenuItem("Remove Column");
        remove.setOnAction(event -> model.columns().remove(extra));
        column.setContextMenu(new ContextMenu(remove));
        return column;
    }

    private static TableColumn<Line, String> column(
            String title, double width, Function<Line, String> text, Settings settings, String... styles) {
        String key = "column." + title;
        TableColumn<Line, String> column = Widgets.column(title, settings.number(key, width), text);
        column.setReorderable(false);
        column.getStyleClass().addAll(styles);
        column.widthProperty().addListener((unused, before, now) -> settings.put(key, now));
        return column;
    }

    /** Cuts a name in its middle, since its end often tells it from others. */
    private static final class NameCell extends TableCell<Line, String> {
        NameCell() {
            setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
            setEllipsisString("…");
        }

        @Override
        protected void updateItem(@Nullable String name, boolean empty) {
            super.updateItem(name, empty);
            setText(name);
            Widgets.explain(this, name == null ? "" : name);
        }
    }
}
