package org.atomscope.desktop.list;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.atomscope.desktop.bookmarks.Bookmarks;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The columns of the list. The summary takes the room that the others leave. */
final class ListColumns {
    private static final double MIN_SUMMARY = 160;

    private ListColumns() {}

    static void install(TableView<Line> table, Session session, Settings settings) {
        ListModel model = ListModel.of(session);
        TableColumn<Line, String> number = column("#", 64, Line::number, settings, "number");
        TableColumn<Line, String> plugin = column("Plugin", 140, Line::plugin, settings);
        List<TableColumn<Line, String>> fixed = List.of(
                number,
                column("Time", 76, Line::time, settings, "number"),
                column("Cycle:frame", 100, Line::when, settings, "number"),
                plugin,
                column("Where", 116, Line::where, settings));
        TableColumn<Line, Line> summary = new TableColumn<>("Summary");
        summary.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
        summary.setCellFactory(unused -> new SummaryCell(Bookmarks.of(session)));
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
                    plugin.setVisible(session.capture().catalog().instances().size() > 1);
                    int digits = Long.toString(session.analysis().extent().get().end())
                            .length();
                    number.setMinWidth(16 + 8.5 * digits);
                },
                session.analysis().extent());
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

    /** The summary, behind icons for a finding, an edit and a bookmark. */
    private static final class SummaryCell extends TableCell<Line, Line> {
        private final Bookmarks bookmarks;

        SummaryCell(Bookmarks bookmarks) {
            this.bookmarks = bookmarks;
        }

        @Override
        protected void updateItem(@Nullable Line line, boolean empty) {
            super.updateItem(line, empty);
            if (line == null) {
                setText(null);
                setGraphic(null);
                return;
            }
            List<Node> marks = new ArrayList<>();
            if (!line.findings().isEmpty()) {
                Finding worst = line.findings().get(0);
                marks.add(Widgets.icon(worst.severity()));
                marks.add(Widgets.label(
                        worst.rule().id(), "tag", "severity-" + worst.severity().id()));
            }
            if (line.change() != Row.Change.NONE) {
                marks.add(Widgets.label(line.change().name().toLowerCase(Locale.ROOT), "tag", "accented"));
            }
            String note = line.part() == 0 ? bookmarks.note(line.record()) : null;
            if (note != null) {
                marks.add(Widgets.icon(Feather.BOOKMARK, "accented"));
                marks.add(Widgets.label(Text.shorten(note, 30), "tag", "accented"));
            }
            setText(line.summary());
            setGraphic(marks.isEmpty() ? null : Widgets.row(marks.toArray(Node[]::new)));
        }
    }
}
