package org.atomscope.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.atomscope.capture.plugin.PluginBuild;
import org.atomscope.desktop.Parts;
import org.atomscope.desktop.analysis.Analysis;
import org.atomscope.desktop.list.ListModel;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.shell.MainWindow;
import org.atomscope.desktop.step.Stepper;
import org.atomscope.desktop.workbench.Workbench;

/** Works a real window from another thread, and times how long it takes to show the outcome. */
final class WindowDriver {
    private final MainWindow window;
    private final Stage stage;

    WindowDriver(Path settings) {
        Platform.startup(() -> {});
        stage = get(Stage::new);
        window = get(() -> {
            MainWindow made = Parts.assemble(stage, new Settings(settings));
            stage.setWidth(1280);
            stage.setHeight(720);
            stage.show();
            return made;
        });
    }

    /** Milliseconds until the first rows are laid out. */
    double open(Path file) {
        return time(
                () -> window.open(file),
                () -> window.session().getValue() != null
                        && !ListModel.of(session()).page().get().lines().isEmpty());
    }

    /** Milliseconds until the list and the atom tree show a record. */
    double jump(long record) {
        return time(() -> session().cursor().jump(record), () -> shows(record));
    }

    /** The same for the event before the cursor. */
    double stepBack() {
        long from = get(() -> session().cursor().record());
        return time(() -> Stepper.of(session()).step(false), () -> shows(from - 1));
    }

    /** Milliseconds until the live objects at a record are known. */
    double state(long record) throws IOException {
        Analysis analysis = get(() -> session().analysis());
        long start = System.nanoTime();
        Objects.requireNonNull(analysis.liveObjects(record));
        return (System.nanoTime() - start) / 1e6;
    }

    /** Milliseconds until the analysis has finished. */
    double analyse() throws InterruptedException {
        long start = System.nanoTime();
        while (!get(() -> session().analysis().progress().get().finished())) {
            Thread.sleep(50);
        }
        return (System.nanoTime() - start) / 1e6;
    }

    void openWorkbench(PluginBuild build) {
        time(() -> Workbench.open(window, build), () -> window.session().getValue() != null);
    }

    Workbench workbench() {
        return get(() -> Objects.requireNonNull(Workbench.of(session()).getValue()));
    }

    /** Milliseconds until another capture has taken this one's tab, and has rows. */
    double awaitNextSession() {
        Session old = get(this::session);
        return time(
                () -> {},
                () -> !session().equals(old)
                        && !ListModel.of(session()).page().get().lines().isEmpty());
    }

    /** Waits until the analysis has read what a growing capture holds now. */
    void awaitAnalysisOfNow() {
        long end = get(() -> session().capture().endRecord());
        time(() -> {}, () -> session().analysis().progress().get().analysed() >= end);
    }

    void follow() {
        time(() -> session().cursor().following().set(true), () -> true);
    }

    long cursor() {
        return get(() -> session().cursor().record());
    }

    void closeTab() {
        time(window::closeTab, () -> window.sessions().isEmpty());
    }

    double framesPerSecond(Duration length) throws InterruptedException {
        AtomicLong frames = new AtomicLong();
        AnimationTimer counter = new AnimationTimer() {
            @Override
            public void handle(long now) {
                frames.incrementAndGet();
            }
        };
        Platform.runLater(counter::start);
        Thread.sleep(length.toMillis());
        Platform.runLater(counter::stop);
        return frames.get() * 1000.0 / length.toMillis();
    }

    void close() {
        Platform.runLater(stage::close);
        window.awaitEnd();
        Platform.exit();
    }

    private Session session() {
        return Objects.requireNonNull(window.session().getValue());
    }

    private boolean shows(long record) {
        Row row = session().row().get();
        return row != null
                && row.number() == record
                && ListModel.of(session()).page().get().lines().stream().anyMatch(line -> line.record() == record);
    }

    /** From an action until the end of the layout of the first frame in which a condition holds. */
    private double time(Runnable action, BooleanSupplier done) {
        CompletableFuture<Long> end = new CompletableFuture<>();
        Runnable check = () -> {
            if (!window.shownError().isEmpty()) {
                end.completeExceptionally(new IllegalStateException(window.shownError()));
            } else if (done.getAsBoolean()) {
                end.complete(System.nanoTime());
            } else {
                Platform.requestNextPulse();
            }
        };
        long start = System.nanoTime();
        Platform.runLater(() -> {
            action.run();
            stage.getScene().addPostLayoutPulseListener(check);
            Platform.requestNextPulse();
        });
        double millis = (end.join() - start) / 1e6;
        Platform.runLater(() -> stage.getScene().removePostLayoutPulseListener(check));
        return millis;
    }

    private static <T> T get(Supplier<T> onUiThread) {
        return CompletableFuture.supplyAsync(onUiThread, Platform::runLater).join();
    }
}
