package org.atomscope.desktop.console;

import java.io.IOException;
import java.nio.file.Path;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import org.atomscope.desktop.Traffic;
import org.atomscope.desktop.WindowTest;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.record.LogEntry;
import org.junit.jupiter.api.Test;

class ConsoleTest extends WindowTest {
    @Test
    void logLinesFollowTheFocusLeadToTheirRecordsAndCanBeCleared() throws IOException {
        Path file = folder.resolve("log.atomscope");
        try (Traffic traffic = new Traffic(file, 2)) {
            traffic.write(new LogEntry(traffic.stamp(1), 0, "loading kick.wav\n"));
            traffic.write(new LogEntry(traffic.stamp(2), 0, "\u001b[31mno such file\u001b[0m\n"));
            traffic.finish();
        }
        Session session = open(file);
        menu("Console");
        awaitText("#console", "[synth #1] loading kick.wav\n");
        robot.doubleClickOn(this.<Node>find("[synth #2] no such file"));
        awaitRow(session, 4);

        ListView<?> lines = find("#console");
        fx(() -> session.focus().set(2));
        await("one line", () -> lines.getItems().size() == 1);
        robot.clickOn("#clear-console");
        await("no line", () -> lines.getItems().isEmpty());
    }

    @Test
    void clearHidesTheRowsSoFarUntilItIsUndone() throws IOException {
        open(Traffic.melody(folder.resolve("melody.atomscope"), 3));
        menu("Clear");
        robot.clickOn(this.<Node>find("Only since record 14"));
        awaitText("#records", "Note on C2");
    }
}
