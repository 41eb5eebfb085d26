package org.atomscope.desktop.shell;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.Objects;
import javafx.application.Application;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Scene;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;

/** Light or dark, and the size of text. */
final class Theme {
    private Theme() {}

    static void install(Workspace workspace, Scene scene) {
        Settings settings = workspace.settings();
        scene.getStylesheets()
                .add(Objects.requireNonNull(Theme.class.getResource("atomscope.css"))
                        .toExternalForm());
        BooleanProperty dark =
                new SimpleBooleanProperty(settings.get("theme", "").equals("dark"));
        Widgets.watch(
                () -> {
                    String sheet = (dark.get() ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet();
                    if (!sheet.equals(Application.getUserAgentStylesheet())) {
                        Application.setUserAgentStylesheet(sheet);
                    }
                    settings.put("theme", dark.get() ? "dark" : "light");
                },
                dark);
        workspace.add(Command.toggle(Command.Heading.VIEW, "Dark Theme", dark)
                .shortcut("Shortcut+Shift+T")
                .startsGroup());
    }
}
