package org.atomscope.desktop.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.live.Hosts;
import org.atomscope.desktop.WindowTest;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.record.Instance;
import org.atomscope.testkit.Jack;
import org.atomscope.testkit.Needs;
import org.junit.jupiter.api.Test;

class HostsTest extends WindowTest {
    private static final String FIFTHS = "http://lv2plug.in/plugins/eg-fifths";

    @Test
    void recordsJalvAndSavesItOnClosing() throws IOException {
        Needs.nativeParts();
        Needs.bundle("eg-fifths.lv2");
        Path saved = folder.resolve("fifths.atomscope");
        try (Jack jack = new Jack()) {
            enter("Record a Host…", jalv(jack));
            Session session = nextSession(null);
            jack.playInto("plugin:in");
            awaitText("#records", "Note on G4");
            awaitText("#status", "Recording jalv");
            robot.clickOn(this.<Node>find("#records"));
            await("the view to pause", () -> !session.cursor().following().get());
            awaitText("#atom-tree", "Record ");

            willChoose(saved);
            menu("Close Tab");
            Platform.runLater(this.<Button>find("Save…")::fire);
            await("the tab to close", () -> window.sessions().isEmpty());
        }
        try (Capture capture = Capture.open(saved)) {
            assertThat(capture.complete()).isTrue();
            assertThat(capture.catalog().instances()).extracting(Instance::uri).containsExactly(FIFTHS);
        }
        awaitText("#start", "fifths.atomscope");
    }

    @Test
    void stoppingTheDemoSaysNothingOfItsWiring() {
        Needs.nativeParts();
        menu("Sample: " + Sample.LEAKY_DEMO.title());
        Session session = nextSession(null);
        awaitText("#records", "blob");
        menu("Stop");
        await("the end", () -> session.producer().get() == null);
        assertThat(get(() -> List.copyOf(session.notes()))).isEmpty();
    }

    @Test
    void launchesAttachesAndLetsGo() {
        Needs.nativeParts();
        Needs.bundle("eg-fifths.lv2");
        try (Jack jack = new Jack()) {
            Set<ProcessHandle> before = ProcessHandle.current().children().collect(Collectors.toSet());
            enter("Launch a Host for Later…", jalv(jack));
            await("the host", () -> !ProcessHandle.current().children().allMatch(before::contains));
            ProcessHandle host = ProcessHandle.current()
                    .children()
                    .filter(each -> !before.contains(each))
                    .findFirst()
                    .orElseThrow();
            try {
                jack.playInto("plugin:in");
                menu("Attach to a Host…");
                TableView<Hosts.Host> hosts = find("#hosts");
                await("its row", () -> hosts.getItems().stream().anyMatch(each -> each.pid() == host.pid()));
                Button attach = find("Attach");
                fx(() -> {
                    hosts.getItems().stream()
                            .filter(each -> each.pid() == host.pid())
                            .forEach(hosts.getSelectionModel()::select);
                    attach.fire();
                });
                Session session = nextSession(null);
                awaitText("#records", "Note on G4");

                menu("Stop");
                await("the end", () -> session.producer().get() == null);
                assertThat(host.isAlive()).isTrue();
            } finally {
                host.destroyForcibly();
            }
        }
    }

    @Test
    void aMissingHostAndOneWithNoPluginGetASentence() {
        Needs.nativeParts();
        enter("Record a Host…", "no-such-host --now");
        await("the error", () -> window.shownError().equals("Cannot start no-such-host: no such program."));

        enter("Record a Host…", "sh -c 'echo error: no sound card; echo Exiting...; exit 3'");
        Session first = nextSession(null);
        awaitText("#notes", "sh ended with status 3 before any plugin was seen. It said: error: no sound card.");
        awaitText("#console", "error: no sound card\nExiting...");

        menu("Record Again");
        Session second = nextSession(first);
        assertThat(get(second.title()::get)).isEqualTo("sh (2)");
        await("its end", () -> second.notes().size() == 1);

        enter("Record a Host…", "true");
        Session third = nextSession(second);
        await("the note", () -> third.notes().stream().anyMatch(note -> note.contains("loaded no LV2 plugin")));
    }

    private static String jalv(Jack jack) {
        Stream<String> variables = jack.command("jalv").environment().entrySet().stream()
                .filter(variable -> variable.getKey().matches("JACK_.*|LV2_PATH"))
                .map(variable -> variable.getKey() + "='" + variable.getValue() + "'");
        return Stream.concat(variables, Jack.jalv(FIFTHS).stream()).collect(Collectors.joining(" "));
    }

    private void enter(String item, String command) {
        menu(item);
        ComboBox<String> box = find("#command");
        fx(() -> {
            box.getEditor().setText(command);
            box.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.ENTER, false, false, false, false));
        });
    }
}
