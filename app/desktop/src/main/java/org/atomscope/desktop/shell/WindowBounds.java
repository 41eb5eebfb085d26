package org.atomscope.desktop.shell;

import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.widget.Widgets;

/** Gives the window the size that it had last time, as far as the screen allows. */
final class WindowBounds {
    private static final double MIN_WIDTH = 760;
    private static final double MIN_HEIGHT = 480;
    /** How long a window manager may take to place the window. */
    private static final int SETTLE_SECONDS = 3;

    private final Stage stage;
    private final Settings settings;
    private final double width;
    private final double height;
    private boolean settled;

    private WindowBounds(Stage stage, Settings settings, Rectangle2D screen) {
        this.stage = stage;
        this.settings = settings;
        this.width = Math.min(screen.getWidth(), wanted("window.width", MIN_WIDTH, 1440));
        this.height = Math.min(screen.getHeight(), wanted("window.height", MIN_HEIGHT, 900));
    }

    static void remember(Stage stage, Settings settings) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        WindowBounds bounds = new WindowBounds(stage, settings, screen);
        stage.setMinWidth(Math.min(MIN_WIDTH, screen.getWidth()));
        stage.setMinHeight(Math.min(MIN_HEIGHT, screen.getHeight()));
        stage.setWidth(bounds.width);
        stage.setHeight(bounds.height);
        stage.setX(screen.getMinX() + (screen.getWidth() - bounds.width) / 2);
        stage.setY(screen.getMinY() + (screen.getHeight() - bounds.height) / 2);
        stage.setMaximized(Boolean.parseBoolean(settings.get("window.maximized", "")));

        PauseTransition settling = new PauseTransition(javafx.util.Duration.seconds(SETTLE_SECONDS));
        settling.setOnFinished(event -> bounds.settled = true);
        stage.addEventHandler(WindowEvent.WINDOW_SHOWN, event -> settling.play());
        Widgets.watch(bounds::changed, stage.widthProperty(), stage.heightProperty(), stage.maximizedProperty());
    }

    /** A size that is the minimum was saved by a window that had shrunk by itself. */
    private double wanted(String key, double least, double usual) {
        double saved = settings.number(key, usual);
        return saved <= least ? usual : saved;
    }

    private void changed() {
        if (!settled && hasShrunk()) {
            // GTK maps the window at a size of its own, and a window manager may confirm that one after ours.
            Platform.runLater(() -> {
                if (hasShrunk()) {
                    stage.setWidth(width);
                    stage.setHeight(height);
                }
            });
            return;
        }
        settings.put("window.maximized", stage.isMaximized());
        if (!stage.isMaximized()) {
            settings.put("window.width", stage.getWidth());
            settings.put("window.height", stage.getHeight());
        }
    }

    private boolean hasShrunk() {
        return (stage.getWidth() <= MIN_WIDTH && width > MIN_WIDTH)
                || (stage.getHeight() <= MIN_HEIGHT && height > MIN_HEIGHT);
    }
}
