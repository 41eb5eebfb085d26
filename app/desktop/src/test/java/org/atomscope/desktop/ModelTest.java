package org.atomscope.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.record.CaptureRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests of view models, which need no window. */
public abstract class ModelTest {
    protected final UiQueue ui = new UiQueue();

    @TempDir
    protected Path folder;

    @AfterEach
    final void closeSessions() {
        ui.close();
        assertThat(ui.errors()).isEmpty();
    }

    /** See {@link Traffic#melody}. */
    protected Session melody(int cycles) throws IOException {
        return ui.open(Traffic.melody(folder.resolve("melody.atomscope"), cycles));
    }

    /** Moves the cursor, and waits for its row. */
    protected void select(Session session, long record) {
        session.cursor().jump(record);
        ui.await(() -> session.row().get() != null && session.row().get().number() == record);
    }

    /** Filters with a test that is no text, and waits for all its matches. */
    protected ShownRows filter(Session session, Predicate<CaptureRecord> test) {
        ShownRows shown = ShownRows.of(session);
        shown.filter().set(new ShownRows.Criterion("test", test, false));
        ui.await(() -> shown.matches().caughtUp());
        return shown;
    }
}
