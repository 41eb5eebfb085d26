package org.atomscope.desktop.edit;

import java.util.List;
import java.util.Locale;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.finding.Severity;

/** Changes the atom of a draft as a tree, as Turtle or as bytes. Each of the three follows the others. */
public final class AtomForm extends BorderPane {
    private final SlotTree tree;
    private final ToggleGroup modes = new ToggleGroup();

    /** The controls of {@code lead} stand at the start of its top bar. */
    public AtomForm(Workspace workspace, EventDraft draft, Node... lead) {
        ValueEditors editors = new ValueEditors(workspace, draft::knownUris);
        tree = new SlotTree(workspace, draft, editors);
        HBox structure =
                Widgets.row(new StructureActions(draft, tree, editors).buttons().toArray(Node[]::new));
        structure.setSpacing(0);
        TextEditor turtle = new TextEditor(draft, EventDraft.Form.TURTLE);
        TextEditor bytes = new TextEditor(draft, EventDraft.Form.BYTES);
        Label hint = Widgets.label("", "muted");
        Label problem = Widgets.named(Widgets.paragraph("", "problem"), "edit-problem", "");
        problem.textProperty().bind(draft.problem());
        problem.setGraphic(Widgets.icon(Severity.WARNING));
        HBox switches = new HBox(
                mode("Tree", "left-pill", tree, "Enter changes a value, Shift+Enter its type, F2 its key."),
                mode("Turtle", "center-pill", turtle, "Sizes and padding are worked out for you."),
                mode("Bytes", "right-pill", bytes, "Header first. Taken as they are, even if malformed."));
        hint.textProperty().bind(modes.selectedToggleProperty().map(mode -> ((Control) mode).getAccessibleHelp()));
        HBox top = Widgets.bar(lead);
        top.getChildren().addAll(Widgets.spacer(), switches);
        HBox bottom = Widgets.bar(
                Widgets.shownWhen(draft.problem().isEmpty(), hint),
                Widgets.shownWhen(draft.problem().isNotEmpty(), problem),
                Widgets.spacer(),
                Widgets.shownWhen(centerProperty().isEqualTo(tree), structure),
                applyButton(turtle),
                applyButton(bytes));
        setTop(top);
        setBottom(bottom);
        setMinSize(0, 0);
        getStyleClass().add("atom-form");
        Widgets.addStyles(this, AtomForm.class, "edit.css");
        modes.selectedToggleProperty().addListener((unused, before, now) -> {
            if (now == null) {
                before.setSelected(true);
            } else {
                setCenter((Node) now.getUserData());
            }
        });
        modes.getToggles().get(0).setSelected(true);
    }

    /** Takes over what is still being typed. False if that is refused; the form then says why. */
    public boolean commitTyped() {
        if (getCenter() instanceof TextEditor text) {
            text.apply();
            return !text.typed().getValue();
        }
        if (tree.getEditingCell() != null && tree.lookup("#value-editor") instanceof TextField field) {
            field.fireEvent(new ActionEvent());
            return tree.getEditingCell() == null;
        }
        return true;
    }

    /** Shows the tree, and starts to change the value at a path if it has one. */
    void edit(List<Integer> path) {
        modes.getToggles().get(0).setSelected(true);
        tree.select(path);
        tree.requestFocus();
        if (!path.isEmpty()) {
            tree.editValue();
        }
    }

    private ToggleButton mode(String name, String style, Region view, String help) {
        ToggleButton button = new ToggleButton(name);
        button.setId("mode-" + name.toLowerCase(Locale.ROOT));
        button.getStyleClass().add(style);
        button.setMinWidth(USE_PREF_SIZE);
        button.setAccessibleHelp(help);
        button.setToggleGroup(modes);
        button.setUserData(view);
        view.setMinHeight(0);
        return button;
    }

    private Button applyButton(TextEditor editor) {
        Button button = Widgets.button("Apply (Ctrl+Enter)", editor::apply);
        button.setFocusTraversable(false);
        button.disableProperty().bind(editor.typed().map(typed -> !typed));
        return Widgets.shownWhen(centerProperty().isEqualTo(editor), button);
    }
}
