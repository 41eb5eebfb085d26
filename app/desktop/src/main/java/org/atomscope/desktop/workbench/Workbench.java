package org.atomscope.desktop.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.atomscope.capture.Failures;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.plugin.PluginBuild;
import org.atomscope.capture.plugin.PluginLookup;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.script.Conditions;
import org.atomscope.capture.script.LiveScript;
import org.atomscope.capture.workbench.BuildChanges;
import org.atomscope.capture.workbench.BuildWatch;
import org.atomscope.capture.workbench.KeptBuild;
import org.atomscope.capture.workbench.LiveRun;
import org.atomscope.desktop.live.LiveModel;
import org.atomscope.desktop.plugin.PluginChooser;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.work.Background;
import org.atomscope.desktop.work.Job;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/**
 * One plugin in one tab, over all its builds. Each run has a session of its own, which takes the place of the one
 * before. Use it on the UI thread, unless a method says otherwise.
 */
public final class Workbench {
    private static final long POLL_MILLIS = 100;

    /** Work in the background may still use a build after the next has started. */
    private static final int KEPT_BUILDS = 3;

    private final Workspace workspace;
    private final Background background;
    private final BuildWatch watch;
    private final String name;
    private final ReadOnlyObjectWrapper<BuildReport> report = new ReadOnlyObjectWrapper<>(new BuildReport.None());
    private final BlockingQueue<Restart> requests = new LinkedBlockingQueue<>();
    private final Map<Class<?>, Object> parts = new HashMap<>();

    private final Deque<KeptBuild> builds = new ArrayDeque<>();
    private final List<Path> spentFiles = new ArrayList<>();
    private volatile PlayedRun playing;
    private volatile boolean closed;
    private @Nullable Session session;

    /**
     * A reason to start another run.
     *
     * @param conditions null for the same as before
     * @param keepsSteps false to forget all that the user has done
     */
    private record Restart(boolean newBuild, @Nullable Conditions conditions, boolean keepsSteps) {}

    /** A session's workbench, if it has one. */
    private static final class Link {
        private final ObjectProperty<@Nullable Workbench> workbench = new SimpleObjectProperty<>();
    }

    /** Starts the first run. Not for the UI thread. */
    private Workbench(Workspace workspace, PluginBuild build, Job job) throws IOException, InterruptedException {
        this.workspace = workspace;
        this.background = workspace.background();
        this.watch = new BuildWatch(build);
        KeptBuild first = KeptBuild.of(build);
        builds.add(first);
        PluginDescription plugin = first.description();
        this.name = Text.printable(plugin.name().isEmpty() ? Prefixes.localName(plugin.uri()) : plugin.name());
        try {
            UserSteps steps = new UserSteps(plugin, Conditions.USUAL);
            this.playing = start(first, steps, steps.script(), done -> job.checkCancelled());
        } catch (IOException | InterruptedException | RuntimeException e) {
            first.close();
            throw e;
        }
    }

    public static void install(Workspace workspace) {
        workspace.add(
                new Command(Command.Heading.FILE, "Open a Plugin…", () -> ask(workspace)).shortcut("Shortcut+Shift+P"));
        workspace.addBar(session -> new WorkbenchBar(workspace, session));
        ObservableValue<Boolean> present = workspace.when(session -> of(session).map(unused -> true));
        workspace.add(workspace
                .command(
                        Command.Heading.RECORD,
                        "Run the Plugin Again",
                        session -> Optional.ofNullable(of(session).getValue()).ifPresent(Workbench::runAgain))
                .enabledWhen(present)
                .startsGroup());
        workspace.add(workspace
                .command(
                        Command.Heading.RECORD,
                        "Start the Plugin Afresh",
                        session -> Optional.ofNullable(of(session).getValue()).ifPresent(Workbench::startAfresh))
                .enabledWhen(present));
    }

