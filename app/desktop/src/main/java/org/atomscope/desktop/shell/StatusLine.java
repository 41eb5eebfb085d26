package org.atomscope.desktop.shell;

import javafx.beans.property.StringProperty;
import org.atomscope.desktop.session.Workspace;
import org.controlsfx.control.StatusBar;

/** The status bar. */
final class StatusLine extends StatusBar {
    StatusLine(Workspace workspace, StringProperty notice) {
        textProperty().bind(notice);
    }
}
