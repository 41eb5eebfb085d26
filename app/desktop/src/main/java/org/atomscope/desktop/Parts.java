package org.atomscope.desktop;

import java.util.List;
import javafx.stage.Stage;
import org.atomscope.desktop.atom.RecordPanes;
import org.atomscope.desktop.bookmarks.BookmarksPane;
import org.atomscope.desktop.compare.Comparing;
import org.atomscope.desktop.edit.Editing;
import org.atomscope.desktop.files.Copying;
import org.atomscope.desktop.files.FileCommands;
import org.atomscope.desktop.filter.Filtering;
import org.atomscope.desktop.findings.FindingsPane;
import org.atomscope.desktop.live.LivePane;
import org.atomscope.desktop.play.PlayBar;
import org.atomscope.desktop.plot.PlotPane;
import org.atomscope.desktop.plugin.Builds;
import org.atomscope.desktop.record.Recordings;
import org.atomscope.desktop.references.ReferencesPane;
import org.atomscope.desktop.replay.LeakCheck;
import org.atomscope.desktop.replay.Replaying;
import org.atomscope.desktop.send.Sending;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.shell.FocusChooser;
import org.atomscope.desktop.shell.MainWindow;
import org.atomscope.desktop.shrink.CaseSaving;
import org.atomscope.desktop.shrink.Shrinking;
import org.atomscope.desktop.source.SourceEditor;
import org.atomscope.desktop.start.Help;
import org.atomscope.desktop.start.StartPage;
import org.atomscope.desktop.statistics.StatisticsPane;
import org.atomscope.desktop.step.Stepping;
import org.atomscope.desktop.timeline.TimelinePane;
import org.atomscope.desktop.uris.UriPane;
import org.atomscope.desktop.workbench.TestPage;
import org.atomscope.desktop.workbench.Workbench;

/** Puts the window together. The order here is that of menu items, toolbar buttons and tabs. */
public final class Parts {
    private Parts() {}

    /** The stage is not shown yet. */
    public static MainWindow assemble(Stage stage, Settings settings) {
        MainWindow window = new MainWindow(stage, settings);
        FileCommands.install(window);
        Builds.install(window);
        FindingsPane.install(window);
        window.addToToolbar(Command.Heading.RECORD, Recordings.install(window));
        window.addToToolbar(Command.Heading.GO, Stepping.install(window));
        window.add(window.command(Command.Heading.VIEW, "Records", session -> window.focus("#records"))
                .shortcut("Shortcut+L"));
        LivePane.install(window);
        window.add(window.command(Command.Heading.VIEW, "Timeline", session -> window.focus("#timeline"))
                .shortcut("Shortcut+Shift+L"));
        window.addToToolbar(Command.Heading.VIEW, FocusChooser.install(window));
        RecordPanes.install(window);
        window.addPane(Workspace.Side.MESSAGE, "Plot", PlotPane::new).offeredWhen(PlotPane::hasNumbers);
        ReferencesPane.install(window);

        window.addPane(Workspace.Side.ON_REQUEST, "URIs", UriPane::new);
        window.addPane(Workspace.Side.ON_REQUEST, "Statistics", StatisticsPane::new);
        BookmarksPane.install(window);
        Editing.install(window);
        Workbench.install(window);
        Replaying.install(window);
        Comparing.install(window);
        Sending.install(window);
        Shrinking.install(window);
        CaseSaving.install(window);
        window.addFooter(PlayBar.install(window, List.of(LeakCheck.install(window), TestPage.install(window))));
        Copying.install(window);
        SourceEditor.install(window);
        Filtering.install(window);
        TimelinePane.install(window);
        Help.install(window);
        window.finish(session -> new SessionView(window, session), new StartPage(window));
        return window;
    }
}
