package org.atomscope.desktop.statistics;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.desktop.analysis.TimelineLane;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Branch;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.Text;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Entry;
import org.atomscope.model.state.Statistics;
import org.jspecify.annotations.Nullable;

/** What went through each port: in the whole capture, up to the cursor, or in the selection. */
final class StatisticsModel {
    private final Session session;
    private final Latest loader;
    private final ObjectProperty<Reach> reach = new SimpleObjectProperty<>(Reach.WHOLE);
    private final ObjectProperty<List<Total>> totals = new SimpleObjectProperty<>(List.of());
    private final BooleanProperty counting = new SimpleBooleanProperty();
    private @Nullable RecordRange counted;

    enum Reach {
        WHOLE,
        TO_CURSOR,
        SELECTION
    }

    /** A port, or one type of event on it. {@code fullness} is from 0 to 1, or -1 if not known. */
    record Total(
            String key, String name, long events, String bytes, String fullest, double fullness, List<Total> children)
            implements Branch<Total> {
        @Override
        public boolean hasChildren() {
            return !children.isEmpty();
        }

        @Override
        public boolean startsOpen() {
            return children.size() <= 8;
        }
    }

    StatisticsModel(Session session) {
        this.session = session;
        this.loader = session.latest();
    }

    ObjectProperty<Reach> reach() {
        return reach;
    }

    ReadOnlyObjectProperty<List<Total>> totals() {
        return totals;
    }

    /** True while the totals are those of another stretch. */
    ReadOnlyBooleanProperty counting() {
        return counting;
    }

    void refresh() {
        long cursor = session.cursor().record();
        boolean whole = reach.get() == Reach.WHOLE
                || (reach.get() == Reach.TO_CURSOR
                        && session.cursor().following().get());
        RecordRange range = whole
                ? null
                : reach.get() == Reach.TO_CURSOR
                        ? new RecordRange(0, cursor)
                        : Objects.requireNonNullElse(session.cursor().range().get(), new RecordRange(cursor, cursor));
        if (!Objects.equals(range, counted)) {
            loader.forget();
            counting.set(true);
        } else if (range != null) {
            return;
        }
        counted = range;
        BooleanSupplier cancelled = loader.forgotten();
        loader.request(
                () -> (range == null
                                ? session.analysis()
                                        .read(results -> results.statistics().ports())
                                : count(range, cancelled))
                        .stream().map(this::total).toList(),
                found -> {
                    totals.set(found);
                    counting.set(false);
                });
    }

    private List<Statistics.PortTotals> count(RecordRange range, BooleanSupplier cancelled) throws IOException {
        Statistics statistics = new Statistics();
        Capture capture = session.capture();
        CaptureCursor cursor = capture.cursorAt(capture.positionOf(range.first()), new CaptureListener() {
            private @Nullable Entry told;

            @Override
            public void record(CaptureRecord record) {
                if (range.contains(record.number())) {
                    if (told != record.entry()) {
                        told = record.entry();
                        statistics.entry(record.entry(), record.number());
                    }
                    statistics.record(record);
                }
            }
        });
        while (cursor.nextRecord() <= range.last() && !cancelled.getAsBoolean() && cursor.next()) {
            // The listener counts.
        }
        return statistics.ports();
    }

    private Total total(Statistics.PortTotals port) {
        Catalog catalog = session.capture().catalog();
        TimelineLane lane = new TimelineLane(port.instance(), port.port());
        List<Total> types = port.types().entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(type -> new Total(type.getKey(), Names.of(type.getKey()), type.getValue(), "", "", -1, List.of()))
                .toList();
        return new Total(
                lane + " " + port.direction(),
                Names.of(catalog.instance(port.instance()), catalog) + " " + lane.name(catalog),
                port.events(),
                Text.grouped(port.bytes()),
                Text.grouped(port.fullest()) + (port.capacity() > 0 ? " of " + Text.grouped(port.capacity()) : ""),
                port.capacity() > 0 ? (double) port.fullest() / port.capacity() : -1,
                types);
    }
}
