package org.atomscope.desktop.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.plugin.PluginLookup;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.replay.Cases;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.desktop.WindowTest;
import org.atomscope.desktop.session.Playable;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.state.LiveObjects;
import org.atomscope.model.state.LiveValue;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Processes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WorkbenchTest extends WindowTest {
    private Path source;
    private Path bundle;

    @BeforeEach
    void buildTheSampler() throws IOException {
        Needs.nativeParts();
        bundle = Files.createDirectories(folder.resolve("build/lv2/sampler.lv2"));
        source = folder.resolve("sampler.c");
        for (Path file : List.of(source, bundle.resolve("manifest.ttl"))) {
            try (InputStream in =
                    getClass().getResourceAsStream(file.getFileName().toString())) {
                Files.copy(in, file);
            }
        }
        build();
        fx(() -> window.open(folder.resolve("build")));
    }

    @Test
    void aLeakIsSeenAtItsLineFixedAndReportedAsGone() throws IOException {
        Session first = nextSession(null);
        load("kick.wav");
        load("snare.wav");

        menu("Check for Leaks");
        awaitText("#cause", "kick.wav");
        awaitText("#made .source-mark", "Sample* sample = calloc");

        edit(
                "// free the old sample",
                "Job job = {self->sample};\nif (job.old) self->worker->schedule_work(self->worker->handle, sizeof job, &job);");
        build();

        awaitText("#workbench", "Gone: reference-leaked, sampler.c:");
        assertThat(get(() -> textOf(stage.getScene().getRoot())))
                .contains("The same output messages.")
                .doesNotContain("New:", "Still there:");
        awaitReply("snare.wav");
        assertThat(get(window::sessions))
                .doesNotContain(first)
                .filteredOn(each -> each.title().get().equals("Sampler"))
                .containsExactly(current());
    }

    @Test
    void aBadBuildLeavesTheSessionAsItWasAndAChangedOutputIsOneClickFromItsComparison() throws IOException {
        Session first = nextSession(null);
        load("kick.wav");
        Path library = bundle.resolve("sampler.so");

        Files.write(library, Arrays.copyOf(Files.readAllBytes(library), 3000));
        awaitText("#workbench", "may be half written");
        edit("// end of run", "extern int missing; missing++;");
        build();
        awaitText("#workbench", "undefined symbol: missing");
        load("snare.wav");
        assertThat(current()).isSameAs(first);

        edit("extern int missing; missing++;", "");
        edit("self->sample->path : \"\"", "self->sample->path : \"/none\"");
        build();
        awaitText("#workbench", "Still there: reference-leaked");
        awaitText("#compare-builds", "1 output differs");
        fx(this.<Hyperlink>find("#compare-builds")::fire);
        awaitText("#captures", "/none");
    }

    @Test
    void aCrashShowsItsLineAndWaitsForTheNextBuild() throws IOException {
        Session first = nextSession(null);
        load("kick.wav");
        edit("// end of run", "if (*self->gain < -20) *(volatile int*)0 = 1;");
        build();
        nextSession(first);
        awaitReply("kick.wav");
        awaitText("#workbench", "Rebuilt at");
        awaitText("#live-tree", "1 reference");

        clickWhereFound("the gain", () -> robot.lookup("#set-gain .text-field").tryQuery());
        robot.push(KeyCode.SHORTCUT, KeyCode.A);
        write("-30 dB");
        robot.type(KeyCode.ENTER);
        awaitText("#finding .source-mark", "*(volatile int*)0 = 1;");
        awaitText("#workbench", "Crashed.");

        edit("*(volatile int*)0 = 1;", "return;");
        build();
        awaitText("#workbench", "Gone: plugin-crashed");
        awaitReply("kick.wav");
        await(
                "the gain",
                () -> robot.lookup("#set-gain .text-field").queryAllAs(TextField.class).stream()
                        .anyMatch(field -> field.getText().equals("-30 dB")));
    }

    @Test
    void aTestFromHereListsTheLeakAndOpensItsShrunkCapture() throws IOException {
        Session played = nextSession(null);
        awaitText("#live-tree", "Gain");

        menu("Test the Plugin");
        awaitText("#test-results", "reference-leaked");
        robot.clickOn(this.<Hyperlink>find("#test-results .hyperlink"));

        Session shrunk = nextSession(played);
        awaitText("#made .source-mark", "Sample* sample = calloc");
        assertThat(get(shrunk.title()::get)).contains("Shrunk to");
    }

    @Test
    void aSessionIsSavedAsACaseWithTheUsersFilesOnRequest() throws IOException {
        nextSession(null);
        load("kick.wav");
        Path saved = folder.resolve("kick.atomscope");

        willChoose(saved);
        menu("Save as a Case…");
        robot.clickOn(this.<Button>find("Put Them In"));

        await("the notice", () -> textOf(stage.getScene().getRoot()).contains("is saved"));
        Files.delete(folder.resolve("kick.wav"));
        try (Capture capture = Capture.open(saved)) {
            Hosting hosting =
                    Hosting.of(Plugins.installed().with(PluginLookup.one(Plugins.installed(), bundle.toString())));
            assertThat(Cases.replay(capture, hosting, folder.resolve("again.atomscope"))
                            .files()
                            .missing())
                    .isEmpty();
        }
    }

    @Test
    void anotherRateOrATurtleFileThatChangesKeepsWhatWasDone() throws IOException {
        Session first = nextSession(null);
        load("kick.wav");

        ((Playable) get(first.producer()::get)).change(new Playable.Setup(96_000, 64, "noise", false, 120));
        Session second = nextSession(first);
        awaitReply("kick.wav");
        assertThat(second.capture().catalog().instance(1).definition().sampleRate())
                .isEqualTo(96_000);

        Path manifest = bundle.resolve("manifest.ttl");
        Files.writeString(manifest, Files.readString(manifest).replace("\"Gain\"", "\"Level\""));
        nextSession(second);
        awaitText("#live-tree", "Level");
        awaitReply("kick.wav");
    }

    private void load(String name) throws IOException {
        willChoose(Files.createFile(folder.resolve(name)));
        // Found and pressed in one go, since the tree makes its cells anew as replies come in.
        await("the button for the sample", () -> {
            Optional<Button> button = robot.lookup("#set-sample .button").tryQueryAs(Button.class);
            button.ifPresent(Button::fire);
            return button.isPresent();
        });
        awaitReply(name);
    }

    /** Waits until the plugin itself has said that it has this sample, and the tree shows it. */
    private void awaitReply(String name) {
        await("the reply for " + name, () -> {
            Session session = window.session().getValue();
            LiveObjects state = session.analysis()
                    .liveObjects(session.analysis().progress().get().analysed() - 1);
            LiveValue sample = state == null
                    ? null
                    : state.value(1, LiveValue.Group.PROPERTY, "urn:test:workbench-sampler#sample");
            return sample != null
                    && sample.origin() == LiveValue.Origin.PLUGIN
                    && ((TextAtom) sample.atom()).text().endsWith(name)
                    && robot.lookup("#set-sample .text-field").queryAllAs(TextField.class).stream()
                            .anyMatch(field -> field.getText().endsWith(name));
        });
    }

    private Session current() {
        return get(() -> window.session().getValue());
    }

    private void edit(String old, String replacement) throws IOException {
        assertThat(source).content().contains(old);
        Files.writeString(source, Files.readString(source).replace(old, replacement));
    }

    private void build() {
        Processes.run(Needs.tool("cc"), "-g", "-shared", "-fPIC", "-o", bundle.resolve("sampler.so"), source)
                .expect(0);
    }
}
