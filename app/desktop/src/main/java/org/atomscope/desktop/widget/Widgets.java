package org.atomscope.desktop.widget;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.atomscope.model.finding.Severity;
import org.controlsfx.control.textfield.CustomTextField;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Controls that look the same in every pane. */
public final class Widgets {
    private Widgets() {}

    /** Text from a capture is safe in it: an underscore is no mnemonic. */
    public static Label label(String text, String... styles) {
        Label label = new Label(text);
        label.setMnemonicParsing(false);
        label.getStyleClass().addAll(styles);
        return label;
    }

    /** A label that wraps, and is never cut short. */
    public static Label paragraph(String text, String... styles) {
        Label label = label(text, styles);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    /** Says what would fill an empty pane. */
    public static Label placeholder(String text) {
        Label label = label(text, "empty-hint");
        label.setWrapText(true);
        return label;
    }

    public static Hyperlink link(String text, Runnable action) {
        Hyperlink link = new Hyperlink(text);
        link.setMnemonicParsing(false);
        link.setOnAction(event -> {
            link.setVisited(false);
            action.run();
        });
        return link;
    }

    public static Button button(String text, Runnable action) {
        Button button = new Button(text);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static MenuItem menuItem(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    /** A flat button; the name is its tooltip and what a screen reader says. */
    public static Button iconButton(Ikon icon, String name, Runnable action) {
        Button button = button("", action);
        button.setGraphic(new FontIcon(icon));
        button.setAccessibleText(name);
        button.setTooltip(new Tooltip(name));
        button.getStyleClass().addAll("flat", "icon-only");
        return button;
    }

    public static FontIcon icon(Ikon icon, String... styles) {
        FontIcon view = new FontIcon(icon);
        view.getStyleClass().addAll(styles);
        return view;
    }

    /** Each severity has a shape of its own as well as a colour. */
    public static FontIcon icon(Severity severity) {
        Ikon shape =
                switch (severity) {
                    case ERROR -> Feather.X_OCTAGON;
                    case WARNING -> Feather.ALERT_TRIANGLE;
                    case NOTE -> Feather.INFO;
                };
        FontIcon view = icon(shape, "severity-" + severity.id());
        view.setAccessibleText(severity.id());
        return view;
    }

    /** Takes up the spare room in a row. */
    public static Region spacer() {
        Region spacer = new Region();
        HBox.setHgrow(spacer, Priority.ALWAYS);
        return spacer;
    }

    /** A row of controls above or below a pane. */
    public static HBox bar(Node... children) {
        HBox bar = new HBox(children);
        bar.getStyleClass().add("pane-bar");
        return bar;
    }

    /** Controls side by side. */
    public static HBox row(Node... children) {
        HBox row = new HBox(5, children);
        row.setAlignment(Pos.CENTER_LEFT);
        return row;
    }

    /** A table with compact rows, which says what would fill it. */
    public static <T> TableView<T> table(String id, String name, String hint) {
        TableView<T> table = named(new TableView<>(), id, name);
        table.setFixedCellSize(Outline.ROW_HEIGHT);
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_SUBSEQUENT_COLUMNS);
        table.setPlaceholder(placeholder(hint));
        table.getStyleClass().add("takes-focus");
        return table;
    }

    /** Calls back for Enter and for a double click, but not for those in a control of the class "setting". */
    public static void onActivate(Node node, Runnable action) {
        node.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER && !isInSetting(event.getTarget())) {
                event.consume();
                action.run();
            }
        });
        node.addEventHandler(MouseEvent.MOUSE_CLICKED, event -> {
            if (event.getButton() == MouseButton.PRIMARY
                    && event.getClickCount() == 2
                    && !isInSetting(event.getTarget())) {
                action.run();
            }
        });
    }

    private static boolean isInSetting(@Nullable Object target) {
        return target instanceof Node node
                && (node.getStyleClass().contains("setting") || isInSetting(node.getParent()));
    }

    /** Calls back for each file or folder that is dropped on a node. */
    public static void onDrop(Node node, Consumer<Path> action) {
        node.setOnDragOver(event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY);
            }
        });
        node.setOnDragDropped(event -> {
            List<File> files =
                    event.getDragboard().hasFiles() ? event.getDragboard().getFiles() : List.of();
            files.forEach(file -> action.accept(file.toPath()));
            event.setDropCompleted(!files.isEmpty());
        });
    }

    /** Gives a cell its whole text as a tooltip, if that is long enough to be cut. */
    public static void explain(Labeled cell, String text) {
        Tooltip tip = cell.getTooltip();
        if (text.length() < 14) {
            cell.setTooltip(null);
        } else if (tip == null) {
            cell.setTooltip(new Tooltip(text));
        } else {
            tip.setText(text);
        }
    }

    public static TextField searchField(String id, String prompt) {
        CustomTextField field = named(new CustomTextField(), id, prompt);
        field.setLeft(icon(Feather.SEARCH, "muted"));
        field.setPromptText(prompt);
        return field;
    }

    /** Turns a pseudo-class of the style sheet on or off. */
    public static void flag(Node node, String state, boolean on) {
        node.pseudoClassStateChanged(PseudoClass.getPseudoClass(state), on);
    }

    /** Shows a node, and gives it room, only while a condition holds. */
    public static <N extends Node> N shownWhen(ObservableValue<Boolean> condition, N node) {
        node.visibleProperty().bind(condition);
        node.managedProperty().bind(node.visibleProperty());
        return node;
    }

    /** Gives a node the id by which tests find it, and the name that a screen reader says. */
    public static <N extends Node> N named(N node, String id, String name) {
        node.setId(id);
        node.setAccessibleText(name);
        return node;
    }

    /** A text column that keeps the order of its rows. */
    public static <T> TableColumn<T, String> column(String title, double width, Function<T, String> text) {
        TableColumn<T, String> column = new TableColumn<>(title);
        column.setCellValueFactory(cell -> new ReadOnlyStringWrapper(text.apply(cell.getValue())));
        column.setPrefWidth(width);
        column.setSortable(false);
        return column;
    }

    /** Gives a view the style sheet that lies beside a class. */
    public static void addStyles(Parent view, Class<?> beside, String name) {
        view.getStylesheets()
                .add(Objects.requireNonNull(beside.getResource(name)).toExternalForm());
    }

    public static void copy(String text) {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
    }

    /** Runs an action now, and whenever one of the values changes. */
    public static void watch(Runnable action, ObservableValue<?>... values) {
        for (ObservableValue<?> value : values) {
            value.addListener((unused, before, now) -> action.run());
        }
        action.run();
    }

    /** Runs an action now if a condition holds, or else the first time that it does. */
    public static void once(ObservableValue<Boolean> condition, Runnable action) {
        if (condition.getValue()) {
            action.run();
            return;
        }
        condition.addListener(new ChangeListener<>() {
            @Override
            public void changed(ObservableValue<? extends Boolean> unused, Boolean before, Boolean now) {
                if (now) {
                    condition.removeListener(this);
                    action.run();
                }
            }
        });
    }

    /** As {@link #watch}, but only while the view is on screen, and once more when it comes back. */
    public static void watchWhileShown(Node view, Runnable action, ObservableValue<?>... values) {
        view.sceneProperty().addListener((unused, before, now) -> {
            if (now != null) {
                action.run();
            }
        });
        watch(
                () -> {
                    if (view.getScene() != null) {
                        action.run();
                    }
                },
                values);
    }
}
