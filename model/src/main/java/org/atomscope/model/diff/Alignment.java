package org.atomscope.model.diff;

import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Pairs the items of two lists in order: by the strictest test first, and what lies between those by the next. */
final class Alignment<T> {
    /** The work can grow with the square of the length, so callers keep their lists to about this. */
    static final int MAX_ITEMS = 2048;

    /** Items that match must have the same hash. */
    record Test<T>(ToIntFunction<T> hash, BiPredicate<T, T> matches) {}

    /** At most one side is null. */
    record Pair<T>(@Nullable T left, @Nullable T right) {}

    private record Candidate<T>(int index, int hash, T item) {}

    private final List<Test<T>> tests;
    private final List<Pair<T>> pairs = new ArrayList<>();

    private Alignment(List<Test<T>> tests) {
        this.tests = tests;
    }

    static <T> List<Pair<T>> of(List<T> left, List<T> right, List<Test<T>> tests) {
        Alignment<T> alignment = new Alignment<>(tests);
        alignment.align(left, right, 0);
        return alignment.pairs;
    }

    private void align(List<T> left, List<T> right, int level) {
        if (left.isEmpty() || right.isEmpty() || level == tests.size()) {
            left.forEach(item -> pairs.add(new Pair<>(item, null)));
            right.forEach(item -> pairs.add(new Pair<>(null, item)));
            return;
        }
        Test<T> test = tests.get(level);
        List<Candidate<T>> ours = candidates(left, test);
        List<Candidate<T>> theirs = candidates(right, test);
        dropHopeless(ours, theirs);
        dropHopeless(theirs, ours);
        dropUnmatched(ours, theirs, test);
        int leftFrom = 0;
        int rightFrom = 0;
        for (int i = 0; i < ours.size(); i++) {
            Candidate<T> one = ours.get(i);
            Candidate<T> other = theirs.get(i);
            align(left.subList(leftFrom, one.index()), right.subList(rightFrom, other.index()), level + 1);
            pairs.add(new Pair<>(one.item(), other.item()));
            leftFrom = one.index() + 1;
            rightFrom = other.index() + 1;
        }
        align(left.subList(leftFrom, left.size()), right.subList(rightFrom, right.size()), level + 1);
    }

    private List<Candidate<T>> candidates(List<T> items, Test<T> test) {
        return new ArrayList<>(IntStream.range(0, items.size())
                .mapToObj(i -> new Candidate<>(i, test.hash().applyAsInt(items.get(i)), items.get(i)))
                .toList());
    }

    /** Myers' algorithm is slow only when much differs, and most of that can be told by the hash. */
    private void dropHopeless(List<Candidate<T>> candidates, List<Candidate<T>> others) {
        Set<Integer> hashes = new HashSet<>();
        others.forEach(other -> hashes.add(other.hash()));
        candidates.removeIf(candidate -> !hashes.contains(candidate.hash()));
    }

    /** Leaves a longest common subsequence in both lists. */
    private void dropUnmatched(List<Candidate<T>> ours, List<Candidate<T>> theirs, Test<T> test) {
        BiPredicate<Candidate<T>, Candidate<T>> match =
                (a, b) -> a.hash() == b.hash() && test.matches().test(a.item(), b.item());
        // Among equally good pairings, a person expects the first with the first.
        int start = 0;
        while (start < Math.min(ours.size(), theirs.size()) && match.test(ours.get(start), theirs.get(start))) {
            start++;
        }
        List<Candidate<T>> left = ours.subList(start, ours.size());
        List<Candidate<T>> right = theirs.subList(start, theirs.size());
        var changes = new MyersDiffWithLinearSpace<>(match).computeDiff(left, right, null);
        for (int i = changes.size() - 1; i >= 0; i--) {
            var change = changes.get(i);
            left.subList(change.startOriginal, change.endOriginal).clear();
            right.subList(change.startRevised, change.endRevised).clear();
        }
    }
}
