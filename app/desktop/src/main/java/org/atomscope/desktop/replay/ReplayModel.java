package org.atomscope.desktop.replay;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.atomscope.capture.runner.RunResult;
import org.atomscope.capture.runner.Runner;
import org.atomscope.desktop.record.PluginRun;
import org.atomscope.desktop.session.Producer;
import org.atomscope.desktop.work.Background;
import org.atomscope.model.Text;

/** A replay as the user steers it. The runner is driven from the thread that waits for this producer. */
final class ReplayModel implements Producer {
    enum State {
        PAUSED,
        PLAYING,
        ENDED
    }

    private enum Order {
        STEP,
        PLAY,
        STOP
    }

    private final Runner runner;
    private final Background background;
    private final BlockingQueue<Order> orders = new LinkedBlockingQueue<>();
    private final ReadOnlyObjectWrapper<State> state = new ReadOnlyObjectWrapper<>(State.PAUSED);
    private final ReadOnlyStringWrapper status = new ReadOnlyStringWrapper("Paused before the first cycle.");
    private volatile boolean pauseAsked;
    private volatile boolean stopAsked;

    ReplayModel(Runner runner, Background background) {
        this.runner = runner;
        this.background = background;
    }

    ReadOnlyObjectProperty<State> state() {
        return state.getReadOnlyProperty();
    }

    /** A sentence on where it stands. */
    ReadOnlyStringProperty status() {
        return status.getReadOnlyProperty();
    }

    void step() {
        if (state.get() == State.PAUSED) {
            orders.add(Order.STEP);
        }
    }

    void playOrPause() {
        if (state.get() == State.PAUSED) {
            pauseAsked = false;
            state.set(State.PLAYING);
            showProgress();
            orders.add(Order.PLAY);
        } else if (state.get() == State.PLAYING && !pauseAsked) {
            pauseAsked = true;
            runner.pause();
        }
    }

    /** Brings the status up to date while it plays. */
    void showProgress() {
        if (state.get() == State.PLAYING) {
            long all = runner.cycles();
            status.set("Replaying cycle " + Text.grouped(runner.cycle()) + (all < 0 ? "" : " of " + Text.grouped(all))
                    + "…");
        }
    }

    @Override
    public String activity() {
        return "Replaying";
    }

    @Override
    public List<String> await() throws IOException, InterruptedException {
        String ending = "The replay failed.";
        try (runner) {
            while (obey(orders.take())) {
                // Each order returns with the runner at rest.
            }
            RunResult outcome = runner.finish();
            String cycles = Text.count(runner.cycle(), "cycle") + ".";
            if (outcome.crashed() || outcome.hung()) {
                ending = "The plugin " + (outcome.hung() ? "hung." : "crashed.");
            } else {
                ending = (stopAsked ? "Stopped after " : "Replayed ") + cycles;
            }
            // The bar says this of every replay.
            return PluginRun.notes(outcome).stream()
                    .filter(note -> !note.contains("is silence"))
                    .map(ReplayModel::sentence)
                    .toList();
        } finally {
            tell(State.ENDED, ending);
        }
    }

    @Override
    public void stop() {
        stopAsked = true;
        runner.stop();
        orders.add(Order.STOP);
    }

    private boolean obey(Order order) throws IOException {
        boolean more = order == Order.STEP ? runner.step() : order == Order.PLAY && runner.play();
        if (more) {
            String why =
                    order == Order.PLAY && !pauseAsked ? "The stop condition was met in cycle " : "Paused after cycle ";
            tell(State.PAUSED, why + Text.grouped(runner.cycle() - 1) + ".");
        }
        return more;
    }

    private void tell(State now, String sentence) {
        background.onUi(() -> {
            // A step that was ordered before Play must not make it look paused.
            if (now == State.ENDED || !orders.contains(Order.PLAY)) {
                status.set(sentence);
                state.set(now);
            }
        });
    }

    private static String sentence(String note) {
        return Character.toUpperCase(note.charAt(0)) + note.substring(1) + (note.endsWith(".") ? "" : ".");
    }
}
