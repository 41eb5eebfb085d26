package org.atomscope.desktop.widget;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/**
 * Several views of one thing, under a heading with a button for each that has something to show. While the chosen one
 * has nothing, the first that has stands in. A view is made when it is first shown.
 */
public class ViewSwitch extends BorderPane {
    private final Map<String, View> views = new LinkedHashMap<>();
    private final HBox heading = Widgets.bar();
    private final HBox buttons = new HBox(1);
    private final StringProperty chosen = new SimpleStringProperty("");

    private static final class View {
        private final ToggleButton button;
        private final ObservableValue<Boolean> applies;
        private final Supplier<Node> maker;
        private @Nullable Node node;

        View(ToggleButton button, ObservableValue<Boolean> applies, Supplier<Node> maker) {
            this.button = button;
            this.applies = applies;
            this.maker = maker;
        }

        Node node() {
            if (node == null) {
                node = maker.get();
            }
            return node;
        }
    }

    public ViewSwitch() {
        heading.getStyleClass().add("page-heading");
        buttons.setMinWidth(USE_PREF_SIZE);
        buttons.getStyleClass().add("view-buttons");
        setTop(heading);
        setMinSize(0, 0);
        chosen.addListener((unused, before, now) -> update());
    }

    /** What stands before the buttons. */
    public final void setHeading(Node... nodes) {
        heading.getChildren().setAll(nodes);
        heading.getChildren().addAll(Widgets.spacer(), buttons);
    }

    public final void addView(String title, ObservableValue<Boolean> applies, Supplier<Node> maker) {
        ToggleButton button = new ToggleButton(title);
        button.setId("view-" + title.toLowerCase(Locale.ROOT));
        button.getStyleClass().add("flat");
        button.managedProperty().bind(button.visibleProperty());
        button.setOnAction(event -> {
            chosen.set(title);
            update();
        });
        buttons.getChildren().add(button);
        views.put(title, new View(button, applies, maker));
        Widgets.watch(this::update, applies);
    }

    /** The title of the view that the user chose last. */
    public final StringProperty chosen() {
        return chosen;
    }

    public final boolean has(String title) {
        return views.containsKey(title);
    }

    /** Gives the keyboard's focus to the view that is showing. */
    public final void focusView() {
        Node view = getCenter();
        if (view != null) {
            applyCss();
            Objects.requireNonNullElse(view.lookup(".takes-focus"), view).requestFocus();
        }
    }

    private void update() {
        View wanted = views.get(chosen.get());
        View shown = wanted != null && wanted.applies.getValue()
                ? wanted
                : views.values().stream()
                        .filter(view -> view.applies.getValue())
                        .findFirst()
                        .orElse(null);
        long offered =
                views.values().stream().filter(view -> view.applies.getValue()).count();
        for (View view : views.values()) {
            view.button.setVisible(offered > 1 && view.applies.getValue());
            view.button.setSelected(view == shown);
        }
        setCenter(shown == null ? null : shown.node());
    }
}
