package org.atomscope.desktop.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ShellWordsTest {
    @Test
    void splitsAsAShellDoesAndRunsNothing() throws IOException {
        ProcessBuilder command = ShellWords.command(" LV2_PATH=~/lv2 jalv  -n 'my synth' \"\" a\\ b \"$(id)\" A=1");

        assertThat(command.command()).containsExactly("jalv", "-n", "my synth", "", "a b", "$(id)", "A=1");
        assertThat(command.environment()).containsEntry("LV2_PATH", System.getProperty("user.home") + "/lv2");
    }

    @Test
    void saysWhatIsWrong() {
        assertThatThrownBy(() -> ShellWords.command("jalv 'open")).hasMessage("the command has a ' that is not closed");
        assertThatThrownBy(() -> ShellWords.command("A=1")).hasMessage("the command names no program");
    }
}
