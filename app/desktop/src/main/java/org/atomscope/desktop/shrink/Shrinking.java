package org.atomscope.desktop.shrink;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.replay.Minimizer;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.desktop.findings.FindingsModel;
import org.atomscope.desktop.plugin.Builds;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.work.Job;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;

/** The Shrink button of a finding. The status bar shows its progress, and can cancel it. */
public final class Shrinking {
    private Shrinking() {}

    public static void install(Workspace workspace) {
        workspace.addFindingAction(
                "Shrink",
                (session, finding) -> Builds.choose(
                        workspace, session, hosting -> shrink(workspace, session.file(), finding, hosting)));
    }

    /** Opens the result in a new tab. */
    public static void shrink(Workspace workspace, Path file, Finding finding, Hosting hosting) {
        String rule = finding.rule().id();
        workspace
                .background()
                .start(
                        "Shrinking to " + rule,
                        job -> {
                            Path out = workspace.temporaryFile(rule + ".atomscope");
                            try (Capture capture = Capture.open(file)) {
                                return Map.entry(
                                        out,
                                        describe(
                                                run(new Minimizer(capture, finding).hosting(hosting), out, job),
                                                rule,
                                                job));
                            }
                        },
                        made -> workspace.openMade(made.getKey(), "Shrunk to " + rule, null, shrunk -> {
                            shrunk.notes().add(made.getValue());
                            shrunk.unsaved().set(true);
                            Builds.trust(shrunk);
                            FindingsModel.of(shrunk).goToOnceRead(finding.rule());
                        }));
    }

    /** When it is cancelled, it writes the smallest capture so far. */
    static Minimizer.Progress run(Minimizer minimizer, Path out, Job job) throws IOException {
        minimizer.onProgress(now -> job.progress(
                fraction(now),
                "Shrinking: " + Text.grouped(now.inputs()) + " of " + Text.count(now.total(), "input") + " left after "
                        + Text.count(now.replays(), "replay")));
        job.onCancel(minimizer::cancel);
        try {
            return minimizer.writeTo(out);
        } catch (IOException e) {
            job.checkCancelled();
            throw e;
        }
    }

    private static String describe(Minimizer.Progress result, String rule, Job job) {
        String left = Text.grouped(result.inputs()) + " of " + Text.count(result.total(), "input");
        if (job.isCancelled()) {
            return "Cancelled with " + left + " left. These raise " + rule + ", but fewer might.";
        }
        return result.inputs() == 0
                ? "The plugin raises " + rule + " with no input at all."
                : "Shrunk to " + left + " in " + Text.count(result.replays(), "replay")
                        + ". Each of them is needed to raise " + rule + ".";
    }

    /** The inputs tend to halve at a steady pace. */
    private static double fraction(Minimizer.Progress now) {
        return now.total() <= 1 ? -1 : 1 - Math.log1p(now.inputs()) / Math.log1p(now.total());
    }
}
