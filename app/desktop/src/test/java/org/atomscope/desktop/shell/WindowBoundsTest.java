package org.atomscope.desktop.shell;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.Scene;
import javafx.scene.layout.Region;
import javafx.stage.Stage;
import org.atomscope.desktop.WindowTest;
import org.atomscope.desktop.session.Settings;
import org.junit.jupiter.api.Test;

class WindowBoundsTest extends WindowTest {
    @Test
    void theSavedSizeHoldsAgainstAWindowManagerThatShrinksTheNewWindow() {
        Settings settings = new Settings(folder.resolve("other"));
        settings.put("window.width", 1000);
        settings.put("window.height", 600);
        Stage other = get(Stage::new);
        fx(() -> {
            other.setScene(new Scene(new Region()));
            WindowBounds.remember(other, settings);
            other.show();
            other.setWidth(758);
            other.setHeight(455);
        });
        await("the saved size", () -> other.getWidth() == 1000 && other.getHeight() == 600);
        assertThat(settings.number("window.width", 0)).isEqualTo(1000);

        fx(() -> other.setWidth(1100));
        assertThat(settings.number("window.width", 0)).isEqualTo(1100);
    }
}
