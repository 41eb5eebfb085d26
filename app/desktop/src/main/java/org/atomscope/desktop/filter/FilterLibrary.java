package org.atomscope.desktop.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Region;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.kordamp.ikonli.feather.Feather;

/** The filters that were saved under a name, and those used last. */
final class FilterLibrary {
    private static final String SAVED = "filters.saved";
    private static final String HISTORY = "filters.history";
    private static final int MAX_HISTORY = 10;
    private static final List<String> USUAL = List.of(
            "Messages only\tkind == event || kind == ui",
            "MIDI\ttype == midi:MidiEvent",
            "Patch messages\totype contains patch",
            "Records with findings\tfinding");

    private final Workspace workspace;
    private final Settings settings;
    private final FilterModel model;

    FilterLibrary(Workspace workspace, FilterModel model) {
        this.workspace = workspace;
        this.settings = workspace.settings();
        this.model = model;
    }

    void remember() {
        if (!typed().isEmpty()) {
            settings.remember(HISTORY, typed(), MAX_HISTORY);
        }
    }

    MenuButton button() {
        MenuButton button =
                Widgets.named(new MenuButton("", Widgets.icon(Feather.STAR)), "filters", "Saved and recent filters");
        button.setTooltip(new Tooltip("Saved and recent filters"));
        button.getStyleClass().add("flat");
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.getItems().setAll(items());
        button.setOnShowing(event -> button.getItems().setAll(items()));
        return button;
    }

    private List<MenuItem> items() {
        List<MenuItem> items = new ArrayList<>();
        for (String line :
                Stream.concat(settings.list(SAVED).stream(), USUAL.stream()).toList()) {
            items.add(item(line.replace("\t", ":  "), () -> model.replace(filterOf(line))));
        }
        items.add(new SeparatorMenuItem());
        settings.list(HISTORY).forEach(text -> items.add(item(text, () -> model.replace(text))));
        if (!settings.list(HISTORY).isEmpty()) {
            items.add(new SeparatorMenuItem());
        }
        boolean saved = others().size() < settings.list(SAVED).size();
        MenuItem last = saved
                ? item("Forget This Filter", () -> settings.putList(SAVED, others()))
                : item("Save This Filter…", this::save);
        last.setDisable(typed().isEmpty() || model.mistake().get() != null);
        items.add(last);
        return items;
    }

    private void save() {
        String filter = typed();
        Dialogs.ask(
                workspace.window(),
                "Save Filter",
                "A name for " + filter,
                "",
                name -> name.isBlank() ? "Give it a name." : "",
                name -> settings.remember(SAVED, Text.printable(name) + "\t" + filter, 100));
    }

    private List<String> others() {
        return settings.list(SAVED).stream()
                .filter(line -> !filterOf(line).equals(typed()))
                .toList();
    }

    private String typed() {
        return model.typed().get().strip();
    }

    private static String filterOf(String line) {
        return line.substring(line.indexOf('\t') + 1);
    }

    private static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(Text.shorten(text, 90));
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }
}
