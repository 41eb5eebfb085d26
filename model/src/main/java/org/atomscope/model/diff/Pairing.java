package org.atomscope.model.diff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiPredicate;
import org.atomscope.model.InputException;
import org.atomscope.model.diff.Alignment.Pair;
import org.atomscope.model.diff.Survey.Lane;
import org.atomscope.model.record.Instance;

/** Finds which instances, ports and cycles of two captures stand for each other. Their numbers need not agree. */
final class Pairing {
    private Pairing() {}

    /** Instances of one plugin pair in order, unless one side has more of them; then their numbers decide. */
    static List<Pair<Instance>> instances(Survey left, Survey right, DiffOptions options) {
        List<Instance> ours = chosen(left, options.leftInstance, "first");
        List<Instance> theirs = chosen(right, options.rightInstance, "second");
        List<Pair<Instance>> pairs = pair(
                ours,
                theirs,
                List.of(
                        (a, b) -> a.uri().equals(b.uri()) && count(ours, a) == count(theirs, a),
                        (a, b) -> a.uri().equals(b.uri()) && a.number() == b.number(),
                        (a, b) -> a.uri().equals(b.uri()),
                        (a, b) -> true));
        if (options.leftInstance != 0) {
            pairs.removeIf(pair -> pair.left() == null);
        }
        return pairs;
    }

    /** Ports pair by symbol. Those of different plugins, or with no symbol, pair in order. */
    static List<Pair<Lane>> ports(List<Lane> left, List<Lane> right) {
        Comparator<Lane> byIndex = Comparator.comparingInt(lane -> lane.port);
        return pair(
                left.stream().sorted(byIndex).toList(),
                right.stream().sorted(byIndex).toList(),
                List.of(
                        (a, b) -> a.direction == b.direction && a.symbol().equals(b.symbol()),
                        (a, b) -> a.direction == b.direction
                                && (!a.instance.uri().equals(b.instance.uri())
                                        || a.symbol().isEmpty()
                                        || b.symbol().isEmpty())));
    }

    /**
     * What to add to the cycles on the right. The replay of a recording that began late counts from 0, whereas its
     * export keeps the numbers and loses the start. The first events tell which of the two this is.
     */
    static long cycleShift(Survey left, Instance ours, Survey right, Instance theirs) {
        long shift = left.firstCycle(ours) - right.firstCycle(theirs);
        long apart = left.firstEventCycle(ours) - right.firstEventCycle(theirs);
        boolean fromStart = left.firstCycle(ours) == 0 || right.firstCycle(theirs) == 0;
        return fromStart && Math.abs(apart - shift) < Math.abs(apart) ? shift : 0;
    }

    private static List<Instance> chosen(Survey survey, int number, String which) {
        if (number == 0) {
            return survey.instances();
        }
        return List.of(survey.traffic.catalog().instances().stream()
                .filter(instance -> instance.number() == number)
                .findFirst()
                .orElseThrow(() -> new InputException("the " + which + " capture has no instance " + number)));
    }

    private static long count(List<Instance> instances, Instance like) {
        return instances.stream().filter(each -> each.uri().equals(like.uri())).count();
    }

    /** Each test in turn gives every item that is still alone the first free partner that passes. */
    private static <T> List<Pair<T>> pair(List<T> left, List<T> right, List<BiPredicate<T, T>> tests) {
        List<Pair<T>> pairs = new ArrayList<>();
        left.forEach(item -> pairs.add(new Pair<>(item, null)));
        List<T> free = new ArrayList<>(right);
        for (BiPredicate<T, T> test : tests) {
            for (int i = 0; i < left.size(); i++) {
                for (Iterator<T> others = free.iterator(); pairs.get(i).right() == null && others.hasNext(); ) {
                    T other = others.next();
                    if (test.test(left.get(i), other)) {
                        pairs.set(i, new Pair<>(left.get(i), other));
                        others.remove();
                    }
                }
            }
        }
        free.forEach(item -> pairs.add(new Pair<>(null, item)));
        return pairs;
    }
}
