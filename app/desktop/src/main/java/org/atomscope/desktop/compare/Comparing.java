package org.atomscope.desktop.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javafx.application.Platform;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.GridPane;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.Inputs;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Overlay;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Choices;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.diff.DiffOptions;
import org.jspecify.annotations.Nullable;

/** Opens comparisons. */
public final class Comparing {
    /** Something to compare with; opening it may be slow. */
    private record Candidate(String name, @Nullable Callable<CompareModel.Side> open) {}

    private Comparing() {}

    public static void install(Workspace workspace) {
        workspace.add(workspace
                .command(Command.Heading.REPLAY, "Compare with…", session -> ask(workspace, session))
                .shortcut("Shortcut+K"));
    }

    /** Compares two captures as they were recorded, without their edits, in a new tab. */
    public static void open(Workspace workspace, Session left, Session right, DiffOptions options) {
        open(workspace, recorded(left), recorded(right), options);
    }

    /** Compares two capture files in a new tab. */
    public static void open(
            Workspace workspace, String leftTitle, Path left, String rightTitle, Path right, DiffOptions options) {
        open(
                workspace,
                () -> new CompareModel.Side(leftTitle, Capture.open(left, leftTitle), null),
                () -> new CompareModel.Side(rightTitle, Capture.open(right, rightTitle), null),
                options);
    }

    private static void ask(Workspace workspace, Session session) {
        List<Candidate> candidates = new ArrayList<>();
        for (Session other : workspace.sessions()) {
            Overlay edits = other.overlay().get();
            if (other != session) {
                candidates.add(new Candidate(other.title().get(), recorded(other)));
            }
            if (edits != null) {
                String title = other.title().get() + " (edited)";
                candidates.add(new Candidate(title, () -> edited(workspace, other, edits, title)));
            }
        }
        if (candidates.isEmpty()) {
            compareWithFile(workspace, session);
            return;
        }
        candidates.add(new Candidate("A file…", null));
        GridPane form = Choices.form();
        Choices.add(form, "A", "compare-a", Widgets.label(session.title().get()));
        ComboBox<Candidate> other = Choices.add(form, "B", "compare-b", Choices.box(candidates, Candidate::name));
        other.getStyleClass().add("takes-focus");
        Dialogs.show(
                Dialogs.form(
                        workspace.window(),
                        "Compare",
                        form,
                        "Compare",
                        other.valueProperty().isNotNull()),
                () -> {
                    Callable<CompareModel.Side> chosen = other.getValue().open();
                    if (chosen == null) {
                        compareWithFile(workspace, session);
                    } else {
                        open(workspace, recorded(session), chosen, DiffOptions.EXACT);
                    }
                });
    }

    private static void compareWithFile(Workspace workspace, Session session) {
        Path file = workspace.chooseFile("Compare with");
        if (file != null) {
            String title = Text.printable(String.valueOf(file.getFileName()));
            open(
                    workspace,
                    recorded(session),
                    () -> new CompareModel.Side(title, Inputs.open(file), null),
                    DiffOptions.EXACT);
        }
    }

    private static Callable<CompareModel.Side> recorded(Session session) {
        String title = session.title().get();
        return () -> new CompareModel.Side(title, Capture.open(session.file(), title), session);
    }

    private static CompareModel.Side edited(Workspace workspace, Session session, Overlay edits, String title)
            throws IOException {
        Path file = workspace.temporaryFile("edited.atomscope");
        try {
            edits.write(session.capture(), file);
            return new CompareModel.Side(title, Capture.open(file, title), null);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private static void open(
            Workspace workspace,
            Callable<CompareModel.Side> left,
            Callable<CompareModel.Side> right,
            DiffOptions options) {
        workspace.background().start("Opening the comparison", job -> openBoth(left, right), sides -> {
            CompareModel model = new CompareModel(sides.get(0), sides.get(1), options, workspace.background());
            CompareView view = new CompareView(workspace, model);
            workspace.openTab(sides.get(0).title() + " ↔ " + sides.get(1).title(), view, model::close);
            Platform.runLater(view::focusRows);
        });
    }

    private static List<CompareModel.Side> openBoth(Callable<CompareModel.Side> left, Callable<CompareModel.Side> right)
            throws Exception {
        CompareModel.Side first = left.call();
        try {
            return List.of(first, right.call());
        } catch (Exception e) {
            first.capture().close();
            throw e;
        }
    }
}
