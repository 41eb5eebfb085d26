package org.atomscope.desktop.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureFindings;
import org.atomscope.capture.replay.Replay;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.Runner;
import org.atomscope.desktop.findings.FindingsModel;
import org.atomscope.desktop.findings.Leaks;
import org.atomscope.desktop.plugin.Builds;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.work.Job;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.internal.FindingGroup;
import org.kordamp.ikonli.feather.Feather;

/** Plays a capture so far in a runner of its own, cleans up there, and shows what leaks. The recording goes on. */
public final class LeakCheck {
    private record Outcome(Path capture, long cycles, List<Finding> findings) {}

    private LeakCheck() {}

    /** Returns its command. */
    public static Command install(Workspace workspace) {
        Command command = workspace
                .command(
                        Command.Heading.REPLAY,
                        "Check for Leaks",
                        session -> Builds.choose(
                                workspace,
                                session,
                                hosting -> workspace
                                        .background()
                                        .start(
                                                "Checking for leaks",
                                                job -> run(
                                                        session.file(),
                                                        hosting,
                                                        workspace.temporaryFile("leaks.atomscope"),
                                                        job),
                                                outcome -> show(workspace, session, outcome))))
                .shortcut("Shortcut+F5")
                .icon(Feather.DROPLET)
                .startsGroup();
        workspace.add(command);
        return command;
    }

    private static Outcome run(Path session, Hosting hosting, Path out, Job job) throws IOException {
        long cycles;
        try (Runner runner =
                new Replay(session).hosting(hosting.withQuiet(true)).start(out)) {
            job.onCancel(runner::stop);
            runner.play();
            runner.finish();
            cycles = runner.cycle();
        }
        job.checkCancelled();
        try (Capture capture = Capture.open(out)) {
            return new Outcome(out, cycles, CaptureFindings.of(capture));
        }
    }

    /** A run that died or is in doubt proves nothing, so it is shown as a leak would be. */
    private static void show(Workspace workspace, Session session, Outcome outcome) {
        List<Finding> findings = outcome.findings();
        Optional<Finding> reason = Stream.concat(
                        findings.stream().filter(Leaks::isLeak),
                        findings.stream()
                                .filter(each -> FindingGroup.isFatal(each)
                                        || each.unsure()
                                        || each.rule().id().equals("plugin-not-loaded")
                                        || each.rule().id().equals("capture-incomplete")))
                .findFirst();
        String played = "after " + Text.count(outcome.cycles(), "cycle") + " and cleanup()";
        if (reason.isEmpty()) {
            workspace.notice("Nothing would leak " + played + ".");
            workspace.background().run(() -> Files.deleteIfExists(outcome.capture()));
            return;
        }
        workspace.openMade(outcome.capture(), "Leaks of " + session.title().get(), null, made -> {
            Builds.trust(made);
            made.notes()
                    .add(
                            Leaks.isLeak(reason.get())
                                    ? "The session so far would leave " + Text.count(Leaks.count(findings), "leak")
                                            + " " + played + "."
                                    : "Whether the session would leak is not known, because of "
                                            + reason.get().rule().id() + ".");
            FindingsModel.of(made).goToOnceRead(reason.get().rule());
        });
    }
}
