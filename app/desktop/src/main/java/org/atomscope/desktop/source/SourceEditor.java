package org.atomscope.desktop.source;

import java.io.IOException;
import java.nio.file.Path;
import javafx.scene.control.Labeled;
import javafx.scene.control.OverrunStyle;
import org.atomscope.capture.Failures;
import org.atomscope.desktop.record.ShellWords;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.record.StackEntry;
import org.atomscope.model.record.internal.StackSites;

/** Opens a line in the user's editor. The command comes from the settings alone; a capture gives a file and a number. */
public final class SourceEditor {
    private static final String SETTING = "editor";
    private static final String FILE = "{file}";
    private static final String PROMPT =
            "The command that opens a line of source. {file} and {line} are filled in, and no shell runs it:\n\n"
                    + "code --goto {file}:{line}\nemacsclient -n +{line} {file}\ngvim --remote-silent +{line} {file}\nkate --line {line} {file}";

    private final Workspace workspace;

    public SourceEditor(Workspace workspace) {
        this.workspace = workspace;
    }

    public static void install(Workspace workspace) {
        workspace.add(
                new Command(Command.Heading.EDIT, "Source Editor…", () -> new SourceEditor(workspace).ask(() -> {}))
                        .startsGroup());
    }

    /** A frame as a link, or as plain text if it has no line. */
    public Labeled link(StackEntry.Frame frame) {
        String text = Text.printable(StackSites.describe(frame));
        Labeled link = frame.file().isEmpty()
                ? Widgets.label(text, "muted")
                : Widgets.link(text, () -> open(frame, frame.line()));
        link.getStyleClass().add("frame");
        link.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        Widgets.explain(
                link,
                Text.printable(frame.function()) + "\n"
                        + Text.printable(frame.file().isEmpty() ? frame.library() : frame.file()));
        return link;
    }

    /** Asks for the command if none is set. */
    void open(StackEntry.Frame frame, int line) {
        String command = workspace.settings().get(SETTING, "");
        if (command.isEmpty()) {
            ask(() -> open(frame, line));
            return;
        }
        workspace.background().run(() -> {
            Path file = Excerpt.find(frame);
            if (file == null) {
                throw new IOException("the source is not at " + frame.file());
            }
            command(command, file, line)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .getOutputStream()
                    .close();
        });
    }

    /** The words are split before they are filled in, so a file's name stays within its word. */
    static ProcessBuilder command(String template, Path file, int line) throws IOException {
        ProcessBuilder editor = ShellWords.command(template);
        if (editor.command().get(0).contains(FILE)
                || editor.command().stream().noneMatch(word -> word.contains(FILE))) {
            throw new IOException("the command needs a program, and then " + FILE);
        }
        editor.command()
                .replaceAll(
                        word -> word.replace("{line}", Integer.toString(line)).replace(FILE, file.toString()));
        return editor;
    }

    private void ask(Runnable then) {
        Dialogs.ask(
                workspace.window(),
                "Source Editor",
                PROMPT,
                workspace.settings().get(SETTING, "code --goto {file}:{line}"),
                SourceEditor::problem,
                command -> {
                    workspace.settings().put(SETTING, command);
                    then.run();
                });
    }

    private static String problem(String template) {
        try {
            command(template, Path.of(""), 1);
            return "";
        } catch (IOException e) {
            return Failures.sentence(e);
        }
    }
}
