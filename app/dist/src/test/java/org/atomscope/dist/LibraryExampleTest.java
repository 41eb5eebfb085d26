package org.atomscope.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.atomscope.model.uri.UriMap;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example in docs/library.md needs nothing but the model, and prints what the page says. */
class LibraryExampleTest {
    @Test
    void theExampleCompilesAgainstTheModelAlone(@TempDir Path folder) throws Exception {
        String page = Files.readString(Project.root().resolve("docs/library.md"));
        Path source = Files.writeString(folder.resolve("Example.java"), block(page, "java"));
        String model = Path.of(UriMap.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();

        int status = ToolProvider.getSystemJavaCompiler().run(null, null, null, "-cp", model, source.toString());
        Outcome run = Processes.run(
                Path.of(System.getProperty("java.home"), "bin", "java"), "-cp", model + ":" + folder, "Example");

        assertThat(status).isZero();
        assertThat(run.expect(0).out()).isEqualTo(block(page, "text"));
    }

    private static String block(String page, String language) {
        return page.split("```" + language + "\n")[1].split("```")[0];
    }
}
