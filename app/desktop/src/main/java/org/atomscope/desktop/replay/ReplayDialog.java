package org.atomscope.desktop.replay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.atomscope.capture.Failures;
import org.atomscope.capture.edit.Edits;
import org.atomscope.desktop.edit.EditModel;
import org.atomscope.desktop.plugin.PluginChooser;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Choices;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.FileField;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.filter.Filter;
import org.atomscope.model.filter.FilterException;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Instance;
import org.jspecify.annotations.Nullable;

/** Asks what to replay, to which plugin, and where to stop. */
final class ReplayDialog {
    private final Workspace workspace;
    private final Session session;
    private final GridPane form = Choices.form();
    private final Edits edits;
    private final @Nullable RecordRange range;
    private final ComboBox<Instance> instance;
    private final TextField plugin = new TextField();
    private final TextField preset = new TextField();
    private final TextField filter = new TextField();
    private final CheckBox withEdits = new CheckBox("With the edits");
    private final CheckBox onlySelection = new CheckBox("Only the selected records");
    private final CheckBox onFinding = new CheckBox("Pause at each new warning or error");
    private final CheckBox paused = new CheckBox("Start paused, to go a cycle at a time");

    ReplayDialog(Workspace workspace, Session session) {
        this.workspace = workspace;
        this.session = session;
        this.edits = EditModel.of(session).edits().get();
        RecordRange selected = session.cursor().range().get();
        Row row = session.row().get();
        boolean onInput =
                row != null && row.record().event() != null && row.record().direction() == Direction.IN;
        this.range =
                selected == null && row != null && onInput ? new RecordRange(row.number(), row.number()) : selected;
        Catalog catalog = session.capture().catalog();
        List<Instance> instances = new ArrayList<>(catalog.instances());
        if (instances.size() != 1) {
            instances.add(0, catalog.instance(0));
        }
        this.instance = Choices.box(instances, each -> each.number() == 0 ? "Every plugin" : Names.of(each, catalog));
        withEdits.setSelected(!edits.isEmpty());
        onlySelection.setSelected(selected != null);
    }

    /** Whether the capture leaves it open which plugin its events are for, as an import may. */
    static boolean needsPlugin(Session session) {
        return session.capture().catalog().instances().stream()
                .allMatch(each -> each.uri().isEmpty());
    }

    void show(Consumer<ReplayRequest> accepted) {
        layOut();
        StringBinding problem =
                Bindings.createStringBinding(this::problem, filter.textProperty(), plugin.textProperty());
        Label remark = Choices.add(form, "", "replay-remark", Widgets.paragraph("", "muted"));
        remark.textProperty()
                .bind(Bindings.when(problem.isEmpty())
                        .then("Cycle lengths, controls and restored state are as recorded. Audio input is silence.")
                        .otherwise(problem));
        remark.setMinHeight(40);
        Dialogs.show(
                Dialogs.form(workspace.window(), "Replay", form, "Replay", problem.isEmpty()),
                () -> accepted.accept(request()));
    }

    private void layOut() {
        Choices.add(form, "Inputs of", "replay-instance", instance);
        if (!edits.isEmpty()) {
            withEdits.setText("With the edits (" + edits.summary() + ")");
            Choices.add(form, "", "replay-edits", withEdits);
        }
        if (range != null) {
            onlySelection.setText(
                    range.first() == range.last()
                            ? "Only record " + range.first()
                            : "Only the selection, records " + range.first() + " to " + range.last());
            Choices.add(form, "", "replay-selection", onlySelection);
        }
        plugin.setPromptText(
                needsPlugin(session)
                        ? "A URI, a bundle or a build folder"
                        : "The same; or a URI, a bundle or a build folder");
        plugin.getStyleClass().add("takes-focus");
        Widgets.onDrop(form, path -> plugin.setText(path.toString()));
        addWithChooser(
                "To plugin",
                "replay-plugin",
                plugin,
                () -> PluginChooser.choose(workspace, "Replay to", "", chosen -> plugin.setText(chosen.name())));
        preset.setPromptText("A state file to restore first");
        addWithChooser("Preset", "replay-preset", preset, () -> {
            Path file = workspace.chooseFile("Restore a preset");
            if (file != null) {
                preset.setText(file.toString());
            }
        });
        filter.setPromptText("A filter, such as dir == out && midi.note > 100");
        Choices.add(form, "Pause on", "replay-filter", filter);
        Choices.add(form, "", "replay-finding", onFinding);
        Choices.add(form, "", "replay-paused", paused);
    }

    private void addWithChooser(String name, String id, TextField field, Runnable choose) {
        HBox.setHgrow(Widgets.named(field, id, name), Priority.ALWAYS);
        Choices.add(form, name, id + "-row", Widgets.row(field, Widgets.button("Choose…", choose)));
    }

    private String problem() {
        if (plugin.getText().isBlank() && needsPlugin(session)) {
            return "This file does not say which plugin its events are for. Choose one.";
        }
        try {
            Filter.parse(filter.getText());
            return "";
        } catch (FilterException e) {
            return "The filter cannot be read: " + Failures.describe(e);
        }
    }

    private ReplayRequest request() {
        return new ReplayRequest(
                withEdits.isSelected() ? edits : Edits.NONE,
                onlySelection.isSelected() ? range : null,
                instance.getValue().number(),
                plugin.getText().isBlank() ? null : FileField.expand(plugin.getText()),
                preset.getText().isBlank() ? null : Path.of(preset.getText().strip()),
                filter.getText(),
                onFinding.isSelected(),
                paused.isSelected());
    }
}
