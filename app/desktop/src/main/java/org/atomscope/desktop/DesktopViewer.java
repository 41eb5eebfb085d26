package org.atomscope.desktop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.atomscope.capture.NativeFiles;
import org.atomscope.capture.Viewer;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.desktop.record.Recordings;
import org.atomscope.desktop.record.Sample;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.shell.MainWindow;
import org.atomscope.desktop.work.Background;
import org.atomscope.desktop.workbench.Workbench;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;

/** Starts JavaFX, and shows the window until the user closes it. */
public final class DesktopViewer implements Viewer {
    /** Held here, since a logger that nobody holds forgets its level. */
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    @Override
    public void open(List<Path> files, List<String> plugins) throws IOException {
        for (Path file : files) {
            if (!OutputFile.isStandard(file) && !Files.exists(file)) {
                throw new NoSuchFileException(file.toString());
            }
        }
        show(window -> {
            files.forEach(window::open);
            plugins.forEach(plugin -> Workbench.open(window, plugin));
        });
    }

    @Override
    public void demo() throws IOException {
        NativeFiles.find();
        show(window -> Recordings.run(window, Sample.LEAKY_DEMO));
    }

    private static void show(Consumer<MainWindow> first) throws IOException {
        CompletableFuture<MainWindow> closed = new CompletableFuture<>();
        startToolkit();
        Platform.runLater(() -> {
            try {
                Stage stage = new Stage();
                MainWindow window = Parts.assemble(stage, Settings.ofUser());
                Thread.currentThread()
                        .setUncaughtExceptionHandler((thread, failure) -> window.error(Background.sentence(failure)));
                stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> closed.complete(window));
                Runtime.getRuntime().addShutdownHook(new Thread(window::deleteTemporaryFiles));
                stage.show();
                first.accept(window);
            } catch (RuntimeException | LinkageError e) {
                closed.completeExceptionally(e);
            }
        });
        try {
            closed.join().awaitEnd();
        } finally {
            Platform.exit();
        }
    }

    private static void startToolkit() throws IOException {
        // JavaFX warns that it is on the class path, which does no harm.
        JAVAFX_LOG.setLevel(Level.SEVERE);
        boolean needsX =
                System.getProperty("os.name", "").equals("Linux") && System.getProperty("glass.platform") == null;
        if (needsX && System.getenv().getOrDefault("DISPLAY", "").isEmpty()) {
            throw noWindow("there is no display (DISPLAY is not set)", null);
        }
        try {
            Platform.startup(() -> {});
            Platform.setImplicitExit(false);
        } catch (RuntimeException | LinkageError e) {
            String reason = Objects.requireNonNullElse(e.getMessage(), e.toString());
            throw noWindow("the display cannot be used (" + Text.printable(reason) + ")", e);
        }
    }

    private static IOException noWindow(String why, @Nullable Throwable cause) {
        return new IOException(
                "cannot open the window: " + why + "; record, run, show, check, refs and stats need none, see --help",
                cause);
    }
}
