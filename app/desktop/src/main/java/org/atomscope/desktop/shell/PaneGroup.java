package org.atomscope.desktop.shell;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.widget.Widgets;

/** Tabs whose views are made when first shown. Only the selected one is in the scene, so the others can rest. */
public final class PaneGroup extends TabPane {
    private final Map<Tab, Supplier<Node>> makers = new HashMap<>();
    private final Map<Tab, Node> views = new HashMap<>();

    PaneGroup(Session session, Map<String, Function<Session, Node>> panes, Settings settings, String key) {
        setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
        getStyleClass().addAll("dense", "panes");
        panes.forEach((title, view) -> {
            Tab tab = new Tab(title);
            makers.put(tab, () -> view.apply(session));
            getTabs().add(tab);
        });
        select(settings.get(key, ""));
        Widgets.watch(this::showSelected, getSelectionModel().selectedItemProperty());
        getSelectionModel()
                .selectedItemProperty()
                .addListener((unused, before, tab) -> settings.put(key, tab.getText()));
    }

    /** Brings a pane to the front and gives it the focus, if it is in this group. */
    void reveal(String title) {
        if (select(title)) {
            Node view = getSelectionModel().getSelectedItem().getContent();
            applyCss();
            Objects.requireNonNullElse(view.lookup(".takes-focus"), view).requestFocus();
        }
    }

    private boolean select(String title) {
        Optional<Tab> found =
                getTabs().stream().filter(tab -> tab.getText().equals(title)).findFirst();
        found.ifPresent(getSelectionModel()::select);
        return found.isPresent();
    }

    private void showSelected() {
        makers.forEach((tab, maker) -> tab.setContent(
                tab == getSelectionModel().getSelectedItem()
                        ? views.computeIfAbsent(tab, unused -> maker.get())
                        : null));
    }
}
