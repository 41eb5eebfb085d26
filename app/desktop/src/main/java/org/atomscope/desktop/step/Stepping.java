package org.atomscope.desktop.step;

import java.util.Objects;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Tooltip;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.widget.Widgets;
import org.kordamp.ikonli.feather.Feather;

/** The Go menu and its part of the toolbar. */
public final class Stepping {
    private static final Command.Heading GO = Command.Heading.GO;
    private static final Command.Place TOOLBAR = Command.Place.TOOLBAR;
    private static final int TICK_MILLIS = 40;

    private Stepping() {}

    /** Returns the chooser of what a step passes, for the toolbar. */
    public static Node install(Workspace workspace) {
        ChoiceBox<Stepper.Unit> unit = new ChoiceBox<>(FXCollections.observableArrayList(Stepper.Unit.values()));
        unit.setValue(Stepper.Unit.EVENT);
        unit.setTooltip(new Tooltip("What one step passes (Alt+1 to Alt+5)"));
        unit.disableProperty().bind(workspace.session().map(unused -> false).orElse(true));
        workspace.onOpen(session -> {
            Stepper stepper = Stepper.of(session);
            stepper.onNotice(workspace::notice);
            stepper.unit().bind(unit.valueProperty());
        });
        addSteps(workspace);
        for (Stepper.Unit each : Stepper.Unit.values()) {
            Command choose = workspace
                    .command(GO, "Step " + each, session -> unit.setValue(each))
                    .shortcut("Alt+" + (each.ordinal() + 1));
            workspace.add(each.ordinal() == 0 ? choose.startsGroup() : choose);
        }
        addJumps(workspace);
        addPlaying(workspace);
        return Widgets.named(unit, "step-unit", "What one step passes");
    }

    private static void addSteps(Workspace workspace) {
        workspace.add(workspace
                .command(
                        GO,
                        "First Record",
                        session ->
                                jump(session, ShownRows.of(session).rows().get().atOrAfter(0)))
                .icon(Feather.SKIP_BACK)
                .in(TOOLBAR));
        workspace.add(workspace
                .command(GO, "Step Back", session -> Stepper.of(session).step(false))
                .shortcut("Shortcut+Comma")
                .icon(Feather.CHEVRON_LEFT)
                .in(TOOLBAR));
        workspace.add(workspace
                .command(GO, "Step Forward", session -> Stepper.of(session).step(true))
                .shortcut("Shortcut+Period")
                .icon(Feather.CHEVRON_RIGHT)
                .in(TOOLBAR));
        workspace.add(workspace
                .command(
                        GO,
                        "Last Record",
                        session ->
                                jump(session, ShownRows.of(session).rows().get().last()))
                .icon(Feather.SKIP_FORWARD)
                .in(TOOLBAR));
    }

    private static void addJumps(Workspace workspace) {
        addPair(workspace, "Match", Stepper.Unit.MATCH, "F3");
        addPair(workspace, "Finding", Stepper.Unit.FINDING, "F4");
        workspace.add(workspace
                .command(GO, "Go to Record or Time…", session -> askWhere(workspace, session))
                .shortcut("Shortcut+G")
                .startsGroup());
        workspace.add(workspace
                .command(GO, "Back", session -> session.cursor().back())
                .shortcut("Shortcut+Open Bracket")
                .enabledWhen(workspace.when(session -> session.cursor().canGoBack())));
        workspace.add(workspace
                .command(GO, "Forward", session -> session.cursor().forward())
                .shortcut("Shortcut+Close Bracket")
                .enabledWhen(workspace.when(session -> session.cursor().canGoForward())));
    }

    private static void addPair(Workspace workspace, String name, Stepper.Unit unit, String key) {
        Command next = workspace
                .command(GO, "Next " + name, session -> Stepper.of(session).step(unit, true))
                .shortcut(key);
        workspace.add(unit == Stepper.Unit.MATCH ? next.startsGroup() : next);
        workspace.add(workspace
                .command(GO, "Previous " + name, session -> Stepper.of(session).step(unit, false))
                .shortcut("Shift+" + key));
    }

    private static void addPlaying(Workspace workspace) {
        BooleanProperty playing = workspace.mirror(session -> Player.of(session).playing());
        workspace.add(Command.toggle(GO, "Play", playing)
                .shortcut("F9")
                .icon(Feather.PLAY)
                .in(TOOLBAR)
                .startsGroup()
                .enabledWhen(workspace.when(session -> new SimpleBooleanProperty(true))));
        IntegerProperty slowdown = new SimpleIntegerProperty(1);
        workspace.add(new Command(GO, "Play Slower", () -> slowdown.set(Math.min(4096, slowdown.get() * 4)))
                .shortcut("Shift+F9"));
        workspace.add(new Command(GO, "Play Faster", () -> slowdown.set(Math.max(1, slowdown.get() / 4)))
                .shortcut("Shortcut+F9")
                .enabledWhen(slowdown.greaterThan(1)));
        long[] last = new long[1];
        Timeline ticks = new Timeline(new KeyFrame(javafx.util.Duration.millis(TICK_MILLIS), event -> {
            Session session = workspace.session().getValue();
            long now = System.nanoTime();
            if (session != null) {
                Player.of(session).advance((double) (now - last[0]) / slowdown.get());
            }
            last[0] = now;
        }));
        ticks.setCycleCount(Animation.INDEFINITE);
        Widgets.watch(
                () -> {
                    last[0] = System.nanoTime();
                    if (playing.get()) {
                        ticks.play();
                    } else {
                        ticks.stop();
                    }
                    if (playing.get() || slowdown.get() > 1) {
                        workspace.notice("Playing goes at "
                                + (slowdown.get() == 1 ? "" : "1/" + slowdown.get() + " of ") + "the recorded pace.");
                    }
                },
                playing,
                slowdown);
        ObservableValue<Boolean> growing =
                workspace.when(session -> session.analysis().progress().map(progress -> !progress.finished()));
        workspace.add(Command.toggle(
                        GO,
                        "Follow Live Traffic",
                        workspace.mirror(session -> session.cursor().following()))
                .shortcut("Shortcut+T")
                .icon(Feather.CHEVRONS_DOWN)
                .in(TOOLBAR)
                .startsGroup()
                .enabledWhen(growing));
        workspace.add(Command.toggle(
                        GO,
                        "Pause When the Filter Matches",
                        workspace.mirror(session -> ShownRows.of(session).pausesOnMatch()))
                .enabledWhen(growing));
    }

    private static void askWhere(Workspace workspace, Session session) {
        Dialogs.ask(
                workspace.window(),
                "Go to",
                "A record's number, such as 812, or a time, such as 1.5 s, 250 ms or 2:05",
                "",
                text -> Destination.parse(text) == null ? "That is neither a number nor a time." : "",
                text -> {
                    Destination destination = Objects.requireNonNull(Destination.parse(text));
                    workspace
                            .background()
                            .start(
                                    "Searching",
                                    job -> destination.recordIn(session.capture()),
                                    record -> jump(session, record));
                });
    }

    private static void jump(Session session, long record) {
        if (record >= 0) {
            session.cursor().jump(record);
        }
    }
}
