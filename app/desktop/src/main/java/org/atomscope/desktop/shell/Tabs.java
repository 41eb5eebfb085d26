package org.atomscope.desktop.shell;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The tabs of the window: captures and other pages. With none, the start page shows. */
final class Tabs {
    private final TabPane pane = new TabPane();
    private final ReadOnlyObjectWrapper<@Nullable Session> current = new ReadOnlyObjectWrapper<>();
    private final Map<Tab, Session> sessions = new LinkedHashMap<>();
    private final Map<Tab, Runnable> closeActions = new HashMap<>();

    private final BiPredicate<Session, Runnable> saving;

    /** {@code saving} says whether a capture may close now, and may instead run the action later. */
    Tabs(BiPredicate<Session, Runnable> saving) {
        this.saving = saving;
        pane.setId("captures");
        pane.getStyleClass().addAll("dense", "captures");
        pane.setTabClosingPolicy(TabPane.TabClosingPolicy.ALL_TABS);
        pane.setTabDragPolicy(TabPane.TabDragPolicy.REORDER);
        pane.getSelectionModel()
                .selectedItemProperty()
                .addListener((unused, before, tab) -> current.set(sessions.get(tab)));
    }

    TabPane view() {
        return pane;
    }

    ReadOnlyObjectProperty<@Nullable Session> current() {
        return current.getReadOnlyProperty();
    }

    List<Session> sessions() {
        return List.copyOf(sessions.values());
    }

    /** The title as it is, or with a number if a tab has it already. */
    String unusedTitle(String title) {
        Set<String> used = new HashSet<>();
        pane.getTabs().forEach(tab -> used.add(tab.getText()));
        sessions.values().forEach(session -> used.add(session.title().get()));
        String unused = title;
        for (int number = 2; used.contains(unused); number++) {
            unused = title + " (" + number + ")";
        }
        return unused;
    }

    void add(Session session, Node view, Runnable onClose) {
        Tab tab = new Tab("", view);
        label(tab, session);
        add(tab, onClose);
    }

    private void label(Tab tab, Session session) {
        tab.textProperty()
                .bind(session.title()
                        .concat(Bindings.when(session.unsaved()).then(" *").otherwise("")));
        tab.graphicProperty().bind(session.producer().map(running -> Widgets.icon(Feather.DISC, "recording")));
        sessions.put(tab, session);
    }

    void add(Tab tab, Runnable onClose) {
        closeActions.put(tab, onClose);
        tab.setOnCloseRequest(event -> {
            event.consume();
            close(tab);
        });
        pane.getTabs().add(tab);
        pane.getSelectionModel().select(tab);
    }

    /** Puts a session where another one is. The tab that is in front stays there. */
    void replace(Session old, Session session, Node view, Runnable onClose) {
        Tab front = pane.getSelectionModel().getSelectedItem();
        Tab replaced = pane.getTabs().stream()
                .filter(tab -> sessions.get(tab) == old)
                .findFirst()
                .orElseThrow();
        Runnable closeOld = Objects.requireNonNull(closeActions.put(replaced, onClose));
        replaced.setContent(view);
        label(replaced, session);
        if (front == replaced) {
            current.set(session);
        }
        closeOld.run();
    }

    void show(Session session) {
        sessions.forEach((tab, each) -> {
            if (each == session) {
                pane.getSelectionModel().select(tab);
            }
        });
    }

    void closeCurrent() {
        if (!pane.getTabs().isEmpty()) {
            close(pane.getSelectionModel().getSelectedItem());
        }
    }

    /** Asks of each tab in turn, and closes none. */
    boolean mayCloseAll(Runnable tryAgain) {
        return List.copyOf(pane.getTabs()).stream().allMatch(tab -> mayClose(tab, tryAgain));
    }

    void closeAll() {
        List.copyOf(pane.getTabs()).forEach(this::remove);
    }

    private boolean mayClose(Tab tab, Runnable tryAgain) {
        Session session = sessions.get(tab);
        if (session != null && session.unsaved().get()) {
            pane.getSelectionModel().select(tab);
        }
        return session == null || (session.mayClose() && saving.test(session, tryAgain));
    }

    private void close(Tab tab) {
        if (mayClose(tab, () -> close(tab))) {
            remove(tab);
        }
    }

    private void remove(Tab tab) {
        pane.getTabs().remove(tab);
        sessions.remove(tab);
        Runnable action = closeActions.remove(tab);
        if (action != null) {
            action.run();
        }
    }
}
