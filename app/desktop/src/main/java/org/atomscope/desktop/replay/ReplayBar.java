package org.atomscope.desktop.replay;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.atomscope.capture.diff.CaptureDiff;
import org.atomscope.capture.file.Capture;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.Text;
import org.atomscope.model.diff.DiffOptions;
import org.atomscope.model.diff.TrafficDiff;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The controls of a replay, above its list. It takes no room in any other capture. */
final class ReplayBar extends HBox {
    private final ObjectProperty<@Nullable Started> started = new SimpleObjectProperty<>();

    /** A replay, the capture that it came from, and the options with which to compare the two. */
    record Started(ReplayModel model, Session source, DiffOptions options) {}

    private ReplayBar() {
        getStyleClass().add("pane-bar");
        setId("replay");
        Widgets.shownWhen(started.isNotNull(), this);
    }

    static ReplayBar of(Session session) {
        return session.part(ReplayBar.class, unused -> new ReplayBar());
    }

    /** Null in a capture that is no replay. */
    ObservableValue<@Nullable Started> started() {
        return started;
    }

    void show(Session session, Started replay, Runnable compare) {
        ReplayModel model = replay.model();
        ObservableValue<Boolean> running = model.state().isNotEqualTo(ReplayModel.State.ENDED);
        Button play = Widgets.button("", model::playOrPause);
        Widgets.watch(
                () -> {
                    boolean playing = model.state().get() == ReplayModel.State.PLAYING;
                    play.setText(playing ? "Pause (F7)" : "Continue (F7)");
                    play.setGraphic(Widgets.icon(playing ? Feather.PAUSE : Feather.PLAY));
                },
                model.state());
        Button step = Widgets.button("One Cycle (F6)", model::step);
        step.disableProperty().bind(model.state().isNotEqualTo(ReplayModel.State.PAUSED));
        Label status = Widgets.label("");
        status.setGraphic(Widgets.icon(Feather.REPEAT));
        status.textProperty().bind(model.status());
        Label verdict = Widgets.label("");
        Timeline ticks = new Timeline(new KeyFrame(javafx.util.Duration.millis(200), event -> model.showProgress()));
        ticks.setCycleCount(Animation.INDEFINITE);
        Widgets.watch(() -> tick(ticks, model), model.state());
        getChildren()
                .setAll(
                        status,
                        verdict,
                        Widgets.label("Audio input is silence.", "muted"),
                        Widgets.spacer(),
                        Widgets.shownWhen(running, step),
                        Widgets.shownWhen(running, play),
                        Widgets.shownWhen(running, Widgets.button("Stop", session::stop)),
                        Widgets.button("Compare with Original (F8)", compare));
        Latest counting = session.latest();
        session.producer()
                .addListener(
                        (unused, before, now) -> counting.request(() -> verdict(session, replay), verdict::setText));
        started.set(replay);
    }

    private static void tick(Timeline ticks, ReplayModel model) {
        if (model.state().get() == ReplayModel.State.PLAYING) {
            ticks.play();
        } else {
            ticks.stop();
        }
    }

    private static String verdict(Session session, Started replay) throws IOException {
        if (replay.source().analysis().isClosed() || session.analysis().isClosed()) {
            return "";
        }
        try (Capture original = Capture.open(replay.source().file());
                Capture replayed = Capture.open(session.file())) {
            TrafficDiff.Result result = CaptureDiff.compare(original, replayed, replay.options(), row -> {
                if (session.analysis().isClosed()) {
                    throw new CancellationException();
                }
            });
            return (result.differences() == 0 ? "No difference" : Text.count(result.differences(), "difference"))
                    + " from the original.";
        }
    }
}