    /** Asks for a build folder or an installed plugin. */
    public static void ask(Workspace workspace) {
        PluginChooser.choose(workspace, "Open a Plugin", "", choice -> open(workspace, choice.name()));
    }

    /** Runs a plugin in a new tab. */
    public static void open(Workspace workspace, PluginBuild build) {
        workspace
                .background()
                .start(
                        "Starting " + Text.printable(build.uri()),
                        job -> new Workbench(workspace, build, job),
                        Workbench::show);
    }

    /** The same for a URI or a path. Of several plugins there, the user chooses one. */
    public static void open(Workspace workspace, String plugin) {
        workspace
                .background()
                .start(
                        "Looking for " + Text.printable(plugin),
                        job -> PluginLookup.all(Plugins.installed(), plugin),
                        builds -> {
                            if (builds.size() == 1) {
                                open(workspace, builds.get(0));
                            } else {
                                PluginChooser.choose(
                                        workspace, "Open a Plugin", plugin, choice -> open(workspace, choice.name()));
                            }
                        });
    }

    /** Null for a session that is no workbench's. It may be set after the session's view is made. */
    public static ObservableValue<@Nullable Workbench> of(Session session) {
        return session.part(Link.class, unused -> new Link()).workbench;
    }

    /** The plugin's name, safe to print. May be called on any thread. */
    public String name() {
        return name;
    }

    /** The present run, also once it has ended: its build, its script and its capture. May be called on any thread. */
    public LiveRun run() {
        return playing.run();
    }

    /** This workbench's one object of a class, for what must outlive a build, such as a history. */
    public <T> T part(Class<T> type, Supplier<T> make) {
        return type.cast(parts.computeIfAbsent(type, unused -> make.get()));
    }

    ReadOnlyObjectProperty<BuildReport> report() {
        return report.getReadOnlyProperty();
    }

    void dismissReport() {
        report.set(new BuildReport.None());
    }

    void runAgain() {
        requests.add(new Restart(false, null, true));
    }

    void startAfresh() {
        requests.add(new Restart(false, null, false));
    }

    /** May be called on any thread. */
    void restartWith(Conditions conditions) {
        requests.add(new Restart(false, conditions, true));
    }

    private void show() {
        workspace.openMade(run().capture(), name, playing, first -> {
            adopt(first);
            background.run(this::serve);
        });
    }

    private void adopt(Session next) {
        Session old = session;
        session = next;
        next.part(Link.class, unused -> new Link()).workbench.set(this);
        next.onClose(() -> closed |= next.equals(session));
        if (old != null) {
            LiveModel.of(next).continueFrom(LiveModel.of(old));
            next.filter().set(old.filter().get());
        }
    }

    /** Starts one run after another, until the tab is closed. */
    private void serve() throws IOException, InterruptedException {
        try {
            while (!closed) {
                Restart asked = requests.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (asked != null) {
                    restart(asked);
                } else if (watch.hasSettledChange(System.nanoTime())) {
                    restart(new Restart(true, null, true));
                }
            }
        } finally {
            run().stop();
            run().await();
            for (KeptBuild build : builds) {
                build.close();
            }
            deleteSpentFiles();
        }
    }

    /** The old run goes on until the new one has caught up, and stays if that fails. */
    private void restart(Restart reason) throws IOException, InterruptedException {
        PlayedRun old = playing;
        String what = reason.newBuild() ? "Playing the session into the new build" : "Starting the plugin again";
        tell(new BuildReport.Busy(what + "…"));
        try {
            KeptBuild build = reason.newBuild()
                    ? keep(old.run().build().next())
                    : old.run().build();
            Conditions conditions = Objects.requireNonNullElse(
                    reason.conditions(), old.run().script().conditions());
            UserSteps steps = reason.keepsSteps() ? old.steps() : new UserSteps(build.description(), conditions);
            playing = start(build, steps, reason.keepsSteps() ? steps.again(conditions) : steps.script(), done -> {
                if (closed) {
                    throw new CancellationException();
                }
                tell(new BuildReport.Busy(what + ": " + Math.round(100 * done) + "%"));
            });
            steps.switched(build.description());
        } catch (IOException | InputException e) {
            old.steps().switched(null);
            tell(new BuildReport.Refused(Failures.describe(e)));
            return;
        }
        deleteSpentFiles();
        Path before = link(old.run().capture(), "old build.atomscope");
        spentFiles.addAll(List.of(before, old.output()));
        replaceSession(playing);
        old.run().stop();
        old.run().await();
        if (reason.newBuild()) {
            compare(before, old.run().script());
        } else {
            tell(new BuildReport.None());
        }
    }

