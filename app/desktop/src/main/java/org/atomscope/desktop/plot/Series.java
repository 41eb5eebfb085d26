package org.atomscope.desktop.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Points in the order of x. Past a limit, neighbours are merged, and keep their lowest and highest value. */
final class Series {
    private static final int LIMIT = 2048;

    private List<Point> points = new ArrayList<>();
    private long perPoint = 1;
    private long inLast;
    private long count;

    /** One or more values from {@code x} on. The first of them is in {@code record}, or -1. */
    record Point(double x, double low, double high, double last, long record) {
        Point with(Point later) {
            return new Point(x, Math.min(low, later.low), Math.max(high, later.high), later.last, record);
        }
    }

    /** What is not finite cannot be drawn, and is left out. */
    void add(double x, double value, long record) {
        if (!Double.isFinite(value)) {
            return;
        }
        Point point = new Point(x, value, value, value, record);
        count++;
        if (points.size() == LIMIT && inLast == perPoint) {
            List<Point> old = points;
            points = IntStream.range(0, LIMIT / 2)
                    .mapToObj(i -> old.get(2 * i).with(old.get(2 * i + 1)))
                    .collect(Collectors.toCollection(ArrayList::new));
            perPoint *= 2;
            inLast = perPoint;
        }
        if (points.isEmpty() || inLast == perPoint) {
            points.add(point);
            inLast = 1;
        } else {
            points.set(points.size() - 1, points.get(points.size() - 1).with(point));
            inLast++;
        }
    }

    Plot plot(String title, boolean overTime) {
        return new Plot(title, overTime, count, List.copyOf(points));
    }
}
