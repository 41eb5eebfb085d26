package org.atomscope.desktop;

import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.shell.MainWindow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.kordamp.ikonli.javafx.FontIcon;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** The base of tests that drive the real window. Each test gets a new window, with settings of its own. */
public abstract class WindowTest {
    protected final FxRobot robot = new FxRobot();
    private final Deque<Path> answers = new java.util.concurrent.ConcurrentLinkedDeque<>();

    @TempDir
    protected Path folder;

    protected MainWindow window;
    protected Stage stage;

    @BeforeEach
    final void openWindow() throws Exception {
        FxToolkit.registerPrimaryStage();
        fx(() -> {
            stage = new Stage();
            window = Parts.assemble(stage, new Settings(folder.resolve("settings")));
            window.setFileDialogs((title, suggestedName) -> answers.poll());
            stage.setWidth(1280);
            stage.setHeight(720);
            stage.show();
            stage.requestFocus();
        });
        robot.targetWindow(stage);
    }

    @AfterEach
    final void closeWindow() throws Throwable {
        robot.release(new KeyCode[0]).release(new MouseButton[0]);
        fx(() -> {
            List.copyOf(Window.getWindows()).stream()
                    .filter(each -> each != stage)
                    .forEach(Window::hide);
            stage.close();
        });
        window.awaitEnd();
        WaitForAsyncUtils.checkException();
    }

    /** Opens a file as File > Open does, and waits until it is analysed. */
    protected Session open(Path file) {
        Session before = get(() -> window.session().getValue());
        fx(() -> window.open(file));
        Session session = nextSession(before);
        await("the analysis", () -> session.analysis().progress().get().finished());
        return session;
    }

    /** Waits until the current tab holds another capture than this one, which may be null. */
    protected Session nextSession(Session before) {
        await(
                "a new tab",
                () -> window.session().getValue() != null && window.session().getValue() != before);
        return get(() -> window.session().getValue());
    }

    /** Moves the cursor, and waits until the panes have its row. */
    protected void select(Session session, long record) {
        fx(() -> session.cursor().jump(record));
        awaitRow(session, record);
    }

    protected void awaitRow(Session session, long record) {
        await(
                "record " + record,
                () -> session.row().get() != null && session.row().get().number() == record);
    }

    protected void awaitFocusOn(String id) {
        await(
                "the focus on " + id,
                () -> stage.getScene().getFocusOwner() != null
                        && id.equals(stage.getScene().getFocusOwner().getId()));
    }

    /** Types into what has the focus. */
    protected void write(String text) {
        text.chars()
                .forEach(c -> fx(() -> stage.getScene()
                        .getFocusOwner()
                        .fireEvent(new KeyEvent(
                                KeyEvent.KEY_TYPED,
                                Character.toString(c),
                                "",
                                KeyCode.UNDEFINED,
                                false,
                                false,
                                false,
                                false))));
    }

    /** Answers a dialog that asks for one line. */
    protected void answer(String text) {
        TextField field = find("#answer");
        Button ok = find("OK");
        fx(() -> {
            field.setText(text);
            ok.fire();
            stage.requestFocus();
        });
        await("the window's focus", stage::isFocused);
    }

    /** What the next file dialog will answer. */
    protected void willChoose(Path file) {
        answers.add(file);
    }

    /** Picks an item of the menu bar, and does not wait for a dialog that it opens. */
    protected void menu(String text) {
        MenuItem item = get(() -> ((MenuBar) stage.getScene().lookup(".menu-bar"))
                .getMenus().stream()
                        .flatMap(menu -> menu.getItems().stream())
                        .filter(each -> text.equals(each.getText()))
                        .findFirst()
                        .orElseThrow(() -> new AssertionError("no menu item " + text)));
        await(text + " to be enabled", () -> !item.isDisable());
        Platform.runLater(() -> {
            if (item instanceof CheckMenuItem check) {
                check.setSelected(!check.isSelected());
            }
            item.fire();
        });
        fx(() -> {});
    }

    /** Waits for a visible node in any window, by CSS selector or by its text. */
    protected <N extends Node> N find(String query) {
        Supplier<Optional<N>> search =
                () -> robot.lookup(query).match(WindowTest::isShown).tryQuery();
        await(query, () -> search.get().isPresent());
        return get(() -> search.get().orElseThrow());
    }

    /** Waits for a line of the live tree to be in view, and clicks its name. */
    protected void clickInTree(String name) {
        Node tree = find("#live-tree");
        Supplier<Optional<Node>> cell = () -> tree.lookupAll(".tree-table-cell").stream()
                .filter(each -> isShown(each) && name.equals(((Labeled) each).getText()))
                .findFirst();
        clickWhereFound(name + " in the tree", cell);
    }

    /** Clicks where a node is when it is found. A tree that changes gives its cells other lines, or drops them. */
    protected void clickWhereFound(String what, Supplier<Optional<Node>> node) {
        AtomicReference<Bounds> place = new AtomicReference<>();
        await(what, () -> {
            node.get().ifPresent(found -> place.set(found.localToScreen(found.getBoundsInLocal())));
            return place.get() != null;
        });
        robot.clickOn(place.get().getCenterX(), place.get().getCenterY());
    }

    /** All the text that shows in a node, a line for each piece. Call it on the UI thread. */
    protected static String textOf(Node node) {
        if (!node.isVisible()) {
            return "";
        } else if (node instanceof Labeled label
                && label.getText() != null
                && !label.getText().isEmpty()) {
            return label.getText() + "\n" + (label.getGraphic() == null ? "" : textOf(label.getGraphic()));
        } else if (node instanceof javafx.scene.text.Text text && !(node instanceof FontIcon)) {
            return text.getText().isEmpty() ? "" : text.getText() + "\n";
        }
        return node instanceof Parent parent
                ? parent.getChildrenUnmodifiable().stream()
                        .map(WindowTest::textOf)
                        .collect(Collectors.joining())
                : "";
    }

    protected void awaitText(String query, String text) {
        Node node = find(query);
        await("\"" + text + "\" in " + query, () -> textOf(node).contains(text));
    }

    /** Polls a condition on the UI thread. A failure tells what the window showed. */
    protected void await(String what, Callable<Boolean> condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.getLong("atomscope.patience", 90));
        while (!get(condition)) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("waited in vain for " + what + "; the window shows:\n"
                        + get(() -> textOf(stage.getScene().getRoot()).replace('\n', '|')));
            }
            WaitForAsyncUtils.sleep(10, TimeUnit.MILLISECONDS);
        }
    }

    protected static <T> T get(Callable<T> onUiThread) {
        return WaitForAsyncUtils.waitFor(WaitForAsyncUtils.asyncFx(onUiThread));
    }

    protected static void fx(Runnable onUiThread) {
        WaitForAsyncUtils.waitFor(WaitForAsyncUtils.asyncFx(onUiThread));
    }

    private static boolean isShown(Node node) {
        return node == null || (node.isVisible() && isShown(node.getParent()));
    }
}
