package org.atomscope.desktop.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.DialogPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import org.atomscope.capture.diff.CaptureDiff;
import org.atomscope.capture.live.Hosts;
import org.atomscope.capture.live.Recorder;
import org.atomscope.capture.live.Recording;
import org.atomscope.capture.runner.Run;
import org.atomscope.desktop.WindowTest;
import org.atomscope.desktop.record.PluginRun;
import org.atomscope.desktop.session.Producer;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.summary.Summaries;
import org.atomscope.testkit.Await;
import org.atomscope.testkit.Jack;
import org.atomscope.testkit.Needs;
import org.junit.jupiter.api.Test;

/** Editing, replaying, comparing, shrinking and sending, in the real window. */
class EditWindowTest extends WindowTest {
    /** jalv sends the transport's position too. */
    private static List<CaptureRecord> notesIn(Path file) throws IOException {
        return PluginRuns.events(file, Direction.IN).stream()
                .filter(record -> record.atom() instanceof MidiAtom)
                .toList();
    }

    private Session openAtInput(Path file, int index) throws IOException {
        Session session = open(file);
        select(session, notesIn(file).get(index).number());
        return session;
    }

    private void type(String text) {
        await(
                "an editor",
                () -> robot.listTargetWindows().stream()
                        .anyMatch(each ->
                                each.isFocused() && each.getScene().getFocusOwner() instanceof TextInputControl));
        robot.write(text, 0);
    }

    private void awaitFocus(String id) {
        await(
                "the focus in " + id,
                () -> stage.getScene().getFocusOwner() != null
                        && id.equals(stage.getScene().getFocusOwner().getId()));
    }

    private void awaitAtom(Session session, String summary) {
        await(summary, () -> Summaries.of(session.row().get().record()).contains(summary));
    }

    private Path recordJalv() throws IOException {
        Needs.bundle("eg-fifths.lv2");
        Path file = folder.resolve("jalv.atomscope");
        try (Jack jack = new Jack();
                Recording recording = new Recorder(file).start(jack.command(Jack.jalv(PluginRuns.FIFTHS)))) {
            jack.playInto("plugin:in");
            Await.until("four notes are recorded", () -> notesIn(file).size() >= 4);
            recording.stop();
            recording.await();
        }
        return file;
    }

    @Test
    void oneNoteChangedByKeyboardDiffersWithItsFifthAndNothingElse() throws IOException {
        Path file = recordJalv();
        byte[] recorded = Files.readAllBytes(file);
        Session original = openAtInput(file, 1);
        robot.push(KeyCode.F5);
        nextSession(original);
        awaitText("#replay", "No difference from the original.");
        robot.push(KeyCode.CONTROL, KeyCode.W);
        await("the original", () -> window.session().getValue() == original);

        robot.push(KeyCode.CONTROL, KeyCode.E);
        awaitFocus("edit-tree");
        robot.push(KeyCode.DOWN).push(KeyCode.DOWN).push(KeyCode.DOWN).push(KeyCode.ENTER);
        type("D5");
        // F5 takes what is still being typed.
        robot.push(KeyCode.F5);
        Session replay = nextSession(original);
        awaitAtom(original, "D5");
        awaitText("#replay", "3 differences from the original.");
        awaitText("#replay", "Audio input is silence.");
        robot.push(KeyCode.F8);
        awaitText("#compare-summary", "3 differences (3 changed)");
        awaitText("#compare-parts", "74 (D5)");
        awaitFocus("compare-rows");
        robot.push(KeyCode.N).push(KeyCode.N);
        awaitText("#compare-parts", "81 (A5)");
        assertThat(CaptureDiff.differences(file, replay.file()))
                .extracting(row ->
                        row.right().direction() + " " + row.changes().get(0).right())
                .containsExactly("IN 74 (D5)", "OUT 74 (D5)", "OUT 81 (A5)");
        robot.push(KeyCode.SHIFT, KeyCode.ENTER);
        await("the replay", () -> window.session().getValue() == replay);
        awaitAtom(replay, "A5");
        assertThat(file).hasBinaryContent(recorded);
    }

    @Test
    void aReplayOfOneRecordStartsPausedAndIsSteppedByKeyboard() throws IOException {
        Session original = openAtInput(PluginRuns.fifths(folder), 1);
        robot.push(KeyCode.SHIFT, KeyCode.F5);
        CheckBox paused = find("#replay-paused");
        robot.targetWindow(paused);
        await(
                "the dialog's focus",
                () -> paused.getScene().lookup("#replay-plugin").isFocused());
        robot.push(KeyCode.SHIFT, KeyCode.TAB).push(KeyCode.SPACE);
        fx(paused::requestFocus);
        robot.push(KeyCode.SPACE).push(KeyCode.ENTER).targetWindow(stage);
        Session replay = nextSession(original);
        awaitText("#replay", "Paused before the first cycle.");
        fx(stage::requestFocus);
        robot.push(KeyCode.F6).push(KeyCode.F6);
        awaitText("#replay", "Paused after cycle 1.");
        robot.push(KeyCode.F7);
        awaitText("#replay", "6 differences from the original.");
        assertThat(PluginRuns.lines(replay.file(), Direction.OUT)).containsExactly("3:10 904064", "3:10 904764");
    }

