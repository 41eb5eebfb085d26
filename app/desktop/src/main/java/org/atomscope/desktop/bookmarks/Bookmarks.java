package org.atomscope.desktop.bookmarks;

import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settings;
import org.atomscope.model.Text;
import org.atomscope.model.record.ProcessEntry;
import org.jspecify.annotations.Nullable;

/** The bookmarks of one capture. They are kept in the settings, since a capture never changes. */
public final class Bookmarks {
    private final Session session;
    private final ObservableList<Bookmark> list = FXCollections.observableArrayList();

    /** The note may be empty. */
    public record Bookmark(long record, String note) {}

    private Bookmarks(Session session) {
        this.session = session;
    }

    public static Bookmarks of(Session session) {
        return session.part(Bookmarks.class, Bookmarks::new);
    }

    /** In the order of their records. */
    public ObservableList<Bookmark> list() {
        return list;
    }

    /** Null if the record has no bookmark. */
    public @Nullable String note(long record) {
        return list.stream()
                .filter(each -> each.record() == record)
                .map(Bookmark::note)
                .findFirst()
                .orElse(null);
    }

    void put(long record, String note) {
        list.setAll(Stream.concat(
                        list.stream().filter(each -> each.record() != record),
                        Stream.of(new Bookmark(record, Text.printable(note))))
                .sorted(Comparator.comparingLong(Bookmark::record))
                .toList());
    }

    void remove(long record) {
        list.removeIf(each -> each.record() == record);
    }

    /** Loads those that were saved for the capture, and saves each change from now on. */
    void keepIn(Settings settings) {
        for (String line : settings.list(key())) {
            String[] parts = line.split(" ", 2);
            if (parts.length == 2 && parts[0].matches("\\d{1,18}")) {
                put(Long.parseLong(parts[0]), parts[1]);
            }
        }
        list.addListener((InvalidationListener) unused -> {
            settings.putList(
                    key(),
                    list.stream().map(each -> each.record() + " " + each.note()).toList());
            session.background().run(settings::save);
        });
    }

    /** A recording is known by its first process, so its bookmarks survive being saved, moved and renamed. */
    private String key() {
        return "bookmarks."
                + session.capture().catalog().processes().stream()
                        .filter(process -> !process.has(ProcessEntry.IMPORTED) && process.startMillis() != 0)
                        .map(process -> process.startMillis() + "." + process.pid())
                        .findFirst()
                        .orElseGet(() -> Objects.requireNonNullElse(
                                        session.source().get(), session.file())
                                .toAbsolutePath()
                                .normalize()
                                .toString());
    }
}
