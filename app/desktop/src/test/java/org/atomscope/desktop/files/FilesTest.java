package org.atomscope.desktop.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import org.atomscope.desktop.Traffic;
import org.atomscope.desktop.WindowTest;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.work.Job;
import org.junit.jupiter.api.Test;

class FilesTest extends WindowTest {
    @Test
    void saysThatAFileIsCutShortOrDamagedAndShowsTheRest() throws IOException {
        byte[] bytes = Files.readAllBytes(Traffic.melody(folder.resolve("whole.atomscope"), 100));
        bytes[bytes.length / 2] ^= 1;

        open(Files.write(folder.resolve("broken.atomscope"), Arrays.copyOf(bytes, bytes.length * 3 / 4)));

        awaitText("#notes", "cut short");
        awaitText("#notes", "damaged");
        awaitText("#records", "Note on C2");
    }

    @Test
    void importsExportsWhatIsShownAndNeverWritesOverAnOpenFile() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.txt"), """
                {"atom":{"type":"midi:MidiEvent","hex":"903C64"}}
                {"cycle":1,"atom":{"type":"midi:MidiEvent","hex":"803C00"}}
                """);
        willChoose(Files.write(
                folder.resolve("picture.atomscope"), new byte[] {(byte) 0x89, 'P', 'N', 'G', 13, 10, 26, 10, 0, 0}));
        menu("Open…");
        await("the error", () -> window.shownError().contains("picture.atomscope"));

        willChoose(notes);
        menu("Open…");
        Session session = nextSession(null);
        awaitText("#records", "Note off C4");
        fx(() -> session.filter().set("cycle == 1"));
        awaitText("#filter-status", "1 match");

        willChoose(folder.resolve("part.jsonl"));
        menu("Export Shown Rows…");
        awaitText("#status", "Exported part.jsonl");
        assertThat(Files.readString(folder.resolve("part.jsonl")))
                .contains("803C00")
                .doesNotContain("903C64");

        willChoose(notes);
        menu("Save As…");
        await("the refusal", () -> window.shownError().contains("is open"));
    }

    @Test
    void everyPaneHasANameAndSomethingToShowInBothThemes() throws IOException {
        Session session = open(Traffic.melody(folder.resolve("melody.atomscope"), 30));
        select(session, 43);
        menu("Dark Theme");

        menu("URIs");
        awaitText("#uris", Traffic.GAIN);
        menu("Statistics");
        awaitText("#statistics", "patch:Set");
        menu("Findings");
        awaitText("#findings", "Nothing is wrong");
        menu("Plot");
        Node plot = find("#plot");
        await("the plot", () -> plot.getAccessibleText().contains("30 values from 0 to 29"));

        assertThat(get(() -> Stream.of(".table-view", ".tree-table-view", ".list-view", ".text-field")
                        .flatMap(kind -> stage.getScene().getRoot().lookupAll(kind).stream())
                        .toList()))
                .isNotEmpty()
                .allSatisfy(node -> assertThat(node.getAccessibleText())
                        .as("the name of %s", node)
                        .isNotBlank());
        assertThat(get(() -> window.settings().get("theme", ""))).isEqualTo("dark");
    }

    @Test
    void saveAsShowsItsProgressAndLeavesNoFileWhenCancelled() throws IOException {
        Path file = folder.resolve("melody.atomscope");
        Path out = folder.resolve("copy.atomscope");
        open(Traffic.melody(file, 2000));
        List<Double> fractions = new CopyOnWriteArrayList<>();
        ObservableList<Job> jobs = window.background().jobs();
        ListChangeListener<Job> cancel = change -> jobs.forEach(Job::cancel);
        fx(() -> jobs.addListener(cancel));
        willChoose(out);
        menu("Save As…");
        await("the end", jobs::isEmpty);
        assertThat(out).doesNotExist();

        fx(() -> {
            jobs.removeListener(cancel);
            jobs.addListener((ListChangeListener<Job>) change -> jobs.forEach(
                    job -> job.fraction().addListener((unused, before, now) -> fractions.add(now.doubleValue()))));
        });
        willChoose(out);
        menu("Save As…");
        awaitText("#status", "Saved copy.atomscope");
        assertThat(fractions).isSorted().last().matches(done -> done > 0.95);
    }
}
