package org.atomscope.desktop.plugin;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javafx.animation.PauseTransition;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.atomscope.capture.Failures;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.FileField;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.Text;

/**
 * The installed plugins, narrowed as the user types; or those at a path that is typed, chosen or dropped here. Up and
 * Down work from the search field.
 */
public final class PluginChooser extends VBox {
    private static final Pattern PATH = Pattern.compile("(/|~/|\\.\\.?/|file:).*|[^:\\s]+/");
    private static final int PAUSE_MILLIS = 400;

    private final TableView<PluginChoice> table = Widgets.table("plugins", "Plugins", "");
    private final TextField search = Widgets.searchField(
            "plugin-search", "A name, URI, kind or author; or the path of a bundle or build folder");
    private final Label hint = Widgets.placeholder("");
    private final PauseTransition pause = new PauseTransition(javafx.util.Duration.millis(PAUSE_MILLIS));
    private final Latest finder;
    private Found installed = new Found(List.of(), "Reading the installed plugins…");

    /** The remark is shown while no plugin is. */
    private record Found(List<PluginChoice> plugins, String remark) {
        static Found by(Callable<List<PluginChoice>> lookup) throws Exception {
            try {
                return new Found(lookup.call(), "No installed plugin matches. For a build, give its path.");
            } catch (IOException | InvalidPathException e) {
                return new Found(List.of(), Failures.sentence(e));
            }
        }
    }

    public PluginChooser(Workspace workspace) {
        super(8);
        finder = new Latest(workspace.background());
        search.getStyleClass().add("takes-focus");
        table.setPlaceholder(hint);
        table.getColumns().add(Widgets.column("Name", 230, PluginChoice::title));
        table.getColumns()
                .add(Widgets.column(
                        "Kind",
                        130,
                        plugin -> Text.printable(plugin.listing().category().replaceFirst(" Plugin$", ""))));
        table.getColumns()
                .add(Widgets.column(
                        "Event ports", 105, plugin -> ports(plugin.listing().messagePorts())));
        table.getColumns().add(Widgets.column("URI", 320, plugin -> Text.printable(plugin.uri())));
        table.setPrefSize(800, 280);
        table.setMinWidth(700);
        setVgrow(table, Priority.ALWAYS);
        setVgrow(this, Priority.ALWAYS);
        HBox.setHgrow(search, Priority.ALWAYS);
        Button browse = Widgets.button(
                "Folder…",
                () -> Optional.ofNullable(workspace.chooseFolder("A bundle, or a build folder"))
                        .ifPresent(this::lookIn));
        getChildren().addAll(Widgets.row(search, browse), table);
        Widgets.onDrop(this, this::lookIn);

        pause.setOnFinished(event -> findAtPath());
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
        narrow();
        new Latest(workspace.background()).request(() -> Found.by(PluginChoice::installed), found -> {
            installed = found;
            if (!hasPath()) {
                narrow();
            }
        });
    }

    /** Asks for one plugin. It starts with this text in its search field. */
    public static void choose(Workspace workspace, String title, String text, Consumer<PluginChoice> then) {
        PluginChooser chooser = new PluginChooser(workspace);
        chooser.search.setText(text);
        Dialog<ButtonType> dialog = Dialogs.form(
                workspace.window(), title, chooser, "Choose", chooser.selected().isNotNull());
        chooser.onActivate(() -> Dialogs.accept(dialog));
        Dialogs.show(dialog, () -> then.accept(chooser.selected().get()));
    }

    public ReadOnlyObjectProperty<PluginChoice> selected() {
        return table.getSelectionModel().selectedItemProperty();
    }

    public void onActivate(Runnable action) {
        Widgets.onActivate(table, action);
    }

    /** Those that have every word of a search, the ones with message ports first. */
    private static List<PluginChoice> matching(List<PluginChoice> plugins, String search) {
        List<String> words = List.of(search.strip().toLowerCase(Locale.ROOT).split("\\s+", -1));
        return plugins.stream()
                .filter(choice -> {
                    Plugins.Listing plugin = choice.listing();
                    String text = String.join(" ", plugin.name(), plugin.uri(), plugin.category(), plugin.author());
                    return words.stream().allMatch(text.toLowerCase(Locale.ROOT)::contains);
                })
                .sorted(Comparator.comparing(choice -> choice.listing().messagePorts() == 0))
                .toList();
    }

    private static String ports(int count) {
        return count < 0 ? "" : count == 0 ? "none" : Integer.toString(count);
    }

    private void lookIn(Path path) {
        search.setText(path.toAbsolutePath().toString());
    }

    private boolean hasPath() {
        return PATH.matcher(search.getText().strip()).matches();
    }

    private void narrow() {
        finder.forget();
        if (hasPath()) {
            show(new Found(List.of(), "Looking for bundles…"));
            pause.playFromStart();
        } else {
            pause.stop();
            show(new Found(matching(installed.plugins(), search.getText()), installed.remark()));
        }
    }

    private void findAtPath() {
        String path = FileField.expand(search.getText());
        finder.request(() -> Found.by(() -> PluginChoice.at(path)), this::show);
    }

    private void show(Found found) {
        hint.setText(found.remark());
        table.getItems().setAll(found.plugins());
        table.getSelectionModel().selectFirst();
        table.scrollTo(0);
    }
}
