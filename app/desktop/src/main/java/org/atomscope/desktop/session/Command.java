package org.atomscope.desktop.session;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCombination;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** Something that the user can do, and where it is offered. It always has an item in the menu bar. */
public final class Command {
    /** The menus of the menu bar. */
    public enum Heading {
        FILE,
        EDIT,
        RECORD,
        GO,
        REPLAY,
        VIEW,
        HELP
    }

    /** Where else it is offered. */
    public enum Place {
        TOOLBAR,
        /** The context menu of the list. */
        ROW,
        /** The context menu of the atom tree. */
        NODE,
        /** Enter or a double click in the atom tree. */
        NODE_DEFAULT
    }

    private final Heading heading;
    private final String text;
    private final Runnable action;
    private final Set<Place> places = EnumSet.noneOf(Place.class);
    private final BooleanProperty enabled = new SimpleBooleanProperty(true);
    private @Nullable KeyCombination shortcut;
    private @Nullable Ikon icon;
    private @Nullable BooleanProperty toggle;
    private boolean startsGroup;

    public Command(Heading heading, String text, Runnable action) {
        this.heading = heading;
        this.text = text;
        this.action = action;
    }

    /** An item with a check mark. */
    public static Command toggle(Heading heading, String text, BooleanProperty state) {
        Command command = new Command(heading, text, () -> state.set(!state.get()));
        command.toggle = state;
        return command;
    }

    /** For instance "Shortcut+Shift+R". */
    public Command shortcut(String keys) {
        shortcut = KeyCombination.keyCombination(keys);
        return this;
    }

    public Command icon(Ikon value) {
        icon = value;
        return this;
    }

    public Command in(Place... more) {
        places.addAll(List.of(more));
        return this;
    }

    public Command enabledWhen(ObservableValue<Boolean> condition) {
        enabled.bind(condition);
        return this;
    }

    /** Puts a line above it in menus. */
    public Command startsGroup() {
        startsGroup = true;
        return this;
    }

    public Heading heading() {
        return heading;
    }

    public String text() {
        return text;
    }

    public boolean isIn(Place place) {
        return places.contains(place);
    }

    /** Does nothing while the command is not enabled. */
    public void run() {
        if (enabled.get()) {
            action.run();
        }
    }

    /** Adds its item to a menu. Only those of the menu bar should answer to the shortcut. */
    public void addTo(List<MenuItem> menu, boolean withShortcut) {
        MenuItem item = new MenuItem(text);
        if (toggle == null) {
            item.setOnAction(event -> run());
        } else {
            CheckMenuItem check = new CheckMenuItem(text);
            check.selectedProperty().bindBidirectional(toggle);
            item = check;
        }
        item.setMnemonicParsing(false);
        item.setAccelerator(withShortcut ? shortcut : null);
        item.disableProperty().bind(enabled.not());
        if (startsGroup && !menu.isEmpty()) {
            menu.add(new SeparatorMenuItem());
        }
        menu.add(item);
    }

    public static ContextMenu contextMenu(List<Command> commands) {
        ContextMenu menu = new ContextMenu();
        commands.forEach(command -> command.addTo(menu.getItems(), false));
        return menu;
    }

    /** A flat button with its icon, and with its text if asked or if there is no icon. */
    public ButtonBase button(boolean withText) {
        ButtonBase button = new Button();
        if (toggle == null) {
            button.setOnAction(event -> run());
        } else {
            ToggleButton pressed = new ToggleButton();
            pressed.selectedProperty().bindBidirectional(toggle);
            button = pressed;
        }
        button.setText(withText || icon == null ? text.replace("…", "") : "");
        button.setGraphic(icon == null ? null : new FontIcon(icon));
        button.setAccessibleText(text);
        button.setTooltip(new Tooltip(shortcut == null ? text : text + " (" + shortcut.getDisplayText() + ")"));
        button.getStyleClass().add("flat");
        button.disableProperty().bind(enabled.not());
        return button;
    }
}
