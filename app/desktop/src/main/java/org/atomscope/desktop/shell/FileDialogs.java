package org.atomscope.desktop.shell;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.atomscope.desktop.session.Settings;
import org.jspecify.annotations.Nullable;

/** Asks the user for a file. Tests stand in for the system's dialog, which no robot can reach. */
public interface FileDialogs {
    /** Null if the user cancels. With a suggested name, the file is one to write. */
    @Nullable
    Path choose(String title, @Nullable String suggestedName);

    /** The system's own dialog, which starts in the folder that was used last. */
    static FileDialogs system(Window owner, Settings settings) {
        return (title, suggestedName) -> {
            FileChooser chooser = new FileChooser();
            chooser.setTitle(title);
            File folder = new File(settings.get("folder", System.getProperty("user.dir")));
            chooser.setInitialDirectory(folder.isDirectory() ? folder : null);
            chooser.setInitialFileName(suggestedName);
            File chosen = suggestedName == null ? chooser.showOpenDialog(owner) : chooser.showSaveDialog(owner);
            if (chosen == null) {
                return null;
            }
            settings.put("folder", Objects.requireNonNullElse(chosen.getParent(), "."));
            return chosen.toPath();
        };
    }
}
