package org.atomscope.desktop.session;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.stage.Window;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.CaptureFile;
import org.atomscope.desktop.work.Background;
import org.atomscope.model.finding.Finding;
import org.jspecify.annotations.Nullable;

/** The window, as its parts see it. Use it on the UI thread. */
public interface Workspace {
    /** Where a pane is offered. */
    enum Side {
        /** In the inspector, as a view of the selected message. */
        MESSAGE,
        /** As a tab beside the inspector's. */
        BOTTOM,
        /** As such a tab, from when the user asks for it until they close it. */
        ON_REQUEST
    }

    /** The capture in the current tab, or null. */
    ObservableValue<@Nullable Session> session();

    /** All open captures. */
    List<Session> sessions();

    /** True while there is a current capture for which a condition holds; for {@link Command#enabledWhen}. */
    default ObservableValue<Boolean> when(Function<Session, ObservableValue<Boolean>> condition) {
        return session().flatMap(condition).orElse(false);
    }

    /** A switch that stands for one of whichever capture is current; for {@link Command#toggle}. */
    default BooleanProperty mirror(Function<Session, BooleanProperty> part) {
        BooleanProperty mirror = new SimpleBooleanProperty();
        when(part::apply).addListener((unused, before, now) -> mirror.set(now));
        mirror.addListener((unused, before, now) -> {
            Session current = session().getValue();
            if (current != null) {
                part.apply(current).set(now);
            }
        });
        return mirror;
    }

    /** A command on the current capture, enabled while there is one. */
    default Command command(Command.Heading heading, String text, Consumer<Session> action) {
        return new Command(
                        heading,
                        text,
                        () -> action.accept(Objects.requireNonNull(session().getValue())))
                .enabledWhen(session().map(unused -> true).orElse(false));
    }

    void add(Command command);

    /** The commands that are offered in a place. */
    List<Command> commands(Command.Place place);

    /** Adds a pane to each capture. The view is made when it is first shown. */
    PaneEntry addPane(Side side, String title, Function<Session, Node> view);

    List<PaneEntry> panes(Side side);

    /** Adds a bar between the timeline and the list of each capture. See {@code Widgets.shownWhen}. */
    void addBar(Function<Session, Node> view);

    /** Brings a pane of the current capture to the front, and gives it the focus. */
    void showPane(String title);

    /** Gives the focus to a node of the current tab, named as in a style sheet. */
    void focus(String selector);

    /** Adds a button to the details of each finding. */
    void addFindingAction(String text, BiConsumer<Session, Finding> action);

    Map<String, BiConsumer<Session, Finding>> findingActions();

    /** Calls back for each capture that is opened from now on, before it is shown. */
    void onOpen(Consumer<Session> action);

    /** Opens a capture, or any file that can be imported, in a new tab. */
    void open(Path file);

    /**
     * Opens a capture that was made in a {@link #temporaryFile}, in a new tab.
     *
     * @param producer what is still writing it, or null
     */
    void openMade(Path file, String title, @Nullable Producer producer, Consumer<Session> then);

    /**
     * Shows another capture in the tab of a session, which is closed without a question.
     *
     * @param prepare gets the new session before its view is made
     */
    void replace(Session old, Capture capture, Path file, Producer producer, Consumer<Session> prepare);

    /** Makes a capture file of something, off the UI thread. */
    interface Importer {
        CaptureFile run(Consumer<String> warnings) throws IOException;
    }

    /** Opens an import in a new tab. The source is null for what comes from no file. */
    void openImport(@Nullable Path source, Importer importer);

    /** Opens a tab that is no capture, such as a comparison. */
    void openTab(String title, Node content, Runnable onClose);

    /** Brings the tab of a capture to the front. */
    void show(Session session);

    /** A path where there is no file yet. It is deleted when the window closes. May be called on any thread. */
    Path temporaryFile(String name) throws IOException;

    /** Null if the user cancels. */
    @Nullable
    Path chooseFile(String title);

    /** Null if the user cancels. */
    @Nullable
    Path chooseNewFile(String title, String suggestedName);

    /** Null if the user cancels. */
    @Nullable
    Path chooseFolder(String title);

    /** The owner for dialogs, which gives them the theme. */
    Window window();

    Background background();

    Settings settings();

    /** Shows a sentence until the user dismisses it. */
    void error(String sentence);

    /** Says in the status bar what has just happened. */
    void notice(String sentence);
}
