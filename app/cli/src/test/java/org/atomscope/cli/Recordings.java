package org.atomscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.live.Recorder;
import org.atomscope.capture.live.Recording;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;

/** Records the hosts of {@code app/native/test} that make mistakes on request, from inside the test's JVM. */
final class Recordings {
    private Recordings() {}

    /** The host of {@code calls/host.cpp}. A word that begins with a colon is a plugin. */
    static ProcessBuilder callsHost(String words) {
        List<String> command =
                new ArrayList<>(Processes.words(Project.fixture("calls/host"), Project.fixture("lv2/calls.lv2") + "/"));
        command.addAll(List.of(words.replace(":", "urn:calls:").split(" +", -1)));
        ProcessBuilder host = new ProcessBuilder(command);
        host.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY"));
        return host;
    }

    /** The host of {@code cases/host.c}. */
    static ProcessBuilder casesHost(String mistake, String plugin) {
        ProcessBuilder host =
                new ProcessBuilder(Processes.words(Project.fixture("cases-host"), mistake, "urn:case:" + plugin));
        host.environment().put("LV2_PATH", Project.fixture("lv2").toString());
        return host;
    }

    static Outcome record(Recorder recorder, ProcessBuilder host) throws IOException {
        try (Recording recording = recorder.start(host.redirectError(ProcessBuilder.Redirect.DISCARD))) {
            String out = new String(recording.process().getInputStream().readAllBytes(), UTF_8);
            return new Outcome(recording.await().exitStatus(), out, "");
        }
    }

    static List<JsonNode> findings(Path capture) {
        return Cli.run("check", capture, "--format", "jsonl").jsonLines();
    }

    /** For instance "error host call-order". */
    static String verdict(JsonNode finding) {
        return finding.path("severity").asText() + " " + finding.path("blame").asText() + " "
                + finding.path("rule").asText();
    }
}
