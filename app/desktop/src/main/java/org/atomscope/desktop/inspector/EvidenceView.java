package org.atomscope.desktop.inspector;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.source.Excerpt;
import org.atomscope.desktop.source.SourceEditor;
import org.atomscope.desktop.source.SourceView;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.record.StackEntry;
import org.atomscope.model.record.internal.StackSites;
import org.jspecify.annotations.Nullable;

/** The message, and below it each call with its source and its stack: side by side where there is room. */
final class EvidenceView extends VBox {
    private static final double COLUMN = 380;
    private static final double LABEL = 64;
    private static final int MAX_FRAMES = 24;

    private final Session session;
    private final SourceEditor editor;
    private final GridPane grid = new GridPane();
    private List<Node> places = List.of();
    private @Nullable Evidence shown;

    EvidenceView(Workspace workspace, Session session) {
        super(4);
        this.session = session;
        this.editor = new SourceEditor(workspace);
        grid.setHgap(14);
        grid.setVgap(8);
        setMinWidth(0);
        widthProperty().addListener((unused, before, now) -> Platform.runLater(this::arrange));
    }

    void show(@Nullable Evidence evidence) {
        if (Objects.equals(evidence, shown)) {
            return;
        }
        shown = evidence;
        getChildren().clear();
        grid.getChildren().clear();
        grid.getColumnConstraints().clear();
        places = evidence == null
                ? List.of()
                : evidence.places().stream().map(this::place).toList();
        Evidence.Message message = evidence == null ? null : evidence.message();
        if (message != null) {
            getChildren()
                    .add(Widgets.named(
                            row(message.label(), message.record(), Widgets.label(message.text())),
                            "cause",
                            message.label()));
        }
        if (!places.isEmpty()) {
            getChildren().add(grid);
        }
        arrange();
    }

    private void arrange() {
        int columns = Math.max(1, Math.min(places.size(), (int) (getWidth() / COLUMN)));
        if (columns == grid.getColumnConstraints().size()) {
            return;
        }
        grid.getChildren().clear();
        ColumnConstraints share = new ColumnConstraints();
        share.setPercentWidth(100.0 / columns);
        grid.getColumnConstraints().setAll(Collections.nCopies(columns, share));
        for (int i = 0; i < places.size(); i++) {
            grid.add(places.get(i), i % columns, i / columns);
        }
    }

    private Node place(Evidence.Place place) {
        VBox box = new VBox(2);
        box.setMinWidth(0);
        box.setId(place.label().replace(' ', '-'));
        Excerpt excerpt = place.excerpt();
        if (excerpt == null) {
            box.getChildren().add(row(place.label(), place.record(), Widgets.label(place.text())));
            return box;
        }
        StackEntry.Frame site = StackSites.site(place.stack());
        box.getChildren()
                .addAll(row(place.label(), place.record(), editor.link(site)), new SourceView(site, excerpt, editor));
        if (!place.text().isEmpty()) {
            box.getChildren().add(Widgets.label(place.text(), "muted", "small"));
        }
        if (place.stack().size() > 1) {
            VBox stack = new VBox();
            stack.getStyleClass().add("small");
            place.stack().stream()
                    .limit(MAX_FRAMES)
                    .forEach(frame ->
                            stack.getChildren().add(Widgets.row(Widgets.label("at", "muted"), editor.link(frame))));
            box.getChildren().add(stack);
        }
        return box;
    }

    private HBox row(String label, long record, Node text) {
        Label name = Widgets.label(Text.printable(label), "muted");
        name.setMinWidth(USE_PREF_SIZE);
        name.setPrefWidth(label.length() > 9 ? USE_COMPUTED_SIZE : LABEL);
        HBox row = Widgets.row(name);
        if (record >= 0) {
            Hyperlink link =
                    Widgets.link("#" + record, () -> Selection.of(session).jump(record));
            link.setMinWidth(USE_PREF_SIZE);
            row.getChildren().add(link);
        }
        row.getChildren().add(text);
        row.setSpacing(8);
        return row;
    }
}
