package org.atomscope.desktop.references;

import java.io.IOException;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import org.atomscope.desktop.WindowTest;
import org.atomscope.desktop.session.Session;
import org.junit.jupiter.api.Test;

class ReferencesPaneTest extends WindowTest {
    @Test
    void aLeakLeadsToItsMessageAndToTheCallThatMadeItsBlob() throws IOException {
        Session session = open(LeakyRun.chain(folder));
        fx(() -> window.showPane("References"));
        awaitText("#later-leaks", "2 leaks later");
        Hyperlink toEnd = find("#later-leaks");
        fx(toEnd::fire);
        awaitText("#references", "2 leaks");

        robot.type(KeyCode.HOME, KeyCode.DOWN);
        awaitText("#reference", "Tuning\n64 B · blob 4");
        awaitText("#made", "send_tuning (blob-producer.c:");

        Hyperlink cause = find("#cause .hyperlink");
        fx(cause::fire);
        awaitRow(session, session.analysis().findings().list().get(0).record());
        awaitText("#references", "will leak");

        fx(this.<ToggleButton>find("#view-history")::fire);
        Node history = find("#reference-history");
        fx(() -> ((Hyperlink) history.lookup(".step .hyperlink")).fire());
        awaitText("#reference-history", "run_producer (blob-producer.c:");
        awaitText("#reference-history", "50 79 74 68 61 67 6F 72  Pythagor");
    }
}
