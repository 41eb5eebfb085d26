package org.atomscope.desktop.uris;

import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.atomscope.desktop.analysis.Mapping;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.record.Catalog;

/** The URI table. Enter on a row goes to where it was mapped. */
public final class UriPane extends BorderPane {
    public UriPane(Session session) {
        UriModel model = new UriModel(session);
        Catalog catalog = session.capture().catalog();
        TableView<Mapping> table =
                Widgets.table("uris", "URIs", "No URI to show. Those that a host or a plugin maps appear here.");
        TableColumn<Mapping, String> id = Widgets.column(
                "ID", 55, mapping -> Integer.toUnsignedString(mapping.entry().id()));
        id.getStyleClass().add("number");
        table.getColumns().add(id);
        table.getColumns()
                .add(Widgets.column(
                        "URI", 350, mapping -> Text.printable(mapping.entry().uri())));
        table.getColumns()
                .add(Widgets.column(
                        "Context",
                        90,
                        mapping -> UriModel.context(
                                mapping.entry(), catalog.spaces().size() > 1)));
        table.getColumns().add(Widgets.column("Mapped by", 110, model::origin));
        Widgets.onActivate(table, () -> {
            Mapping mapping = table.getSelectionModel().getSelectedItem();
            if (mapping != null) {
                session.cursor().jump(mapping.record());
            }
        });
        TextField search = Widgets.searchField("uri-search", "Find a URI or an ID");
        model.search().bind(search.textProperty());
        HBox.setHgrow(search, Priority.ALWAYS);
        setTop(Widgets.bar(search));
        setCenter(table);
        model.mappings().addListener((unused, before, now) -> table.getItems().setAll(now));
        Widgets.watchWhileShown(
                this, model::refresh, model.search(), session.analysis().progress());
        Widgets.watchWhileShown(this, table::refresh, session.cursor().position());
    }
}
