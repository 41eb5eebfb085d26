package org.atomscope.desktop.inspector;

import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.atomscope.desktop.widget.Widgets;

/** The parts that the inspector's pages share. */
final class Pages {
    private Pages() {}

    static HBox heading(Node... children) {
        HBox heading = Widgets.bar(children);
        heading.getStyleClass().add("page-heading");
        return heading;
    }

    static ScrollPane scrolling(Node... children) {
        VBox page = new VBox(children);
        page.getStyleClass().add("details");
        page.setMinWidth(0);
        ScrollPane scroll = new ScrollPane(page);
        scroll.setFitToWidth(true);
        scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return scroll;
    }
}
