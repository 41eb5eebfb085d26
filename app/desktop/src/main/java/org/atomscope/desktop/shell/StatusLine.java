package org.atomscope.desktop.shell;

import java.util.List;
import java.util.StringJoiner;
import javafx.animation.PauseTransition;
import javafx.beans.InvalidationListener;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import org.atomscope.desktop.analysis.Analysis;
import org.atomscope.desktop.analysis.Progress;
import org.atomscope.desktop.findings.Leaks;
import org.atomscope.desktop.session.Producer;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Job;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.state.Statistics;
import org.controlsfx.control.StatusBar;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The status bar: the totals of the current capture, what has just happened, and the work that is running. */
final class StatusLine extends StatusBar {
    private static final int NOTICE_SECONDS = 6;

    /** Work that ends sooner than this is never shown. */
    private static final int JOB_DELAY_MILLIS = 300;

    private final Workspace workspace;
    private final HBox jobs = Widgets.row();
    private final ProgressBar analysed = new ProgressBar(0);
    private final HBox analysis = Widgets.row(Widgets.label("Analysing", "muted"), analysed);
    private final Node recording = Widgets.icon(Feather.DISC, "recording");

    StatusLine(Workspace workspace, StringProperty notice) {
        this.workspace = workspace;
        setId("status");
        Label news = Widgets.label("", "accented");
        news.textProperty().bind(notice);
        PauseTransition fade = new PauseTransition(javafx.util.Duration.seconds(NOTICE_SECONDS));
        fade.setOnFinished(event -> notice.set(""));
        notice.addListener((unused, before, now) -> fade.playFromStart());
        analysis.managedProperty().bind(analysis.visibleProperty());
        analysed.setAccessibleText("Analysis");
        getRightItems().add(Widgets.row(news, jobs, analysis));
        PauseTransition delay = new PauseTransition(javafx.util.Duration.millis(JOB_DELAY_MILLIS));
        delay.setOnFinished(event -> showJobs());
        ObservableList<Job> running = workspace.background().jobs();
        running.addListener((InvalidationListener) unused -> {
            if (jobs.getChildren().isEmpty()) {
                delay.playFromStart();
            } else {
                showJobs();
            }
        });
        ObservableValue<@Nullable Session> session = workspace.session();
        Widgets.watch(
                this::showTotals,
                session,
                session.flatMap(each -> each.analysis().progress()),
                session.flatMap(each -> each.cursor().range()),
                session.flatMap(each -> each.cursor().following()),
                session.flatMap(Session::focus),
                session.flatMap(Session::producer));
    }

    private void showTotals() {
        Session session = workspace.session().getValue();
        setText(session == null ? "" : totals(session));
        setGraphic(session == null || session.producer().get() == null ? null : recording);
        analysis.setVisible(false);
        if (session != null) {
            Progress progress = session.analysis().progress().get();
            Analysis.Extent extent = session.analysis().extent().get();
            analysis.setVisible(!progress.finished() && extent.end() - progress.analysed() > 100_000);
            analysed.setProgress(
                    (double) (progress.analysed() - extent.first()) / Math.max(1, extent.end() - extent.first()));
        }
    }

    private static String totals(Session session) {
        Progress progress = session.analysis().progress().get();
        Statistics.Totals totals = progress.totals();
        Producer producer = session.producer().get();
        StringJoiner text = new StringJoiner("  ·  ");
        if (producer != null) {
            text.add(producer.activity() + (session.cursor().following().get() ? "" : ", view paused"));
        }
        text.add(Text.count(totals.eventsIn() + totals.eventsOut(), "event"));
        text.add(Text.grouped(totals.dropped()) + " dropped");
        List<Finding> findings = progress.findings().stream()
                .filter(each -> session.inFocus(each.instance()))
                .toList();
        long unsure = Leaks.unsure(findings);
        text.add(Text.count(progress.referencesHeld(), "reference") + " held"
                + (session.focus().get() == 0 ? "" : " by all plugins"));
        text.add(Text.count(Leaks.count(findings), "leak")
                + (unsure == 0 ? "" : " and " + Text.grouped(unsure) + " unsure"));
        if (progress.lostRecords()) {
            text.add("records were lost, so these counts may be wrong");
        }
        RecordRange range = session.cursor().range().get();
        if (range != null) {
            text.add("records " + range.first() + " to " + range.last() + " selected");
        }
        return text.toString();
    }

    private void showJobs() {
        jobs.getChildren().clear();
        for (Job job : workspace.background().jobs()) {
            Label message = Widgets.label("");
            message.textProperty().bind(job.message());
            ProgressBar bar = new ProgressBar();
            bar.progressProperty().bind(job.fraction());
            jobs.getChildren().addAll(message, bar, Widgets.iconButton(Feather.X, "Cancel", job::cancel));
        }
    }
}
