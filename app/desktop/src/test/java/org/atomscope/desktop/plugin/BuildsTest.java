package org.atomscope.desktop.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import org.atomscope.capture.plugin.PluginLookup;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.Run;
import org.atomscope.desktop.WindowTest;
import org.atomscope.desktop.edit.PluginRuns;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.record.Direction;
import org.atomscope.testkit.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The plugin is a copy of eg-fifths in a build folder, and none is installed. */
class BuildsTest extends WindowTest {
    private static final String SEARCH_PATH = "atomscope.lv2path";

    private String usualPath;
    private Path bundle;

    @BeforeEach
    void build() throws IOException {
        Needs.nativeParts();
        Needs.bundle("eg-fifths.lv2");
        bundle = Files.createDirectories(folder.resolve("build/plugins/fifths.lv2"))
                .toRealPath();
        try (Stream<Path> files = Files.list(
                PluginLookup.one(Plugins.installed(), PluginRuns.FIFTHS).bundle())) {
            for (Path file : files.toList()) {
                Files.copy(file, bundle.resolve(file.getFileName()));
            }
        }
        usualPath = System.setProperty(
                SEARCH_PATH, Files.createDirectory(folder.resolve("nothing")).toString());
    }

    @AfterEach
    void restoreSearchPath() {
        if (usualPath != null) {
            System.setProperty(SEARCH_PATH, usualPath);
        }
    }

    @Test
    void aRunFromABuildFolderReplaysWithItsBundleUnaskedAndInAudioTime() throws IOException {
        menu("Run Plugins…");
        TextField search = find("#plugin-search");
        fx(() -> search.setText(folder.resolve("nothing").toString()));
        awaitText("#plugins", "holds no LV2 bundle");
        willChoose(folder.resolve("build"));
        fx(this.<Button>find("Folder…")::fire);
        awaitText("#plugins", "Example Fifths");
        TextField input = find("#run-input");
        Path note = Files.writeString(
                folder.resolve("note.jsonl"),
                "{\"cycle\":1875,\"atom\":{\"type\":\"midi:MidiEvent\",\"hex\":\"903C64\"}}");
        fx(() -> input.setText(note.toString()));
        fx(this.<Button>find("Run")::fire);
        Session run = nextSession(null);
        await("its end", () -> run.analysis().progress().get().finished());

        menu("Replay");
        Session replay = nextSession(run);
        awaitText("#replay", "No difference from the original.");
        assertThat(PluginRuns.events(replay.file(), Direction.OUT))
                .extracting(record -> record.stamp().time())
                .as("1,875 cycles of 256 frames at 48 kHz")
                .containsExactly(10_000_000_000L, 10_000_000_000L);

        menu("Check for Leaks");
        awaitText("#status", "Nothing would leak after");
    }

    @Test
    void aFilesBundleIsLoadedOnlyOnAYes() throws IOException {
        Plugins plugins = Plugins.installed().with(PluginLookup.one(Plugins.installed(), bundle.toString()));
        Session file = open(PluginRuns.run(folder, new Run(List.of(PluginRuns.FIFTHS)).hosting(Hosting.of(plugins))));
        menu("Replay");
        awaitText(".dialog-pane", bundle.toString());
        Button no = find("Do Not Load It");
        assertThat(no.isDefaultButton()).isTrue();
        fx(no::fire);
        await("no work", () -> window.background().jobs().isEmpty());
        assertThat(get(window::sessions)).containsExactly(file);

        menu("Replay");
        fx(this.<Button>find("Load It")::fire);
        nextSession(file);
        awaitText("#replay", "No difference from the original.");
    }
}
