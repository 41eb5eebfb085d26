package org.atomscope.desktop.shell;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.atomscope.desktop.session.PaneEntry;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Layouts;
import org.atomscope.desktop.widget.Widgets;

/**
 * The tabs below the list: the inspector, the panes that are always there, and those that were asked for. A view is
 * made when it is first shown, and only the selected one is in the scene, so the others can rest.
 */
public final class PaneGroup extends TabPane {
    private final Session session;
    private final Node inspector;
    private final Settings settings;
    private final Tab details = new Tab(Selection.DETAILS);
    private final Map<Tab, PaneEntry> entries = new LinkedHashMap<>();
    private final Map<Tab, Node> views = new HashMap<>();
    private SplitPane beside = new SplitPane();

    public PaneGroup(Workspace workspace, Session session, Node inspector) {
        this.session = session;
        this.inspector = inspector;
        this.settings = workspace.settings();
        setSide(Side.BOTTOM);
        setTabClosingPolicy(TabClosingPolicy.ALL_TABS);
        setMinSize(0, 0);
        getStyleClass().addAll("dense", "panes");
        details.setClosable(false);
        getTabs().add(details);
        workspace.panes(Workspace.Side.BOTTOM).forEach(entry -> getTabs().add(tab(entry, false)));
        workspace.panes(Workspace.Side.ON_REQUEST).forEach(entry -> tab(entry, true));
        Widgets.watch(this::showSelected, getSelectionModel().selectedItemProperty());
        Selection.of(session).onShowPane(this::reveal);
        Selection.of(session).onShow(() -> {
            PaneEntry shown = entries.get(getSelectionModel().getSelectedItem());
            if (shown != null && !shown.isBesideDetails()) {
                getSelectionModel().select(details);
            }
        });
    }

    private Tab tab(PaneEntry entry, boolean closable) {
        Tab tab = new Tab();
        tab.setClosable(closable);
        tab.textProperty().bind(entry.badge(session).map(badge -> (entry.title() + " " + badge).strip()));
        entries.put(tab, entry);
        return tab;
    }

    private void reveal(String title) {
        if (title.equals(Selection.DETAILS)) {
            reveal(details);
        }
        entries.forEach((tab, entry) -> {
            if (entry.title().equals(title)) {
                reveal(tab);
            }
        });
    }

    private void reveal(Tab tab) {
        if (!getTabs().contains(tab)) {
            getTabs().add(tab);
        }
        getSelectionModel().select(tab);
        applyCss();
        Node view = views.getOrDefault(tab, inspector);
        Objects.requireNonNullElse(view.lookup(".takes-focus"), view).requestFocus();
    }

    private void showSelected() {
        Tab selected = getSelectionModel().getSelectedItem();
        details.setContent(null);
        entries.keySet().forEach(tab -> tab.setContent(null));
        beside.getItems().clear();
        PaneEntry entry = entries.get(selected);
        if (entry == null) {
            details.setContent(inspector);
            return;
        }
        Node view = views.computeIfAbsent(selected, unused -> entry.newView(session));
        if (entry.isBesideDetails()) {
            beside = new SplitPane(view, inspector);
            Layouts.remember(beside, settings, "beside." + entry.title(), 0.38);
            selected.setContent(beside);
        } else {
            selected.setContent(view);
        }
    }
}
