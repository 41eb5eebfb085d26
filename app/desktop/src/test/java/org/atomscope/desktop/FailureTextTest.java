package org.atomscope.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.atomscope.capture.BadFileException;
import org.atomscope.desktop.work.Background;
import org.junit.jupiter.api.Test;

class FailureTextTest {
    @Test
    void aFaultOfOurOwnKeepsItsWholeTrace() throws IOException {
        String sentence = Background.sentence(new IllegalStateException("outer", new ArithmeticException("inner")));
        Path trace = Path.of(sentence.replaceFirst(".* is in (.*)\\.", "$1"));

        assertThat(Files.readString(trace))
                .contains(
                        "aFaultOfOurOwnKeepsItsWholeTrace",
                        "org.junit",
                        "Caused by: java.lang.ArithmeticException: inner");
        Files.delete(trace);
    }

    @Test
    void theTypeOfAFailureSaysWhetherItStartsWithAName() {
        assertThat(Background.sentence(new BadFileException("the take", " is empty")))
                .isEqualTo("the take is empty.");
        assertThat(Background.sentence(new IOException("process 7 has no tap"))).isEqualTo("Process 7 has no tap.");
    }
}
