package org.atomscope.desktop.findings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import org.atomscope.desktop.Traffic;
import org.atomscope.desktop.WindowTest;
import org.atomscope.desktop.list.Line;
import org.atomscope.desktop.list.ListModel;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Outline;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.GapEntry;
import org.junit.jupiter.api.Test;

class FindingsPaneTest extends WindowTest {
    /** Both plugins are sent a bad note by the host in every cycle. The second writes one itself, from cycle 5 on. */
    private Path badNotes(String name, boolean crash) throws IOException {
        Path file = folder.resolve(name);
        try (Traffic traffic = new Traffic(file, 2)) {
            for (int cycle = 0; cycle < 60; cycle++) {
                Atom bad = traffic.build().midi(0x90, cycle);
                traffic.events(1, Direction.IN, bad);
                traffic.events(2, Direction.IN, bad);
                if (cycle >= 5 && !crash) {
                    traffic.endCycle();
                    traffic.events(2, Direction.OUT, traffic.build().midi(0x80, cycle));
                }
                traffic.endCycle();
            }
            if (crash) {
                traffic.events(1, Direction.IN, traffic.build().midi(0x90, 1));
                traffic.write(new FaultEntry(traffic.stamp(1), 1, false, 11, 0));
            }
            traffic.finish();
        }
        return file;
    }

    @Test
    void theHostsHabitIsOneClosedLineAndMarksNothingUntilAsked() throws IOException {
        Session session = open(badNotes("bad.atomscope", false));
        awaitText("#alert", "in synth #2");
        assertThat(get(() -> textOf(stage.getScene().getRoot()))).doesNotContain("caused by the host", "and 1 more");
        select(session, 15);
        awaitText("#records", "← out");
        assertThat(markedRows(session))
                .isNotEmpty()
                .allMatch(line -> line.where().equals("← out"));

        menu("Findings");
        awaitText("#findings", "×55");
        awaitText("#findings", "Habits of the host (1)");
        assertThat(get(() -> textOf(stage.getScene().lookup("#findings")))).doesNotContain("×120");

        robot.clickOn("#mark-host");
        awaitText("#more-findings", "and 1 more");
        await(
                "marks on inputs",
                () -> ListModel.of(session).page().get().lines().stream()
                        .anyMatch(line ->
                                line.where().equals("→ in") && !line.findings().isEmpty()));
    }

    @Test
    void aHostsFaultJustBeforeACrashIsShownThere() throws IOException {
        Session session = open(badNotes("crash.atomscope", true));
        awaitText("#alert", "plugin-crashed");
        awaitText("#findings", "host: ");
        long crash = get(() -> session.analysis().extent().get().end()) - 1;
        Marking marking = get(() -> FindingsModel.of(session).marking().get());
        assertThat(marking.at(session.analysis().findings(), crash - 1))
                .extracting(Finding::blame)
                .containsExactly(Blame.HOST);
        assertThat(marking.at(session.analysis().findings(), 9)).isEmpty();
    }

    @Test
    void nextFindingPassesOverRepeatsAndFocusNarrowsThem() throws IOException {
        Session session = open(badNotes("bad.atomscope", false));
        menu("Next Finding");
        awaitRow(session, 3 + 2 * 6);
        menu("Next Finding");
        awaitText("#status", "There is no later finding.");

        fx(() -> session.focus().set(1));
        await("no bar", () -> !stage.getScene().lookup("#alert").getParent().isVisible());
        menu("Findings");
        awaitText("#findings", "Habits of the host (1)");
        assertThat(get(() -> FindingsModel.of(session).shown().get())).isEmpty();
    }

    @Test
    void aMutedRuleStaysMutedInOtherCapturesAndIsOneClickFromView() throws IOException {
        open(badNotes("bad.atomscope", false));
        menu("Findings");
        robot.clickOn(this.<Node>find("#findings .rule"));
        awaitText("#finding", "Blame: plugin");
        robot.clickOn(this.<Node>find("Mute"));
        awaitText("#findings", "Muted (2)");
        assertThat(get(() -> window.settings().list("muted.rules"))).hasSize(1);

        Session other = open(badNotes("other.atomscope", false));
        assertThat(get(() -> FindingsModel.of(other).shown().get())).isEmpty();
        menu("Findings");
        Outline<?> lines = find("#findings");
        fx(() -> {
            lines.getTreeItem(0).setExpanded(true);
            lines.getSelectionModel().select(1);
        });
        robot.clickOn(this.<Node>find("#unmute"));
        awaitText("#alert", "in synth #2");
    }

    @Test
    void countsSayWhenRecordsWereLost() throws IOException {
        Path file = folder.resolve("lossy.atomscope");
        try (Traffic traffic = new Traffic(file, 1)) {
            traffic.playMelody(3);
            traffic.write(new GapEntry(traffic.stamp(0), 1, GapEntry.Cause.RING_FULL, 7));
            traffic.finish();
        }
        open(file);
        awaitText("#status", "7 dropped");
        awaitText("#status", "records were lost, so these counts may be wrong");
    }

    private static List<Line> markedRows(Session session) {
        return get(() -> ListModel.of(session).page().get().lines()).stream()
                .filter(line -> !line.findings().isEmpty())
                .toList();
    }
}
