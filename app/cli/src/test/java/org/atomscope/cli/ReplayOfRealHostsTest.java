package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.atomscope.capture.live.Recorder;
import org.atomscope.capture.live.Recording;
import org.atomscope.testkit.Ardour;
import org.atomscope.testkit.Await;
import org.atomscope.testkit.Jack;
import org.atomscope.testkit.Needs;
import org.junit.jupiter.api.Test;

class ReplayOfRealHostsTest extends Runs {
    @Test
    void aCaptureFromJalvReplaysAlikeButForAnEditedNoteAndItsFifth() throws IOException {
        Needs.bundle("eg-fifths.lv2");
        Path recorded = newFile("atomscope");
        try (Jack jack = new Jack();
                Recording recording = new Recorder(recorded).start(jack.command(Jack.jalv(FIFTHS)))) {
            jack.playInto("plugin:in");
            Await.until(
                    "some notes are recorded", () -> events(recorded, 1, "in").size() >= 6);
            recording.stop();
        }
        Cli.run("diff", recorded, capture(0, "replay", recorded)).expect(0);

        Path text = newFile("jsonl");
        Cli.run("convert", recorded, text).expect(0);
        Cli.run("diff", recorded, capture(0, "replay", text)).expect(0);
        Files.writeString(text, Files.readString(text).replaceFirst("(\"dir\":\"in\".*\"hex\":\"90)3C", "$130"));
        Path replayed = capture(0, "replay", text);

        Cli.run("diff", recorded, replayed).expect(1);
        assertThat(changes(recorded, replayed, "in")).containsExactly("903C40 to 903040");
        assertThat(changes(recorded, replayed, "out")).containsExactly("903C40 to 903040", "904340 to 903740");
    }

    @Test
    void aCaptureFromArdourReplaysAlike() throws IOException {
        Path recorded = newFile("atomscope");
        List<String> ardour = Ardour.roll(
                Needs.bundle("eg-metro.lv2"),
                "http://lv2plug.in/plugins/eg-metro",
                Files.createDirectory(folder.resolve("home")));
        ProcessBuilder host =
                new ProcessBuilder(ardour).redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        try (Recording recording = new Recorder(recorded).start(host)) {
            recording.await();
        }
        Path replayed = capture(0, "replay", recorded);

        assertThat(records(replayed, "event").toString()).contains("time:Position");
        Cli.run("diff", recorded, replayed).expect(0);
    }

    /** The events that differ, which must be at the same times. */
    private static List<String> changes(Path before, Path after, String direction) {
        List<String> old = events(before, 1, direction);
        List<String> now = events(after, 1, direction);
        assertThat(now).hasSameSizeAs(old);
        return IntStream.range(0, old.size())
                .filter(i -> !old.get(i).equals(now.get(i)))
                .mapToObj(i -> {
                    String time = old.get(i).split(" ")[0] + " ";
                    return old.get(i).replace(time, "") + " to " + now.get(i).replace(time, "");
                })
                .toList();
    }
}
