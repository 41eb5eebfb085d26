package org.atomscope.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.shape.Rectangle;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.uri.Lv2;
import org.junit.jupiter.api.Test;

class SteppingTaskTest extends WindowTest {
    @Test
    void stepsThroughAStreamByKeyboardAlone() throws IOException {
        Session session = open(Traffic.melody(folder.resolve("melody.atomscope"), 300));
        awaitFocusOn("records");

        robot.type(KeyCode.RIGHT);
        awaitText("#atom-tree", "36 (C2)");
        robot.type(KeyCode.RIGHT);
        awaitText("#atom-tree", "patch:value");
        awaitText("#live-tree", "gain\n0\n");

        robot.push(KeyCode.ALT, KeyCode.DIGIT2).type(KeyCode.RIGHT, 2);
        awaitRow(session, 10);
        awaitText("#live-tree", "gain\n1\n");
        robot.push(KeyCode.CONTROL, KeyCode.COMMA);
        awaitRow(session, 6);
        awaitText("#live-tree", "gain\n0\n");

        robot.push(KeyCode.CONTROL, KeyCode.F);
        write("patch:val");
        awaitText("#completions", "patch:value");
        robot.type(KeyCode.TAB);
        write(">= 290");
        robot.type(KeyCode.ENTER);
        awaitText("#filter-status", "10 matches");
        awaitRow(session, 3 + 4 * 290);
        robot.type(KeyCode.F3);
        awaitRow(session, 3 + 4 * 291);
        awaitText("#live-tree", "291");

        robot.push(KeyCode.CONTROL, KeyCode.G);
        answer("1 s");
        awaitRow(session, 402);
        awaitText("#records", "Note on C5");
        robot.push(KeyCode.CONTROL, KeyCode.OPEN_BRACKET);
        awaitRow(session, 3 + 4 * 291);
        robot.push(KeyCode.CONTROL, KeyCode.B);
        answer("too loud");
        awaitText("#records", "too loud");
    }

    @Test
    void aTreeNodeBecomesAFilterAColumnAndText() throws IOException {
        Session session = open(Traffic.melody(folder.resolve("melody.atomscope"), 30));
        select(session, 3 + 4 * 7);
        awaitText("#atom-tree", "patch:value");

        // From the time stamp, row by row down to the last bytes, which are the value.
        fx(() -> window.focus("#atom-bytes .takes-focus"));
        robot.type(KeyCode.DOWN, 9);
        await(
                "the value's node",
                () -> session.node().get() != null
                        && Lv2.PATCH_VALUE.equals(session.node().get().key()));

        menu("Add as Column");
        awaitText("#records", "<urn:test:gain>");
        menu("Filter on This Value");
        awaitText("#filter-status", "1 match");
        assertThat(get(session.filter()::get)).isEqualTo("<urn:test:gain> == 7");

        menu("Copy as JSON");
        awaitText("#status", "Copied as JSON");
        assertThat(get(() -> Clipboard.getSystemClipboard().getString())).contains("\"record\":31", "patch:Set");
        menu("Turtle");
        TextArea turtle = find("#turtle");
        await("Turtle", () -> turtle.getText().contains("patch:Set"));

        TextField filter = find("#filter");
        fx(() -> filter.setText("dir == in && oops"));
        Rectangle underline = find("#filter-underline");
        await("the mistake's place", () -> underline.getX() > filter.getLayoutX() + 60 && underline.getWidth() > 20);
    }
}
