package org.atomscope.desktop.start;

import java.util.Locale;
import java.util.Objects;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.TextArea;
import javafx.scene.layout.VBox;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.filter.Selector;

/** The pages of the Help menu. */
public final class Help {
    private static final String KEYS = """
            In the list
              Up, Down, Page Up, Page Down, Home, End   move the cursor; with Shift, select
              Left, Right                               step by the unit in the toolbar
              Ctrl+A, Escape                            select all, select none
              Menu key                                  commands for the row

            In the filter
              Down or Ctrl+Space    list completions        Tab      take one
              Enter                 apply, go to the list   Escape   clear

            In the timeline
              +, -, 0               zoom in, out, show all  Arrows   pan, scroll the lanes
              Wheel, Shift+wheel    zoom, pan               Drag     select

            In the live tree, Findings, Console, URIs and Bookmarks
              Enter                 go to the record

            Anywhere
              Tab, Shift+Tab        next and previous control
              F10                   the menus, which show all other shortcuts
            """;

    private Help() {}

    public static void install(Workspace workspace) {
        workspace.add(
                new Command(Command.Heading.HELP, "Manual", () -> workspace.openTab("Manual", new Manual(), () -> {}))
                        .shortcut("F1")
                        .startsGroup());
        workspace.add(
                new Command(Command.Heading.HELP, "Keys", () -> show(workspace, "Keys", KEYS)).shortcut("Shift+F1"));
        workspace.add(new Command(
                Command.Heading.HELP, "Filter Fields", () -> show(workspace, "Filter fields", filterFields())));
        workspace.add(new Command(Command.Heading.HELP, "About Atomscope", () -> about(workspace)).startsGroup());
    }

    private static void about(Workspace workspace) {
        String version =
                Objects.requireNonNullElse(Help.class.getPackage().getImplementationVersion(), "(not packaged)");
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.initOwner(workspace.window());
        dialog.setTitle("About Atomscope");
        VBox page = new VBox(
                8,
                Widgets.label("Atomscope " + version, "title"),
                Widgets.label("A debugger for the messages of LV2 audio plugins."),
                Widgets.label(
                        "Java " + Runtime.version() + ", JavaFX " + System.getProperty("javafx.version", ""), "muted"));
        dialog.getDialogPane().setContent(Widgets.named(page, "about", "About Atomscope"));
        dialog.getDialogPane().getButtonTypes().add(ButtonType.CLOSE);
        dialog.show();
    }

    private static String filterFields() {
        StringBuilder text = new StringBuilder("""
                dir == in && type == midi:MidiEvent && midi.note >= 60
                otype == patch:Set && patch:property == <urn:example:gain>
                cycle in 100..200 || text contains ".wav" || finding

                Any property's name is a field too. A comparison with a field that a record lacks is false.

                """);
        Selector.fields().forEach((name, help) -> text.append(String.format(Locale.ROOT, "%-18s%s%n", name, help)));
        return text.toString();
    }

    private static void show(Workspace workspace, String title, String text) {
        TextArea page = new TextArea(text);
        page.setEditable(false);
        page.setAccessibleText(title);
        page.getStyleClass().addAll("mono", "plain");
        workspace.openTab(title, page, () -> {});
    }
}
