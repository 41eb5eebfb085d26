package org.atomscope.desktop.record;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.atomscope.capture.Failures;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Background;
import org.atomscope.model.Text;

/** The installed plugins, narrowed as the user types. Up and Down work from the search field. */
public final class PluginChooser extends VBox {
    private final TableView<Plugins.Listing> table =
            Widgets.table("plugins", "Plugins", "Reading the installed plugins…");
    private final TextField search =
            Widgets.searchField("plugin-search", "Find a plugin by its name, URI, kind or author");
    private List<Plugins.Listing> all = List.of();

    PluginChooser(Workspace workspace) {
        super(8);
        search.getStyleClass().add("takes-focus");
        table.getColumns().add(Widgets.column("Name", 230, plugin -> Text.printable(plugin.name())));
        table.getColumns()
                .add(Widgets.column(
                        "Kind", 130, plugin -> Text.printable(plugin.category().replaceFirst(" Plugin$", ""))));
        table.getColumns()
                .add(Widgets.column(
                        "Event ports",
                        105,
                        plugin -> plugin.messagePorts() == 0 ? "none" : Integer.toString(plugin.messagePorts())));
        table.getColumns().add(Widgets.column("URI", 320, plugin -> Text.printable(plugin.uri())));
        table.setPrefSize(800, 280);
        table.setMinWidth(700);
        setVgrow(table, Priority.ALWAYS);
        setVgrow(this, Priority.ALWAYS);
        getChildren().addAll(search, table);
        search.textProperty().addListener((unused, before, now) -> narrow());
        search.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.DOWN || event.getCode() == KeyCode.UP) {
                int next = Math.max(
                        0, table.getSelectionModel().getSelectedIndex() + (event.getCode() == KeyCode.DOWN ? 1 : -1));
                table.getSelectionModel().select(Math.min(next, table.getItems().size() - 1));
                table.scrollTo(Math.max(0, next - 5));
                event.consume();
            }
        });
        Background background = workspace.background();
        background.run(() -> {
            try {
                List<Plugins.Listing> found = Plugins.installed().list();
                background.onUi(() -> {
                    all = found;
                    table.setPlaceholder(Widgets.placeholder("No plugin matches. Plugins are looked for on LV2_PATH."));
                    narrow();
                });
            } catch (IOException e) {
                background.onUi(() -> table.setPlaceholder(Widgets.placeholder(Failures.sentence(e))));
            }
        });
    }

    /** Asks for one plugin, and gives its URI. */
    public static void choose(Workspace workspace, String title, Consumer<String> then) {
        PluginChooser chooser = new PluginChooser(workspace);
        Dialog<ButtonType> dialog = Dialogs.form(
                workspace.window(), title, chooser, "Choose", chooser.selected().isNotNull());
        chooser.onActivate(() -> Dialogs.accept(dialog));
        Dialogs.show(dialog, () -> then.accept(chooser.selected().get().uri()));
    }

    ReadOnlyObjectProperty<Plugins.Listing> selected() {
        return table.getSelectionModel().selectedItemProperty();
    }

    void onActivate(Runnable action) {
        Widgets.onActivate(table, action);
    }

    /** Those that have every word of a search, the ones with message ports first. */
    static List<Plugins.Listing> matching(List<Plugins.Listing> plugins, String search) {
        List<String> words = List.of(search.strip().toLowerCase(Locale.ROOT).split("\\s+", -1));
        return plugins.stream()
                .filter(plugin -> {
                    String text = String.join(" ", plugin.name(), plugin.uri(), plugin.category(), plugin.author());
                    return words.stream().allMatch(text.toLowerCase(Locale.ROOT)::contains);
                })
                .sorted(Comparator.comparing(plugin -> plugin.messagePorts() == 0))
                .toList();
    }

    private void narrow() {
        table.getItems().setAll(matching(all, search.getText()));
        table.getSelectionModel().selectFirst();
        table.scrollTo(0);
    }
}
