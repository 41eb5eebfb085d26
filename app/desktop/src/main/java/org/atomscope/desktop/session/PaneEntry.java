package org.atomscope.desktop.session;

import java.util.function.Function;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;

/** A pane that each capture has, and how it is offered. */
public final class PaneEntry {
    private final String title;
    private final Function<Session, Node> view;
    private Function<Session, ObservableValue<Boolean>> applies = session -> new SimpleBooleanProperty(true);
    private Function<Session, ObservableValue<String>> badge = session -> new SimpleStringProperty("");
    private boolean besideDetails;

    public PaneEntry(String title, Function<Session, Node> view) {
        this.title = title;
        this.view = view;
    }

    /** A view of the selected message is offered only while it has something to show. */
    public PaneEntry offeredWhen(Function<Session, ObservableValue<Boolean>> condition) {
        applies = condition;
        return this;
    }

    /** A few characters after the title of its tab, such as a count. */
    public PaneEntry withBadge(Function<Session, ObservableValue<String>> text) {
        badge = text;
        return this;
    }

    /** For a list of things to inspect: it shares its tab with the inspector. */
    public PaneEntry besideDetails() {
        besideDetails = true;
        return this;
    }

    public String title() {
        return title;
    }

    public Node newView(Session session) {
        return view.apply(session);
    }

    public ObservableValue<Boolean> applies(Session session) {
        return applies.apply(session);
    }

    public ObservableValue<String> badge(Session session) {
        return badge.apply(session);
    }

    public boolean isBesideDetails() {
        return besideDetails;
    }
}
