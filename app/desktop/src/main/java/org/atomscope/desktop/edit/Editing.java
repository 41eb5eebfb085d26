package org.atomscope.desktop.edit;

import org.atomscope.desktop.session.Workspace;

/** The commands and panes that edit, replay, send, compare and shrink. */
public final class Editing {
    private Editing() {}

    public static void install(Workspace workspace) {}
}
