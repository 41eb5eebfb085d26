package org.atomscope.desktop.list;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import org.atomscope.desktop.Noise;
import org.atomscope.desktop.Traffic;
import org.atomscope.desktop.WindowTest;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.record.Direction;
import org.junit.jupiter.api.Test;

class FoldingTest extends WindowTest {
    @Test
    void setUpAndRepeatsAreCountsOneClickFromView() throws IOException {
        Session session = open(Noise.write(folder.resolve("noise.atomscope"), 3000));
        awaitText("#set-up", "40 set-up");
        awaitText("#repeats", "5,996 repeated");
        awaitRows(session, 3 + 4 + 2);
        awaitText("#records", "Set gain = 0.5");

        robot.clickOn(this.<Node>find("× 1,500"));
        awaitRows(session, 9 + 1499);
        robot.type(KeyCode.ENTER);
        awaitRows(session, 9);

        robot.clickOn("#set-up");
        awaitRows(session, 49);
        robot.clickOn("#repeats");
        awaitRows(session, 6045);
        Region thumb = find("#record-scroll .thumb");
        await("a thumb that can be grabbed", () -> thumb.getHeight() >= 24);
    }

    @Test
    void focusNarrowsTheListAndStepping() throws IOException {
        Session session = open(Noise.write(folder.resolve("noise.atomscope"), 100));
        MenuButton chooser = find("#focus");
        robot.clickOn(chooser);
        robot.clickOn(get(() -> chooser.getItems().get(2).getStyleableNode()));
        awaitText("#focus", "synth #2");
        awaitText("#set-up", "20 set-up");
        awaitRows(session, 1 + 2 + 1);
        awaitText("#records", "volume");

        select(session, 44);
        menu("Step Forward");
        awaitRow(session, 46);
        menu("Show All Plugins");
        awaitText("#records", "Set gain");
    }

    @Test
    void plainWordsInTheFilterAreSearchedFor() throws IOException {
        Path file = folder.resolve("files.atomscope");
        try (Traffic traffic = new Traffic(file, 1)) {
            for (String name : List.of("/a.wav", "/b.wav")) {
                traffic.events(
                        1,
                        Direction.IN,
                        traffic.set("urn:test:sample", traffic.build().path(name)));
            }
            traffic.finish();
        }
        open(file);
        TextField filter = find("#filter");
        fx(() -> filter.setText("a.wav"));
        awaitText("#filter-status", "1 match");
        menu("Filter on Records like This");
        await("both conditions", () -> filter.getText().startsWith("\"a.wav\" && otype"));
    }

    private void awaitRows(Session session, long count) {
        await(count + " rows", () -> ListModel.of(session).page().get().total() == count);
    }
}