    private PlayedRun start(KeptBuild build, UserSteps steps, LiveScript script, DoubleConsumer progress)
            throws IOException, InterruptedException {
        Path output = workspace.temporaryFile("output.txt");
        return new PlayedRun(
                this,
                steps,
                LiveRun.start(build, script, workspace.temporaryFile(name + ".atomscope"), output, progress),
                output);
    }

    private KeptBuild keep(KeptBuild build) throws IOException {
        watch.follow(build.build());
        builds.add(build);
        for (Iterator<KeptBuild> oldest = builds.iterator(); builds.size() > KEPT_BUILDS; ) {
            KeptBuild each = oldest.next();
            if (!each.equals(run().build())) {
                each.close();
                oldest.remove();
            }
        }
        return build;
    }

    private void replaceSession(PlayedRun next) throws IOException {
        Capture capture = Capture.open(next.run().capture(), name);
        background.onUi(() -> {
            Session old = session;
            if (closed || old == null) {
                background.run(capture::close);
                return;
            }
            workspace.replace(old, capture, next.run().capture(), next, this::adopt);
            if (session != null && isAboutThisPlugin(workspace.session().getValue())) {
                workspace.show(session);
            }
        });
    }

    /** Whether the tab in front is a result that the new build has outdated, such as a check for leaks or a comparison. */
    private boolean isAboutThisPlugin(@Nullable Session front) {
        return front == null
                || (front.source().get() == null
                        && front.producer().get() == null
                        && front.capture().catalog().instances().stream()
                                .anyMatch(each ->
                                        each.uri().equals(run().build().build().uri())));
    }

    /** The new run goes on and is not cleaned up, so another one gets exactly what the old build had. */
    private void compare(Path before, LiveScript played) throws IOException {
        LiveRun run = run();
        LocalTime time = LocalTime.now(ZoneId.systemDefault());
        Path after = workspace.temporaryFile("new build.atomscope");
        spentFiles.add(after);
        tell(new BuildReport.Busy("The new build is running. Comparing it with the old one…"));
        BooleanSupplier outdated = () -> closed || !run.equals(run());
        background.run(() -> {
            try {
                run.playAside(played.soFar(), after, outdated);
                BuildReport found = outdated.getAsBoolean()
                        ? null
                        : new BuildReport.Rebuilt(time, BuildChanges.between(before, after), before, after);
                background.onUi(() -> report.set(
                        found != null && report.get() instanceof BuildReport.Busy && !outdated.getAsBoolean()
                                ? found
                                : report.get()));
            } catch (IOException e) {
                if (!outdated.getAsBoolean()) {
                    tell(new BuildReport.None());
                    throw e;
                }
            }
        });
    }

    /** Another name for a temporary file, since a tab deletes its own when it closes. Not for the UI thread. */
    Path link(Path file, String newName) throws IOException {
        return Files.createLink(workspace.temporaryFile(newName), file);
    }

    private void deleteSpentFiles() throws IOException {
        for (Path file : spentFiles) {
            Files.deleteIfExists(file);
        }
        spentFiles.clear();
    }

    private void tell(BuildReport news) {
        background.onUi(() -> report.set(news));
    }
}
