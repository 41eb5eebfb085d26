package org.atomscope.desktop.start;

import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.atomscope.capture.NativeFiles;
import org.atomscope.desktop.files.FileCommands;
import org.atomscope.desktop.files.RecentFiles;
import org.atomscope.desktop.record.Recordings;
import org.atomscope.desktop.record.Sample;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.workbench.Workbench;
import org.atomscope.model.Text;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The workbench, the ways to record, recent files and samples. */
public final class StartPage extends ScrollPane {
    private static final int MAX_RECENT = 6;
    private static final double WIDTH = 900;

    public StartPage(Workspace workspace) {
        HBox ways = new HBox(
                12,
                card(
                        Feather.TOOL,
                        "Open your plugin",
                        "Play a build folder, test it, and see what each rebuild changes.",
                        () -> Workbench.ask(workspace)),
                card(
                        Feather.MONITOR,
                        "Record a host",
                        "Start Ardour, jalv or any other host, and watch its plugins.",
                        () -> Recordings.askHost(workspace)),
                card(
                        Feather.LINK,
                        "Attach to a host",
                        "Listen in on a running host, and let go again.",
                        () -> Recordings.askProcess(workspace)));
        ways.setDisable(!NativeFiles.available());
        VBox recent = new VBox(6);
        VBox samples = new VBox(6, Widgets.label("Samples", "heading"));
        Stream.of(Sample.values())
                .forEach(sample -> samples.getChildren()
                        .add(entry(sample.title(), sample.description(), () -> Recordings.run(workspace, sample))));
        samples.setDisable(ways.isDisable());
        Stream.of(recent, samples).forEach(column -> column.setPrefWidth(WIDTH / 2));
        VBox page = new VBox(
                18,
                new VBox(
                        2,
                        Widgets.label("Atomscope", "title"),
                        Widgets.paragraph(
                                ways.isDisable()
                                        ? "This build has no tap and no runner. It opens captures, but cannot record."
                                        : "Play an LV2 plugin, see its messages and what it holds, and find its bugs at their lines.",
                                "muted")),
                ways,
                new HBox(24, recent, samples));
        page.setMaxSize(WIDTH, USE_PREF_SIZE);
        StackPane centered = new StackPane(page);
        centered.setPadding(new Insets(24));
        setContent(centered);
        setFitToWidth(true);
        setFitToHeight(true);
        setId("start");
        Widgets.watchWhileShown(this, () -> {
            fill(recent, workspace);
            Platform.runLater(ways.getChildren().get(0)::requestFocus);
        });
    }

    private static void fill(VBox recent, Workspace workspace) {
        recent.getChildren()
                .setAll(
                        Widgets.label("Files", "heading"),
                        entry(
                                "Open…",
                                "or drop a build folder, capture, MIDI file or preset here",
                                () -> FileCommands.open(workspace)));
        RecentFiles.list(workspace.settings()).stream()
                .limit(MAX_RECENT)
                .forEach(file -> recent.getChildren()
                        .add(entry(
                                Text.printable(String.valueOf(file.getFileName())),
                                Text.printable(String.valueOf(file.getParent())),
                                () -> workspace.open(file))));
    }

    private static Node entry(String name, String remark, Runnable action) {
        Hyperlink link = Widgets.link(Text.shorten(name, 40), action);
        link.setMinWidth(USE_PREF_SIZE);
        return Widgets.row(link, Widgets.label(remark, "muted"));
    }

    private static Node card(Ikon icon, String title, String description, Runnable action) {
        Button card = Widgets.button("", action);
        Label heading = Widgets.label(title, "heading");
        heading.setGraphic(Widgets.icon(icon, "accented"));
        Label text = Widgets.paragraph(description, "muted");
        text.setPrefWidth(WIDTH / 3 - 44);
        card.setGraphic(new VBox(6, heading, text));
        card.setAccessibleText(title);
        card.getStyleClass().add("way");
        card.setMinWidth(0);
        card.setPrefHeight(96);
        card.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(card, Priority.ALWAYS);
        return card;
    }
}
