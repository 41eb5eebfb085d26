package org.atomscope.desktop.shell;

import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.widget.Widgets;

/** Gives the window the size that it had last time, as far as the screen allows. */
final class WindowBounds {
    private WindowBounds() {}

    static void remember(Stage stage, Settings settings) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        stage.setMinWidth(Math.min(760, screen.getWidth()));
        stage.setMinHeight(Math.min(480, screen.getHeight()));
        stage.setWidth(Math.min(screen.getWidth(), Math.max(760, settings.number("window.width", 1440))));
        stage.setHeight(Math.min(screen.getHeight(), Math.max(480, settings.number("window.height", 900))));
        stage.setX(screen.getMinX() + (screen.getWidth() - stage.getWidth()) / 2);
        stage.setY(screen.getMinY() + (screen.getHeight() - stage.getHeight()) / 2);
        stage.setMaximized(Boolean.parseBoolean(settings.get("window.maximized", "")));
        Widgets.watch(
                () -> {
                    settings.put("window.maximized", stage.isMaximized());
                    if (!stage.isMaximized()) {
                        settings.put("window.width", stage.getWidth());
                        settings.put("window.height", stage.getHeight());
                    }
                },
                stage.widthProperty(),
                stage.heightProperty(),
                stage.maximizedProperty());
    }
}
