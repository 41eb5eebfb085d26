package org.atomscope.desktop.bookmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settings;
import org.junit.jupiter.api.Test;

class BookmarksTest extends ModelTest {
    @Test
    void theyStayWithACaptureThatIsRenamed() throws IOException {
        Session first = melody(5);
        Settings settings = new Settings(folder);
        Bookmarks.of(first).keepIn(settings);
        Bookmarks.of(first).put(9, "the gain jumps = here é");
        Bookmarks.of(first).put(3, "");
        settings.save();

        Bookmarks again = Bookmarks.of(ui.open(Files.copy(first.file(), folder.resolve("renamed.atomscope"))));
        again.keepIn(new Settings(folder));

        assertThat(again.list())
                .containsExactly(new Bookmarks.Bookmark(3, ""), new Bookmarks.Bookmark(9, "the gain jumps = here é"));
    }
}
