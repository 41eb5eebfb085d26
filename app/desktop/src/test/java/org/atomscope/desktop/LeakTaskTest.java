package org.atomscope.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.record.RecordKind;
import org.atomscope.testkit.Needs;
import org.junit.jupiter.api.Test;

class LeakTaskTest extends WindowTest {
    @Test
    void recordsAChainAndTracesItsLeakToTheMessageAndTheCall() {
        Needs.nativeParts();
        Session session = runChain("blob producer", "leaky consumer");
        awaitText("#records", "blob");
        awaitText("#status", "Running");

        Hyperlink alert = find("#alert");
        await("the warning", () -> alert.getText().startsWith("reference-leaked"));
        assertThat(get(session.producer()::get)).as("still recording").isNotNull();
        robot.clickOn(alert);
        long leaked = get(() -> session.analysis().findings().list().stream()
                .filter(finding -> finding.rule().id().equals("reference-leaked"))
                .findFirst()
                .orElseThrow()
                .record());
        awaitRow(session, leaked);
        awaitText("#finding", "Blame: plugin");
        awaitText("#status", "view paused");
        menu("Stop");
        await("the end", () -> session.analysis().progress().get().finished());

        menu("References");
        awaitText("#references", "1 leak");
        await("the reference's life", () -> session.trail().get().contains(leaked));
        long message = get(() -> session.trail().get()).stream()
                .filter(number -> isEvent(session, number))
                .findFirst()
                .orElseThrow();
        fx(() -> window.focus("#records"));
        select(
                session,
                get(() -> session.trail().get().get(session.trail().get().size() - 1)));
        robot.push(KeyCode.ALT, KeyCode.DIGIT5);
        while (get(session.cursor()::record) > message) {
            long before = get(session.cursor()::record);
            robot.type(KeyCode.LEFT);
            await("a step back", () -> session.cursor().record() < before);
        }
        awaitRow(session, message);
        awaitText("#atom-tree", "Reference");
        menu("Ownership");
        awaitText("#reference-history", "run()");

        robot.push(KeyCode.ALT, KeyCode.DIGIT1).push(KeyCode.CONTROL, KeyCode.COMMA);
        await("an earlier event", () -> session.cursor().record() < message);
        assertThat(isEvent(session, get(session.cursor()::record))).isTrue();
    }

    private Session runChain(String... names) {
        String usual = System.setProperty("atomscope.lv2path", folder.toString());
        try {
            menu("Run Plugins…");
            TextField search = find("#plugin-search");
            TableView<?> plugins = find("#plugins");
            Button add = find("#add-to-chain");
            for (String name : names) {
                fx(() -> search.setText(name));
                await(name, () -> !plugins.getItems().isEmpty());
                fx(add::fire);
            }
            fx(this.<Button>find("Run")::fire);
            return nextSession(null);
        } finally {
            System.setProperty("atomscope.lv2path", usual);
        }
    }

    private static boolean isEvent(Session session, long number) {
        try {
            return session.capture().record(number).kind() == RecordKind.EVENT;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
