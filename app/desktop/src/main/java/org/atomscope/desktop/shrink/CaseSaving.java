package org.atomscope.desktop.shrink;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.atomscope.capture.Failures;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.replay.Cases;
import org.atomscope.capture.replay.Minimizer;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.desktop.plugin.Builds;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.work.Job;
import org.atomscope.model.Text;

/** Saves a session, or what one finding needs of it, as a case for {@code test --cases}. */
public final class CaseSaving {
    private static final String CARRY = "Put Them In";

    /** Writes a case, and returns a line for each of the user's files that it carries or needs. */
    private interface Writer {
        List<String> write(Capture capture, Hosting hosting, boolean withFiles, Path out, Job job) throws IOException;
    }

    private record Request(Workspace workspace, Session session, Hosting hosting, Writer writer, Path out) {}

    private CaseSaving() {}

    public static void install(Workspace workspace) {
        workspace.add(workspace.command(
                Command.Heading.FILE,
                "Save as a Case…",
                session -> ask(
                        workspace,
                        session,
                        "session",
                        (capture, hosting, withFiles, out, job) -> Cases.write(capture, hosting, withFiles, out))));
        workspace.addFindingAction(
                "Save Case…",
                (session, finding) -> ask(
                        workspace,
                        session,
                        finding.rule().id(),
                        (capture, hosting, withFiles, out, job) -> Shrinking.run(
                                        new Minimizer(capture, finding)
                                                .hosting(hosting)
                                                .carryOwnFiles(withFiles),
                                        out,
                                        job)
                                .notes()));
    }

    private static void ask(Workspace workspace, Session session, String name, Writer writer) {
        Builds.choose(workspace, session, hosting -> {
            Path out = workspace.chooseNewFile("Save the Case", name + ".atomscope");
            if (out != null) {
                save(new Request(workspace, session, hosting.withQuiet(true), writer, out), false);
            }
        });
    }

    /** The user's own files go in only on a yes, and only a replay tells which of them the case needs. */
    private static void save(Request request, boolean withFiles) {
        Workspace workspace = request.workspace();
        Path file = request.session().file();
        workspace
                .background()
                .start(
                        "Saving the case",
                        job -> {
                            OutputFile.requireDifferent(file, request.out());
                            try (Capture capture = Capture.open(file)) {
                                return request.writer()
                                        .write(capture, request.hosting(), withFiles, request.out(), job);
                            }
                        },
                        files -> {
                            String question =
                                    files.stream().map(Failures::sentence).collect(Collectors.joining("\n"))
                                            + "\n\nWith your files inside it, the case works on any machine, and whoever gets it has them.";
                            if (!withFiles
                                    && !files.isEmpty()
                                    && Dialogs.choose(
                                                    workspace.window(),
                                                    "Put your files into the case?",
                                                    question,
                                                    CARRY,
                                                    "Leave Them Out")
                                            .equals(CARRY)) {
                                save(request, true);
                            } else {
                                workspace.notice("The case "
                                        + Text.printable(request.out().toString()) + " is saved.");
                            }
                        });
    }
}
