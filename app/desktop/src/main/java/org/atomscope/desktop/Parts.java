package org.atomscope.desktop;

import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.atomscope.desktop.edit.Editing;
import org.atomscope.desktop.references.ReferencesPane;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.shell.MainWindow;

/** Puts the window together. The order here is that of menu items, toolbar buttons and tabs. */
public final class Parts {
    private Parts() {}

    /** The stage is not shown yet. */
    public static MainWindow assemble(Stage stage, Settings settings) {
        MainWindow window = new MainWindow(stage, settings);
        ReferencesPane.install(window);
        Editing.install(window);
        window.finish(session -> new StackPane(), new StackPane());
        return window;
    }
}
