package org.atomscope.desktop.record;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.MenuButton;
import org.atomscope.capture.format.CaptureFile;
import org.atomscope.capture.format.Inputs;
import org.atomscope.capture.live.Probe;
import org.atomscope.capture.runner.Run;
import org.atomscope.desktop.console.ConsoleModel;
import org.atomscope.desktop.console.ConsolePane;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Producer;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The Record menu, and what its dialogs start. */
public final class Recordings {
    private static final Command.Heading RECORD = Command.Heading.RECORD;

    private Recordings() {}

    private interface Starter {
        Producer start(Path capture) throws IOException;
    }

    private record Started(Path capture, Producer producer) {}

    /** How the recording in a tab was started, if it was started in this window. */
    private static final class Origin {
        private final ObjectProperty<@Nullable Runnable> start = new SimpleObjectProperty<>();

        static ObjectProperty<@Nullable Runnable> of(Session session) {
            return session.part(Origin.class, unused -> new Origin()).start;
        }
    }

    /** Returns the toolbar's button for the three ways to record. */
    public static Node install(Workspace workspace) {
        List<Command> ways = List.of(
                new Command(RECORD, "Record a Host…", () -> askHost(workspace)).shortcut("Shortcut+N"),
                new Command(RECORD, "Run Plugins…", () -> askPlugins(workspace)).shortcut("Shortcut+P"),
                new Command(RECORD, "Attach to a Host…", () -> askProcess(workspace)).shortcut("Shortcut+Shift+A"));
        MenuButton button = new MenuButton("Record", Widgets.icon(Feather.DISC, "recording"));
        button.getStyleClass().add("flat");
        ways.forEach(workspace::add);
        ways.forEach(way -> way.addTo(button.getItems(), false));
        Command stop = workspace
                .command(RECORD, "Stop", Session::stop)
                .shortcut("Shortcut+Shift+X")
                .icon(Feather.SQUARE)
                .startsGroup()
                .enabledWhen(workspace.when(session -> session.producer().isNotNull()));
        workspace.add(stop);
        Command again = workspace
                .command(RECORD, "Record Again", Recordings::again)
                .shortcut("Shortcut+R")
                .icon(Feather.ROTATE_CW)
                .enabledWhen(workspace.when(session -> Origin.of(session).isNotNull()));
        workspace.add(again);
        workspace.add(workspace.command(RECORD, "Clear", Recordings::clear).shortcut("Shortcut+Shift+Delete"));
        ConsolePane.install(workspace, again);
        workspace.add(
                new Command(RECORD, "Launch a Host for Later…", () -> HostDialog.launch(workspace)).startsGroup());
        workspace.add(new Command(
                RECORD,
                "Install the Probe",
                () -> workspace
                        .background()
                        .start(
                                "Installing the probe",
                                job -> Probe.install(),
                                bundle -> workspace.notice("The probe is in " + bundle + "."))));
        Stream.of(Sample.values())
                .forEach(sample -> workspace.add(
                        new Command(Command.Heading.HELP, "Sample: " + sample.title(), () -> run(workspace, sample))));
        return Widgets.row(button, stop.button(true));
    }

    public static void askHost(Workspace workspace) {
        HostDialog.record(workspace);
    }

    public static void askPlugins(Workspace workspace) {
        new RunDialog(workspace).show();
    }

    public static void askProcess(Workspace workspace) {
        HostChooser.choose(
                workspace,
                "Attach",
                host -> start(
                        workspace, Text.printable(host.name()), true, capture -> HostRecording.attach(host, capture)));
    }

    /** A sample can be run again at any time, so closing it asks nothing. */
    public static void run(Workspace workspace, Sample sample) {
        start(
                workspace,
                sample.title(),
                false,
                capture -> new PluginRun("the example plugins", sample.start(capture), true));
    }

    static void run(Workspace workspace, String title, Run run, @Nullable Path input) {
        start(workspace, title, true, capture -> {
            if (input != null) {
                try (CaptureFile imported = Inputs.asCapture(input)) {
                    return new PluginRun(title, run.input(imported.path()).start(capture), false);
                }
            }
            return new PluginRun(title, run.start(capture), false);
        });
    }

    static void record(Workspace workspace, ProcessBuilder host, boolean heap) {
        String name = Text.printable(new File(host.command().get(0)).getName());
        start(
                workspace,
                name,
                true,
                capture -> HostRecording.start(host, heap, capture, workspace.temporaryFile("output.txt")));
    }

    /** The new recording gets a tab of its own, once this one has let go of its host and sound card. */
    private static void again(Session session) {
        Runnable start = Objects.requireNonNull(Origin.of(session).get());
        session.stop();
        Widgets.once(session.producer().map(unused -> false).orElse(true), start);
    }

    /** Hides the rows and the console's lines so far. The capture keeps them. */
    private static void clear(Session session) {
        long first = session.analysis().extent().get().end();
        ConsoleModel.of(session).clear();
        ShownRows.of(session)
                .source()
                .set(new ShownRows.Criterion("since record " + first, record -> record.number() >= first, false));
    }

    private static void start(Workspace workspace, String title, boolean precious, Starter starter) {
        workspace
                .background()
                .start(
                        "Starting " + title,
                        job -> {
                            Path capture = workspace.temporaryFile(title + ".atomscope");
                            Producer producer = starter.start(capture);
                            if (job.isCancelled()) {
                                producer.stop();
                                producer.await();
                            }
                            job.checkCancelled();
                            return new Started(capture, producer);
                        },
                        started -> workspace.openMade(started.capture(), title, started.producer(), session -> {
                            session.unsaved().set(precious);
                            Origin.of(session).set(() -> start(workspace, title, precious, starter));
                            session.producer().addListener((unused, before, now) -> {
                                if (now == null
                                        && session.capture()
                                                .catalog()
                                                .instances()
                                                .isEmpty()) {
                                    session.unsaved().set(false);
                                    Selection.of(session).showPane(ConsolePane.TITLE);
                                }
                            });
                        }));
    }
}
