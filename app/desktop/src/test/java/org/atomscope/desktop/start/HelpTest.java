package org.atomscope.desktop.start;

import javafx.scene.Node;
import org.atomscope.desktop.WindowTest;
import org.junit.jupiter.api.Test;

class HelpTest extends WindowTest {
    @Test
    void theManualsLinksLeadToItsPagesAndAboutNamesTheProgram() {
        menu("Manual");
        awaitText("#manual", "LV2");
        Node first = get(() -> this.stage.getScene().lookup("#manual .level-1"));
        Node link = find("#manual .link");
        fx(() -> link.getOnMouseClicked().handle(null));
        await(
                "another page",
                () -> !textOf(stage.getScene().lookup("#manual .level-1")).equals(textOf(first)));

        menu("About Atomscope");
        awaitText("#about", "Java " + Runtime.version());
    }
}
