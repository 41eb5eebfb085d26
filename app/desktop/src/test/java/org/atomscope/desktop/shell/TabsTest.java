package org.atomscope.desktop.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.desktop.WindowTest;
import org.atomscope.desktop.session.Session;
import org.junit.jupiter.api.Test;

class TabsTest extends WindowTest {
    @Test
    void aTabStaysOpenWhileItsQuestionIsRefused() throws IOException {
        Path file = folder.resolve("empty.atomscope");
        try (CaptureWriter writer = CaptureWriter.atomic(file)) {
            writer.finish();
        }
        Session session = open(file);
        AtomicBoolean answer = new AtomicBoolean();
        fx(() -> session.askBeforeClosing(answer::get));

        menu("Close Tab");
        assertThat(get(window::sessions)).containsExactly(session);

        answer.set(true);
        robot.push(KeyCode.CONTROL, KeyCode.W);
        await("the tab to close", () -> window.sessions().isEmpty());
    }

    @Test
    void noTwoCommandsShareAShortcut() {
        MenuBar bar = find(".menu-bar");
        assertThat(bar.getMenus().stream()
                        .flatMap(menu -> menu.getItems().stream())
                        .map(MenuItem::getAccelerator)
                        .filter(Objects::nonNull))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }
}
