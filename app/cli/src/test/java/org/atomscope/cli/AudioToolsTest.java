package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.live.Recorder;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Processes;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tools that host LV2 plugins give the same audio and status with the tap as without. */
class AudioToolsTest {
    private static final String AMP = "http://lv2plug.in/plugins/eg-amp";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ffmpeg         | -v error -y -f lavfi -i sine=d=0.5 -af lv2=p='http\\://lv2plug.in/plugins/eg-amp':c=gain=-6 -f f32le OUT
        gst-launch-1.0 | -q audiotestsrc num-buffers=20 ! audioconvert ! lv2plug-in-plugins-eg-amp ! filesink location=OUT
        """)
    void theAudioIsUnchanged(String tool, String words) throws IOException {
        Path plugins = Files.createDirectory(folder.resolve("lv2"));
        Files.createSymbolicLink(plugins.resolve("eg-amp.lv2"), Needs.bundle("eg-amp.lv2"));
        Path capture = folder.resolve("tool.atomscope");

        Processes.run(command(tool, words, "bare")).expect(0);
        Recordings.record(new Recorder(capture), command(tool, words, "tapped")).expect(0);

        assertThat(folder.resolve("tapped")).isNotEmptyFile().hasSameBinaryContentAs(folder.resolve("bare"));
        assertThat(Cli.run("show", capture).out()).contains(AMP);
        assertThat(Recordings.findings(capture))
                .noneMatch(finding -> finding.path("blame").asText().equals("plugin"));
    }

    private ProcessBuilder command(String tool, String words, String output) {
        ProcessBuilder builder = new ProcessBuilder(Needs.tool(tool).toString()).directory(folder.toFile());
        builder.command().addAll(List.of(words.replace("OUT", output).split(" ", -1)));
        builder.environment().put("LV2_PATH", folder.resolve("lv2").toString());
        builder.environment().put("GST_REGISTRY", folder.resolve("registry").toString());
        return builder;
    }
}
