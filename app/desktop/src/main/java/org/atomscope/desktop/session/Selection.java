package org.atomscope.desktop.session;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.atomscope.model.finding.Finding;

/** What the inspector shows. A move of the cursor selects the message there, unless it is made by {@link #jump}. */
public final class Selection {
    /** The title of the inspector's tab. */
    public static final String DETAILS = "Details";

    private final Session session;
    private final ReadOnlyObjectWrapper<Subject> subject = new ReadOnlyObjectWrapper<>(new OfMessage());
    private final List<Consumer<String>> paneRequests = new ArrayList<>();
    private final List<Runnable> inspectorRequests = new ArrayList<>();
    private boolean keeping;

    /** Something that can be inspected. */
    public sealed interface Subject {}

    /** The record at the cursor. */
    public record OfMessage() implements Subject {}

    /** The line that is selected in the live tree. */
    public record OfNode() implements Subject {}

    /** The reference that is selected in the live tree or in the table of references. */
    public record OfReference() implements Subject {}

    /** A finding, as it stood when it was selected. */
    public record OfFinding(Finding finding) implements Subject {}

    private Selection(Session session) {
        this.session = session;
        session.cursor().position().addListener((unused, before, now) -> {
            boolean alongReference = subject.get() instanceof OfReference
                    && session.trail().get().contains(now.record());
            if (!keeping && !alongReference && !session.cursor().following().get()) {
                showMessage();
            }
        });
    }

    public static Selection of(Session session) {
        return session.part(Selection.class, Selection::new);
    }

    public ReadOnlyObjectProperty<Subject> subject() {
        return subject.getReadOnlyProperty();
    }

    /** Selects something, and brings the inspector into view. The cursor and the keyboard's focus stay. */
    public void show(Subject chosen) {
        subject.set(chosen);
        inspectorRequests.forEach(Runnable::run);
    }

    public void show(Finding finding) {
        show(new OfFinding(finding));
    }

    /** Selects the record at the cursor, and leaves the tabs as they are. */
    public void showMessage() {
        if (!(subject.get() instanceof OfMessage)) {
            subject.set(new OfMessage());
        }
    }

    /** Moves the cursor, and keeps the selection: for links inside the inspector. */
    public void jump(long record) {
        keeping = true;
        try {
            session.cursor().jump(record);
        } finally {
            keeping = false;
        }
    }

    /** Brings the pane with this title to the front, and gives it the keyboard's focus. */
    public void showPane(String title) {
        paneRequests.forEach(group -> group.accept(title));
    }

    /** For a group of panes, which ignores the titles of others. */
    public void onShowPane(Consumer<String> action) {
        paneRequests.add(action);
    }

    /** Calls back whenever the inspector has to be in view. */
    public void onShow(Runnable action) {
        inspectorRequests.add(action);
    }
}
