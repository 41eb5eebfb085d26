package org.atomscope.desktop.references;

import org.atomscope.desktop.session.Workspace;

/** Who holds each reference, as of the cursor. */
public final class ReferencesPane {
    private ReferencesPane() {}

    public static void install(Workspace workspace) {}
}
