package org.atomscope.desktop.console;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.atomscope.desktop.analysis.Analysis;
import org.atomscope.desktop.session.Producer;
import org.atomscope.desktop.session.Scan;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.LogEntry;
import org.jspecify.annotations.Nullable;

/** The newest lines that a capture's process has printed and its plugins have logged, in order of time. */
public final class ConsoleModel {
    private static final int MAX_LINES = 2000;

    private final Session session;
    private final Deque<ConsoleLine> printed = new ArrayDeque<>();
    private final ReadOnlyObjectWrapper<List<ConsoleLine>> lines = new ReadOnlyObjectWrapper<>(List.of());
    private List<ConsoleLine> logged = List.of();
    private @Nullable Scan<List<ConsoleLine>> scan;
    private long firstRecord;

    private ConsoleModel(Session session) {
        this.session = session;
        session.focus().addListener((unused, before, now) -> merge());
        session.producer().addListener((unused, before, now) -> follow(now));
        follow(session.producer().get());
    }

    public static ConsoleModel of(Session session) {
        return session.part(ConsoleModel.class, ConsoleModel::new);
    }

    /** Forgets the lines so far. The capture keeps its log records. */
    public void clear() {
        printed.clear();
        firstRecord = session.analysis().extent().get().end();
        merge();
    }

    /** The capture is searched for log lines from when this is first called. */
    ReadOnlyObjectProperty<List<ConsoleLine>> lines() {
        if (scan == null) {
            scan = new Scan<>(session, () -> new LogLines(session.capture().catalog()), report -> {
                logged = report.result();
                merge();
            });
            merge();
        }
        return lines.getReadOnlyProperty();
    }

    private void follow(@Nullable Producer producer) {
        Path file = producer == null ? null : producer.output();
        if (file == null) {
            return;
        }
        Analysis analysis = session.analysis();
        OutputTail tail = new OutputTail(file);
        session.background().run(() -> {
            for (boolean ended = false; !ended && analysis.pause(); ) {
                ended = analysis.hasEnded();
                List<String> news = tail.read(ended);
                if (!news.isEmpty()) {
                    session.background().onUi(() -> add(news));
                }
            }
        });
    }

    private void add(List<String> news) {
        long time = session.analysis().progress().get().totals().duration();
        news.forEach(text -> keep(printed, ConsoleLine.printed(time, text)));
        merge();
    }

    /** Most hosts print what a plugin logs, and such a line is shown once. */
    private void merge() {
        if (scan == null) {
            return;
        }
        Set<String> messages = logged.stream().map(ConsoleLine::message).collect(Collectors.toSet());
        List<ConsoleLine> all = Stream.concat(
                        logged.stream()
                                .filter(line -> line.record() >= firstRecord && session.inFocus(line.instance())),
                        printed.stream().filter(line -> !messages.contains(line.message())))
                .sorted(Comparator.comparingLong(ConsoleLine::time))
                .toList();
        if (!all.equals(lines.get())) {
            lines.set(all);
        }
    }

    private static void keep(Deque<ConsoleLine> newest, ConsoleLine line) {
        newest.add(line);
        if (newest.size() > MAX_LINES) {
            newest.remove();
        }
    }

    private static final class LogLines implements Scan.Pass<List<ConsoleLine>> {
        private final Deque<ConsoleLine> newest = new ArrayDeque<>();
        private final Catalog catalog;

        LogLines(Catalog catalog) {
            this.catalog = catalog;
        }

        @Override
        public void entry(Entry entry, long record) {
            if (entry instanceof LogEntry log) {
                ConsoleLine.logged(log, record, catalog).forEach(line -> keep(newest, line));
            }
        }

        @Override
        public boolean wantsRecords() {
            return false;
        }

        @Override
        public List<ConsoleLine> snapshot() {
            return List.copyOf(newest);
        }
    }
}
