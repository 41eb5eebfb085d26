package org.atomscope.desktop.sources;

import java.util.function.Predicate;
import javafx.beans.property.ObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.TreeTableColumn;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Outline;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.Text;
import org.atomscope.model.record.CaptureRecord;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The sources of a capture. */
public final class SourcesPane extends Outline<Source> {
    public SourcesPane(Session session) {
        super("Hosts, plugins and their ports appear here.");
        Widgets.named(this, "sources", "Sources");
        getStyleClass().addAll("no-header", "sidebar");
        addColumn("Source", 170, Source::name, (cell, source) -> {
            cell.setGraphic(icon(source));
            Widgets.explain(cell, source.name());
        });
        TreeTableColumn<Source, Source> counts =
                addColumn("Messages", 52, source -> source.count() < 0 ? "" : compact(source.count()));
        counts.getStyleClass().addAll("number", "muted");
        counts.setMinWidth(52);
        counts.setMaxWidth(52);
        Latest loader = session.latest();
        Widgets.watch(
                () -> loader.request(
                        () -> Source.tree(
                                session.capture().catalog(),
                                session.analysis()
                                        .read(results -> results.density().totals())),
                        this::showLines),
                session.analysis().progress());
        ObjectProperty<ShownRows.@Nullable Criterion> chosen =
                ShownRows.of(session).source();
        selectedLine().addListener((unused, before, now) -> {
            if (now != null && (before == null || !before.key().equals(now.key()))) {
                Predicate<CaptureRecord> test = now.test();
                chosen.set(test == null ? null : new ShownRows.Criterion(now.name(), test, false));
            }
        });
        chosen.addListener((unused, before, now) -> {
            if (now == null) {
                getSelectionModel().select(0);
            }
        });
    }

    private static @Nullable Node icon(Source source) {
        return switch (source.kind()) {
            case EVERYTHING -> Widgets.icon(Feather.LAYERS, "muted");
            case HOST -> Widgets.icon(Feather.MONITOR, "muted");
            case PLUGIN -> Widgets.icon(Feather.BOX, "muted");
            case CHANNEL -> null;
        };
    }

    private static String compact(long count) {
        return count < 10_000
                ? Text.grouped(count)
                : count < 1_000_000
                        ? count / 1000 + " k"
                        : count < 10_000_000
                                ? count / 1_000_000 + "." + count / 100_000 % 10 + " M"
                                : count / 1_000_000 + " M";
    }
}
