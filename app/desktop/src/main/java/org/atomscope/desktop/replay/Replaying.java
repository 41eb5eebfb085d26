package org.atomscope.desktop.replay;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.Runner;
import org.atomscope.desktop.compare.Comparing;
import org.atomscope.desktop.edit.EditModel;
import org.atomscope.desktop.plugin.Builds;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Command.Heading;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.model.diff.DiffOptions;
import org.kordamp.ikonli.feather.Feather;

/** The commands that start and steer replays. */
public final class Replaying {
    private final Workspace workspace;

    private Replaying(Workspace workspace) {
        this.workspace = workspace;
    }

    public static void install(Workspace workspace) {
        new Replaying(workspace).addCommands();
        workspace.addBar(ReplayBar::of);
    }

    private void addCommands() {
        workspace.add(workspace
                .command(Heading.REPLAY, "Replay", this::replay)
                .shortcut("F5")
                .icon(Feather.REPEAT)
                .in(Command.Place.TOOLBAR));
        workspace.add(workspace
                .command(Heading.REPLAY, "Replay with Options…", this::ask)
                .shortcut("Shift+F5")
                .in(Command.Place.ROW));
        workspace.add(steer("One Cycle", ReplayModel::step, Set.of(ReplayModel.State.PAUSED))
                .shortcut("F6")
                .startsGroup());
        workspace.add(steer(
                        "Continue or Pause",
                        ReplayModel::playOrPause,
                        Set.of(ReplayModel.State.PAUSED, ReplayModel.State.PLAYING))
                .shortcut("F7"));
        workspace.add(workspace
                .command(Heading.REPLAY, "Compare with Original", this::compare)
                .shortcut("F8")
                .enabledWhen(workspace.when(
                        session -> ReplayBar.of(session).started().map(unused -> true)))
                .startsGroup());
    }

    private Command steer(String text, Consumer<ReplayModel> action, Set<ReplayModel.State> possible) {
        return workspace
                .command(
                        Heading.REPLAY,
                        text,
                        session -> action.accept(startedIn(session).model()))
                .enabledWhen(workspace.when(session -> ReplayBar.of(session)
                        .started()
                        .flatMap(started -> started.model().state())
                        .map(possible::contains)));
    }

    private void replay(Session session) {
        if (!EditModel.of(session).commitTyped()) {
            return;
        } else if (ReplayDialog.needsPlugin(session)) {
            ask(session);
        } else {
            start(session, ReplayRequest.whole(session));
        }
    }

    private void ask(Session session) {
        if (EditModel.of(session).commitTyped()) {
            new ReplayDialog(workspace, session).show(request -> start(session, request));
        }
    }

    private void start(Session source, ReplayRequest request) {
        if (request.plugin() == null) {
            Builds.choose(workspace, source, hosting -> start(source, request, hosting));
        } else {
            start(source, request, Hosting.of(Plugins.installed()));
        }
    }

    private void start(Session source, ReplayRequest request, Hosting hosting) {
        String title = "Replay of " + source.title().get().replaceFirst("^Replay of ", "");
        workspace
                .background()
                .start(
                        "Starting the replay",
                        job -> {
                            Path out = workspace.temporaryFile("replay.atomscope");
                            Runner runner =
                                    request.start(source, hosting, workspace.temporaryFile("edited.atomscope"), out);
                            if (job.isCancelled()) {
                                runner.close();
                                job.checkCancelled();
                            }
                            return Map.entry(out, new ReplayModel(runner, workspace.background()));
                        },
                        made -> workspace.openMade(made.getKey(), title, made.getValue(), session -> {
                            ReplayModel model = made.getValue();
                            DiffOptions options = DiffOptions.EXACT.instances(request.instance(), 0);
                            ReplayBar.of(session)
                                    .show(
                                            session,
                                            new ReplayBar.Started(model, source, options),
                                            () -> compare(session));
                            if (!request.paused()) {
                                model.playOrPause();
                            }
                        }));
    }

    private void compare(Session replay) {
        ReplayBar.Started started = startedIn(replay);
        if (workspace.sessions().contains(started.source())) {
            Comparing.open(workspace, started.source(), replay, started.options());
        } else {
            workspace.error("The original has been closed. Open it again and use Compare with…");
        }
    }

    private static ReplayBar.Started startedIn(Session session) {
        return Objects.requireNonNull(ReplayBar.of(session).started().getValue());
    }
}