    @Test
    void buildsAnObjectFromATemplateByKeyboard() throws IOException {
        Session session = openAtInput(PluginRuns.fifths(folder), 0);
        robot.push(KeyCode.CONTROL, KeyCode.I);
        robot.targetWindow(this.<Node>find("#insert-search"));
        type("empty");
        robot.push(KeyCode.ENTER).targetWindow(stage);
        awaitText("#edit-tree", "otype");
        fx(stage::requestFocus);
        awaitFocus("edit-tree");
        robot.push(KeyCode.INSERT);
        robot.targetWindow(this.<Node>find("#new-key"));
        type("urn:test:gain");
        robot.push(KeyCode.ENTER).targetWindow(stage);
        awaitText("#edit-tree", "urn:test:gain");
        fx(stage::requestFocus);
        robot.push(KeyCode.ENTER);
        type("loud");
        robot.push(KeyCode.ENTER);
        awaitText("#edit-problem", "'loud' is not a number");
        robot.push(KeyCode.CONTROL, KeyCode.A);
        type("2.6");
        robot.push(KeyCode.ENTER);
        awaitFocus("edit-tree");
        robot.push(KeyCode.SHIFT, KeyCode.ENTER);
        ComboBox<?> types = find("#value-editor");
        await("the list of types", types::isShowing);
        robot.push(KeyCode.UP).push(KeyCode.ENTER);
        await(
                "a Long of 3",
                () -> valueIn(session) instanceof IntegerAtom number
                        && number.value() == 3
                        && number.type() == AtomType.LONG);
        awaitFocus("edit-tree");
        robot.push(KeyCode.DELETE);
        await("the property to go", () -> valueIn(session) == null);
        robot.push(KeyCode.CONTROL, KeyCode.Z).push(KeyCode.CONTROL, KeyCode.Z);
        await("the Float again", () -> valueIn(session) instanceof RealAtom);
    }

    private static Atom valueIn(Session session) {
        return session.row().get().record().atom() instanceof ObjectAtom object ? object.get("urn:test:gain") : null;
    }

    @Test
    void bytesCanMakeAMalformedAtomWhichIsSavedOnClosing() throws IOException {
        Path file = PluginRuns.fifths(folder);
        openAtInput(file, 0);
        menu("Edit Event");
        robot.clickOn(this.<Node>find("#mode-bytes"));
        TextArea bytes = find("#edit-bytes");
        fx(() -> {
            bytes.requestFocus();
            bytes.selectRange(0, 2);
        });
        type("7F");
        robot.push(KeyCode.CONTROL, KeyCode.ENTER);
        awaitText("#edit-problem", "has size 127");
        Path saved = folder.resolve("saved.atomscope");
        willChoose(saved);
        menu("Close Tab");
        Platform.runLater(this.<DialogPane>find(".dialog-pane").lookupAll(".button").stream()
                .map(Button.class::cast)
                .filter(Button::isDefaultButton)
                .findFirst()
                .orElseThrow()::fire);
        await("the saved file", () -> Files.exists(saved));
        assertThat(PluginRuns.events(saved, Direction.IN).get(0).atom().size()).isEqualTo(127);
        assertThat(PluginRuns.events(file, Direction.IN).get(0).atom().size()).isEqualTo(3);
    }

    @Test
    void shrinkLeavesTheTwoNotesThatCrashThePlugin() throws IOException {
        Session session = open(PluginRuns.notes(folder, "urn:test:hosted:fragile", 60, 100, 62, 101));
        Finding crash = get(() -> session.analysis().progress().get().findings()).stream()
                .filter(finding -> finding.rule().id().contains("crash"))
                .findFirst()
                .orElseThrow();
        fx(() -> window.findingActions().get("Shrink").accept(session, crash));
        Session shrunk = nextSession(session);
        assertThat(PluginRuns.lines(shrunk.file(), Direction.IN)).containsExactly("0:10 906464", "1:10 906564");
        await("the note", () -> shrunk.notes().stream().anyMatch(note -> note.startsWith("Shrunk to 2 of 4 inputs")));
        awaitText("#records", "plugin-crashed");
        awaitText("#records", "Note on F7");

        menu("Replay");
        Session replay = nextSession(shrunk);
        awaitText("#replay", "The plugin crashed.");
        await("its end", () -> replay.producer().get() == null);
        awaitText("#alert", "plugin-crashed");
        assertThat(get(() -> List.copyOf(replay.notes()))).as("no third bar").isEmpty();
    }

