package org.atomscope.desktop.shell;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Asks the user for a file. Tests stand in for the system's dialog, which no robot can reach. */
public interface FileDialogs {
    /** Null if the user cancels. With a suggested name, the file is one to write. */
    @Nullable
    Path choose(String title, @Nullable String suggestedName);

    /** Null if the user cancels. */
    default @Nullable Path chooseFolder(String title) {
        return choose(title, null);
    }
}
