package org.atomscope.desktop.widget;

import javafx.application.Platform;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import org.atomscope.desktop.session.Settings;
import org.jspecify.annotations.Nullable;

/** Remembers where the user put the dividers. */
public final class Layouts {
    private Layouts() {}

    /**
     * Only a drag counts: a divider also moves while a window is first laid out.
     *
     * @return puts the divider back, for when the items have changed
     */
    public static Runnable remember(SplitPane split, Settings settings, String name, double usual) {
        String key = "divider." + name;
        Runnable place = () -> split.setDividerPosition(0, Math.max(0.03, Math.min(0.97, settings.number(key, usual))));
        place.run();
        (split.getOrientation() == Orientation.HORIZONTAL ? split.widthProperty() : split.heightProperty())
                .addListener((unused, before, now) -> Platform.runLater(place));
        split.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> {
            if (event.getTarget() instanceof Node target && isDivider(target, split)) {
                settings.put(key, split.getDividerPositions()[0]);
            }
        });
        return place;
    }

    private static boolean isDivider(@Nullable Node node, SplitPane split) {
        return node != null
                && (node.getStyleClass().contains("split-pane-divider")
                        ? node.getParent() == split
                        : isDivider(node.getParent(), split));
    }
}
