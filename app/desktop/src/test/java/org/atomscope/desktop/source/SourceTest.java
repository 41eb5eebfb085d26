package org.atomscope.desktop.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.model.record.StackEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16"})
    void anExcerptHasTheLinesAroundAFrameWithoutTheirIndentation(String encoding) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.c"),
                "\tone\r\n\t\ttwo\u001b\r\n\r\n\tfour\r\n\tfive\r\n\tsix",
                Charset.forName(encoding));

        assertThat(Excerpt.of(frame(file, 2), 0))
                .isEqualTo(new Excerpt(1, List.of("one", "    two\\u001B", "", "four", "five"), ""));
        assertThat(Excerpt.of(frame(file, 2), 1).remark()).contains("has changed");
        assertThat(Excerpt.of(frame(file, 7), 0).remark()).contains("has no line 7");
    }

    @Test
    void withNoLinesItSaysWhatWouldGiveThem() {
        assertThat(Excerpt.of(new StackEntry.Frame("run", "", 0, "a.so", 16), 0).remark())
                .contains("-g");
        assertThat(Excerpt.of(frame(folder, 1), 0).remark()).isEqualTo("The source is not at " + folder + ".");
    }

    @Test
    void aFilesNameStaysOneWordOfTheEditorsCommand() throws IOException {
        Path file = Path.of("/src/a b; $(c) '{line}'.c");

        assertThat(SourceEditor.command("code --goto {file}:{line}", file, 7).command())
                .containsExactly("code", "--goto", file + ":7");
        assertThatThrownBy(() -> SourceEditor.command("{file}", file, 7)).hasMessageContaining("needs a program");
    }

    private static StackEntry.Frame frame(Path file, int line) {
        return new StackEntry.Frame("run", file.toString(), line, "", 0);
    }
}
