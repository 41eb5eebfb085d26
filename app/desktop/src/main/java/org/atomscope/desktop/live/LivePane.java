package org.atomscope.desktop.live;

import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Outline;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.state.HeldNote;

/** The tree of live objects, above a keyboard. Enter on a value goes to the record that set it. */
public final class LivePane extends BorderPane {
    private static final String HINT =
            "Properties, objects, the transport and held notes appear here once a message has set them.";

    private final Session session;
    private final LiveModel model;
    private final Outline<LiveLine> tree = Widgets.named(new Outline<>(HINT), "live-objects", "Live objects");
    private final Keyboard keyboard = new Keyboard();

    /** The plugin that was last scrolled to, because the cursor came to one of its records. */
    private int inSight;

    public LivePane(Session session) {
        this.session = session;
        this.model = new LiveModel(session);
        tree.addColumn(
                "Name",
                210,
                LiveLine::name,
                (cell, line) -> Widgets.flag(cell, "heading", line.key().startsWith("plugin ")));
        tree.addColumn("Value", 270, LiveLine::value, (cell, line) -> {
            Widgets.flag(cell, "fresh", line.fresh());
            Widgets.explain(cell, line.value());
        });
        tree.addColumn("Last set by", 120, LiveLine::setBy).getStyleClass().add("accented");
        tree.onActivate(line -> {
            if (line.record() >= 0) {
                session.cursor().jump(line.record());
            }
        });
        setCenter(tree);
        Widgets.watchWhileShown(
                this,
                model::refresh,
                session.cursor().position(),
                session.analysis().progress());
        Widgets.watch(this::show, model.state());
        Widgets.watch(this::showNotes, model.state(), session.row(), tree.selectedLine());
    }

    private void show() {
        LiveModel.State state = model.state().get();
        tree.showLines(state == null ? List.of() : state.lines());
        Row row = session.row().get();
        int instance = row == null || session.cursor().following().get()
                ? inSight
                : row.record().instance().number();
        if (instance != inSight) {
            inSight = instance;
            tree.getRoot().getChildren().stream()
                    .filter(item -> item.getValue().instance() == instance)
                    .forEach(item -> tree.scrollTo(tree.getRow(item)));
        }
        boolean waiting = state == null && session.cursor().record() > 0;
        ((Label) tree.getPlaceholder()).setText(waiting ? "The analysis has not reached the cursor yet." : HINT);
    }

    /** Those of the plugin that is selected here, or else of the one at the cursor. */
    private void showNotes() {
        LiveModel.State state = model.state().get();
        LiveLine line = tree.selectedLine().get();
        Row row = session.row().get();
        int instance = line != null
                ? line.instance()
                : row == null ? 0 : row.record().instance().number();
        List<HeldNote> notes = state == null ? List.of() : state.notes().getOrDefault(instance, List.of());
        keyboard.show(notes);
        if (!notes.isEmpty()) {
            setBottom(keyboard);
        }
    }
}