    @Test
    void aSentNoteComesOutOfJalvWithItsFifth() throws IOException {
        openAtInput(PluginRuns.fifths(folder), 2);
        Path live = folder.resolve("live.atomscope");
        try (Jack jack = new Jack();
                Recording recording = new Recorder(live).start(jack.command(Jack.jalv(PluginRuns.FIFTHS)))) {
            long pid = recording.process().pid();
            Await.until(
                    "jalv has loaded its plugin",
                    () -> Hosts.list().stream()
                            .anyMatch(
                                    host -> host.pid() == pid && !host.plugins().isEmpty()));
            menu("Send to a Running Plugin");
            ComboBox<?> plugins = find("#send-plugin");
            await("jalv in the list", () -> choose(plugins, "(" + pid + ")"));
            fx(this.<Button>find("#send")::fire);
            awaitText("#send-status", "Sent (1): Note on C5");
            Await.until(
                    "the fifth", () -> PluginRuns.events(live, Direction.OUT).size() == 2);
            recording.stop();
            recording.await();
        }
        assertThat(PluginRuns.events(live, Direction.OUT))
                .extracting(record -> record.atom().body().hex())
                .containsExactly("904864", "904F64");
        assertThat(notesIn(live))
                .singleElement()
                .matches(record -> record.stamp().isOurs());
    }

    @Test
    void sendTakesAValueThatIsStillBeingTypedToThisTabsProcessAndAgainFromTheHistory() throws IOException {
        Needs.bundle("eg-fifths.lv2");
        Session other = runFifths(null);
        Session session = runFifths(other);
        menu("Send to a Running Plugin");
        ComboBox<?> plugins = find("#send-plugin");
        await("a plugin", () -> plugins.getValue() != null);
        awaitText("#edit-tree", "C4");
        robot.doubleClickOn(this.<Node>find("60 (C4)"));
        type("D5");
        robot.clickOn("#send");
        awaitText("#send-status", "Sent (1): Note on D5");
        awaitText("#records", "Note on A5");

        robot.doubleClickOn(this.<Node>find("#send-history .list-cell:filled"));
        awaitText("#send-status", "Sent (2): Note on D5");
        Await.until(
                "both replies",
                () -> PluginRuns.events(session.file(), Direction.OUT).size() == 4);
        assertThat(notesIn(other.file())).isEmpty();
    }

    @Test
    void anEditedCopyIsMarkedAndDoesNotStandForTheRecording() throws IOException {
        Path file = PluginRuns.fifths(folder);
        fx(() -> window.openMade(file, "Take", null, made -> made.unsaved().set(true)));
        Session session = nextSession(null);
        select(session, PluginRuns.events(file, Direction.OUT).get(0).number());
        menu("Delete Events");
        awaitText("#edits", "in a replay, the plugin makes its own outputs");
        select(session, notesIn(file).get(1).number());
        menu("Duplicate Event");
        awaitText("#edits", "F5 replays the edited inputs");

        Path edited = folder.resolve("edited.atomscope");
        willChoose(edited);
        menu("Save As…");
        awaitText("#status", "Saved edited.atomscope");
        assertThat(notesIn(edited))
                .extracting(record -> Summaries.of(record).contains("edited"))
                .containsExactly(false, true, true, false);

        Path recorded = folder.resolve("recorded.atomscope");
        willChoose(recorded);
        menu("Close Tab");
        awaitText(".dialog-pane", "Take as it was recorded, without the edits, has not been saved.");
        Platform.runLater(this.<Button>find("Save…")::fire);
        await("the tab to close", () -> window.sessions().isEmpty());
        assertThat(PluginRuns.lines(recorded, Direction.IN)).isEqualTo(PluginRuns.lines(file, Direction.IN));
    }

    private Session runFifths(Session before) throws IOException {
        Path file = window.temporaryFile("fifths.atomscope");
        Producer run = new PluginRun(
                "fifths", new Run(List.of(PluginRuns.FIFTHS)).paced(true).start(file), false);
        fx(() -> window.openMade(file, "Fifths", run, made -> {}));
        return nextSession(before);
    }

    private static <T> boolean choose(ComboBox<T> box, String part) {
        Optional<T> found = box.getItems().stream()
                .filter(item -> box.getConverter().toString(item).contains(part))
                .findFirst();
        found.ifPresent(box::setValue);
        return found.isPresent();
    }
}
