package org.atomscope.desktop.filter;

import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.TextFieldSkin;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.shape.Rectangle;
import org.atomscope.desktop.rows.Folding;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.filter.FilterException;
import org.controlsfx.control.textfield.CustomTextField;
import org.kordamp.ikonli.feather.Feather;

/** The filter of one capture. It takes effect when the typing pauses. */
public final class FilterBar extends HBox {
    private static final int PAUSE_MILLIS = 350;

    private final FilterModel model;
    private final FilterLibrary library;
    private final Workspace workspace;
    private final CustomTextField field = Widgets.named(new CustomTextField(), "filter", "Filter");
    private final Rectangle underline = new Rectangle();
    private final Suggestions suggestions;

    public FilterBar(Workspace workspace, Session session) {
        this.workspace = workspace;
        this.model = FilterModel.of(session);
        this.library = new FilterLibrary(workspace, model);
        this.suggestions = new Suggestions(field, session);
        ShownRows shown = ShownRows.of(session);
        getStyleClass().addAll("pane-bar", "filter-bar");
        setViewOrder(-1);
        field.setLeft(Widgets.icon(Feather.FILTER, "muted"));
        field.setPromptText("Filter: text, or otype == patch:Set (Ctrl+F)");
        field.textProperty().bindBidirectional(model.typed());
        field.addEventFilter(KeyEvent.KEY_PRESSED, this::key);
        field.addEventFilter(KeyEvent.KEY_TYPED, event -> {
            boolean printable = event.getCharacter().chars().anyMatch(c -> !Character.isISOControl(c) || c == '\b');
            if (printable && !event.isShortcutDown()) {
                Platform.runLater(suggestions::suggest);
            }
        });
        setHgrow(field, Priority.ALWAYS);
        PauseTransition pause = new PauseTransition(javafx.util.Duration.millis(PAUSE_MILLIS));
        pause.setOnFinished(event -> model.apply());
        model.typed().addListener((unused, before, now) -> pause.playFromStart());
        underline.setManaged(false);
        underline.setId("filter-underline");
        Label status = Widgets.label("", "filter-status");
        status.setId("filter-status");
        Widgets.watch(
                () -> {
                    status.setText(model.status());
                    Widgets.flag(status, "error", model.mistake().get() != null && !suggestions.isVisible());
                    requestLayout();
                },
                model.mistake(),
                suggestions.visibleProperty(),
                shown.revision());
        CheckBox hide = Widgets.named(new CheckBox("Hide others"), "hide-others", "Hide the records that do not match");
        hide.selectedProperty().bindBidirectional(shown.hidesOthers());
        hide.setMinWidth(USE_PREF_SIZE);
        getChildren()
                .addAll(
                        source(shown),
                        field,
                        status,
                        Widgets.shownWhen(shown.filter().isNotNull(), hide),
                        fold(shown, "set-up", "set-up", shown::setUpCount, Folding::setUp, Folding::withSetUp),
                        fold(shown, "repeats", "repeated", shown::repeatCount, Folding::repeats, Folding::withRepeats),
                        library.button(),
                        underline,
                        suggestions);
    }

    /** Says that a source is chosen, and undoes that. */
    private static Node source(ShownRows shown) {
        Button button = Widgets.button("", () -> shown.source().set(null));
        button.textProperty().bind(shown.source().map(source -> "Only " + Text.shorten(source.name(), 24)));
        button.setGraphic(Widgets.icon(Feather.X));
        button.setContentDisplay(ContentDisplay.RIGHT);
        return Widgets.shownWhen(shown.source().isNotNull(), button);
    }

    /** Counts the records of one sort that the list folds away, and shows them while it is pressed. */
    private static Node fold(
            ShownRows shown,
            String id,
            String word,
            LongSupplier count,
            Predicate<Folding> folded,
            BiFunction<Folding, Boolean, Folding> change) {
        ToggleButton button = Widgets.named(new ToggleButton(), id, "Show " + word + " records");
        button.getStyleClass().addAll("flat", "chip");
        button.setMinWidth(USE_PREF_SIZE);
        button.setTooltip(new Tooltip("Show or fold the " + word + " records"));
        button.setOnAction(
                event -> shown.folding().set(change.apply(shown.folding().get(), !button.isSelected())));
        button.managedProperty().bind(button.visibleProperty());
        Widgets.watch(
                () -> {
                    boolean open = !folded.test(shown.folding().get());
                    button.setSelected(open);
                    button.setText(Text.grouped(count.getAsLong()) + " " + word);
                    button.setVisible(count.getAsLong() > 0);
                },
                shown.revision(),
                shown.folding());
        button.graphicProperty()
                .bind(button.selectedProperty().map(open -> Widgets.icon(open ? Feather.EYE : Feather.EYE_OFF)));
        return button;
    }

    private void key(KeyEvent event) {
        if (suggestions.takeKey(event)) {
            event.consume();
            return;
        }
        KeyCode key = event.getCode();
        if (key == KeyCode.DOWN || (key == KeyCode.SPACE && event.isControlDown())) {
            suggestions.suggest();
        } else if (key == KeyCode.ESCAPE || key == KeyCode.ENTER) {
            suggestions.close();
            if (key == KeyCode.ESCAPE) {
                field.clear();
            }
            if (model.apply()) {
                library.remember();
                workspace.focus("#records");
            }
        } else {
            if (key.isNavigationKey()) {
                suggestions.close();
            }
            return;
        }
        event.consume();
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        FilterException mistake = model.mistake().get();
        int length = field.getLength();
        underline.setVisible(mistake != null && length > 0);
        if (mistake != null && length > 0 && field.getSkin() instanceof TextFieldSkin skin) {
            field.layout();
            Rectangle2D first = skin.getCharacterBounds(Math.min(mistake.start(), length));
            Rectangle2D behind = skin.getCharacterBounds(Math.min(mistake.end(), length));
            double from = Math.max(0, Math.min(first.getMinX(), field.getWidth() - 8));
            underline.setX(field.getLayoutX() + from);
            underline.setY(field.getLayoutY() + field.getHeight() - 5);
            underline.setWidth(Math.max(8, Math.min(behind.getMinX(), field.getWidth()) - from));
            underline.setHeight(2);
        }
    }
}
