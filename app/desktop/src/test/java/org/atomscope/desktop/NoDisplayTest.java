package org.atomscope.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.atomscope.capture.Viewer;
import org.atomscope.testkit.Processes;
import org.junit.jupiter.api.Test;

class NoDisplayTest {
    /** Opens the window as the command line does. */
    static final class Opener {
        public static void main(String[] args) {
            try {
                ServiceLoader.load(Viewer.class).findFirst().orElseThrow().open(List.of(), List.of());
            } catch (IOException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @Test
    void pointsToTheCommandsThatNeedNone() {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder =
                new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Opener.class.getName());
        builder.environment().remove("DISPLAY");

        assertThat(Processes.run(builder).expect(0).out()).hasLineCount(1).contains("no display", "show", "check");
    }
}
