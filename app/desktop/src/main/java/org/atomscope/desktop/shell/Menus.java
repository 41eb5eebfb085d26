package org.atomscope.desktop.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.Separator;
import javafx.scene.control.ToolBar;
import javafx.scene.layout.Region;
import org.atomscope.desktop.session.Command;

/** The commands, and the menu bar and toolbar that offer them. */
final class Menus {
    private final List<Command> commands = new ArrayList<>();

    void add(Command command) {
        commands.add(command);
    }

    List<Command> in(Command.Place place) {
        return commands.stream().filter(command -> command.isIn(place)).toList();
    }

    MenuBar menuBar() {
        MenuBar bar = new MenuBar();
        for (Command.Heading heading : Command.Heading.values()) {
            String name = heading.name().charAt(0) + heading.name().substring(1).toLowerCase(Locale.ROOT);
            Menu menu = new Menu(heading == Command.Heading.REPLAY ? "Re_play" : "_" + name);
            under(heading, commands).forEach(command -> command.addTo(menu.getItems(), true));
            if (!menu.getItems().isEmpty()) {
                bar.getMenus().add(menu);
            }
        }
        bar.setMinWidth(Region.USE_PREF_SIZE);
        bar.setMaxHeight(Double.MAX_VALUE);
        return bar;
    }

    /** The buttons stand in groups, in the order of the menus. What is given for a heading follows its buttons. */
    ToolBar toolBar(Map<Command.Heading, Node> extras) {
        ToolBar bar = new ToolBar();
        for (Command.Heading heading : Command.Heading.values()) {
            List<Node> group = new ArrayList<>();
            boolean withText = heading != Command.Heading.GO && heading != Command.Heading.EDIT;
            under(heading, in(Command.Place.TOOLBAR)).forEach(command -> group.add(command.button(withText)));
            if (extras.containsKey(heading)) {
                group.add(extras.get(heading));
            }
            if (!group.isEmpty() && !bar.getItems().isEmpty()) {
                bar.getItems().add(new Separator(Orientation.VERTICAL));
            }
            bar.getItems().addAll(group);
        }
        return bar;
    }

    private static Stream<Command> under(Command.Heading heading, List<Command> some) {
        return some.stream().filter(command -> command.heading() == heading);
    }
}
