package org.atomscope.desktop.shell;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.atomscope.desktop.session.Settings;
import org.jspecify.annotations.Nullable;

/** The system's own dialogs, which start in the folder that was used last. */
record SystemFileDialogs(Window owner, Settings settings) implements FileDialogs {
    @Override
    public @Nullable Path choose(String title, @Nullable String suggestedName) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(lastFolder());
        chooser.setInitialFileName(suggestedName);
        return remember(suggestedName == null ? chooser.showOpenDialog(owner) : chooser.showSaveDialog(owner));
    }

    @Override
    public @Nullable Path chooseFolder(String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(lastFolder());
        return remember(chooser.showDialog(owner));
    }

    private @Nullable File lastFolder() {
        File folder = new File(settings.get("folder", System.getProperty("user.dir")));
        return folder.isDirectory() ? folder : null;
    }

    private @Nullable Path remember(@Nullable File chosen) {
        if (chosen == null) {
            return null;
        }
        settings.put("folder", Objects.requireNonNullElse(chosen.getParent(), "."));
        return chosen.toPath();
    }
}
