package org.atomscope.desktop.step;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.atomscope.desktop.findings.FindingsModel;
import org.atomscope.desktop.rows.RowIndex;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Scan;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.work.Background;
import org.atomscope.desktop.work.Job;
import org.jspecify.annotations.Nullable;

/** Steps the cursor forward and back, among the rows that are shown. */
public final class Stepper {
    private static final int MAX_WAITING = 8;

    private final Session session;
    private final Deque<Step> waiting = new ArrayDeque<>();
    private final ObjectProperty<Unit> unit = new SimpleObjectProperty<>(Unit.EVENT);
    private Consumer<String> notices = sentence -> {};
    private @Nullable Job search;

    /** What one step passes. */
    public enum Unit {
        /** A message on a port. */
        EVENT("event"),
        CYCLE("cycle"),
        FINDING("finding"),
        MATCH("filter match"),
        REFERENCE("reference");

        private final String words;

        Unit(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return "by " + words;
        }
    }

    private record Step(Unit unit, boolean forward) {}

    private Stepper(Session session) {
        this.session = session;
        session.onClose(() -> {
            waiting.clear();
            if (search != null) {
                search.cancel();
            }
        });
    }

    public static Stepper of(Session session) {
        return session.part(Stepper.class, Stepper::new);
    }

    public ObjectProperty<Unit> unit() {
        return unit;
    }

    /** Who is told why a step went nowhere. */
    public void onNotice(Consumer<String> listener) {
        notices = listener;
    }

    public void step(boolean forward) {
        step(unit.get(), forward);
    }

    /** Steps that are asked for during a search follow it in turn. */
    public void step(Unit by, boolean forward) {
        session.cursor().following().set(false);
        if (waiting.size() < MAX_WAITING) {
            waiting.add(new Step(by, forward));
        }
        next();
    }

    private void next() {
        while (search == null && !waiting.isEmpty()) {
            take(waiting.remove());
        }
    }

    private void take(Step step) {
        long from = session.cursor().record();
        Scan.Report<RowIndex> matches = ShownRows.of(session).matches();

        List<Long> trail = session.trail().get();
        if (step.unit() == Unit.MATCH && matches == null) {
            notices.accept("Type a filter first, to step through its matches.");
        } else if (step.unit() == Unit.REFERENCE && trail.isEmpty()) {
            notices.accept("Select a reference in the References pane first, to step through its life.");
        } else if (step.unit() == Unit.MATCH && matches != null) {
            arrive(step, matches.result().beside(from, step.forward()));
        } else if (step.unit() == Unit.FINDING) {
            arrive(step, FindingsModel.of(session).beside(from, step.forward()));
        } else if (step.unit() == Unit.REFERENCE) {
            LongStream records = trail.stream().mapToLong(Long::longValue);
            arrive(
                    step,
                    (step.forward()
                                    ? records.filter(each -> each > from).min()
                                    : records.filter(each -> each < from).max())
                            .orElse(-1));
        } else {
            search(step, from, ShownRows.of(session).rows().get());
        }
    }

    private void search(Step step, long from, RowIndex rows) {
        Background background = session.background();
        search = background.start(
                "Searching",
                job -> {
                    try {
                        Search walk = new Search(session.capture(), rows, job);
                        long found = step.unit() == Unit.CYCLE
                                ? walk.cycle(from, step.forward())
                                : walk.event(from, step.forward());
                        background.onUi(() -> {
                            if (session.cursor().record() == from) {
                                arrive(step, found);
                            }
                        });
                        return found;
                    } finally {
                        background.onUi(() -> {
                            search = null;
                            if (job.isCancelled()) {
                                waiting.clear();
                            }
                            next();
                        });
                    }
                },
                unused -> {});
    }

    private void arrive(Step step, long record) {
        if (record >= 0) {
            session.cursor().moveTo(record, 0);
        } else {
            waiting.clear();
            String what = step.unit() == Unit.REFERENCE ? "step of this reference" : step.unit().words;
            notices.accept("There is no " + (step.forward() ? "later " : "earlier ") + what + ".");
        }
    }
}
