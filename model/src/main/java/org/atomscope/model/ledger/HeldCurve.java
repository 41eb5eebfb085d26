package org.atomscope.model.ledger;

import java.util.ArrayList;
import java.util.List;

/** The number of unreleased references over time. When it has too many points, neighbours merge. */
final class HeldCurve {
    private static final int MAX_POINTS = 32_768;

    private final List<Ledger.Level> points = new ArrayList<>();
    private long changesPerPoint = 1;
    private long changesInLast = 1;

    void add(Ledger.Level level) {
        int last = points.size() - 1;
        if (last >= 0 && points.get(last).record() == level.record()) {
            points.set(last, merge(points.get(last), level));
        } else if (last >= 0 && changesInLast < changesPerPoint) {
            points.set(last, merge(points.get(last), level));
            changesInLast++;
        } else {
            if (points.size() == MAX_POINTS) {
                halve();
            }
            points.add(level);
            changesInLast = 1;
        }
    }

    List<Ledger.Level> points() {
        return List.copyOf(points);
    }

    Ledger.Level at(long record) {
        int low = 0;
        int high = points.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (points.get(middle).record() <= record) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == 0 ? new Ledger.Level(0, 0, 0, 0, 0) : points.get(low - 1);
    }

    private void halve() {
        int half = points.size() / 2;
        for (int i = 0; i < half; i++) {
            points.set(i, merge(points.get(2 * i), points.get(2 * i + 1)));
        }
        points.subList(half, points.size()).clear();
        changesPerPoint *= 2;
    }

    private static Ledger.Level merge(Ledger.Level earlier, Ledger.Level later) {
        return new Ledger.Level(
                later.record(), later.time(), later.held(), later.leaked(), Math.max(earlier.peak(), later.peak()));
    }
}
