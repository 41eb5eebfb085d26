package org.atomscope.desktop.source;

import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.record.StackEntry;

/** An excerpt with its line marked. A double click on any line opens the editor there. */
public final class SourceView extends VBox {
    public SourceView(StackEntry.Frame frame, Excerpt excerpt, SourceEditor editor) {
        getStyleClass().add("source");
        setMinWidth(0);
        int digits = Integer.toString(excerpt.first() + excerpt.lines().size()).length();
        for (int i = 0; i < excerpt.lines().size(); i++) {
            int number = excerpt.first() + i;
            String text = Integer.toString(number);
            Label gutter = Widgets.label(
                    (number == frame.line() ? "▶ " : "  ") + " ".repeat(digits - text.length()) + text,
                    "mono",
                    "muted");
            gutter.setMinWidth(USE_PREF_SIZE);
            Label code = Widgets.label(excerpt.lines().get(i), "mono");
            Widgets.explain(code, code.getText());
            HBox line = new HBox(gutter, code);
            line.getStyleClass().add(number == frame.line() ? "source-mark" : "source-line");
            line.setOnMouseClicked(event -> {
                if (event.getClickCount() == 2) {
                    editor.open(frame, number);
                }
            });
            getChildren().add(line);
        }
        if (!excerpt.remark().isEmpty()) {
            getChildren().add(Widgets.paragraph(excerpt.remark(), "muted", "source-remark"));
        }
    }
}
