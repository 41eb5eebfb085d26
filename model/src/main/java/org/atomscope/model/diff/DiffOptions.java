package org.atomscope.model.diff;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.atomscope.model.InputException;
import org.atomscope.model.record.Direction;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** What a comparison leaves out or lets pass. Immutable. */
public final class DiffOptions {
    /** Compares every event and every value. */
    public static final DiffOptions EXACT = new DiffOptions(Set.of(), 0, false, null, 0, 0, false);

    final Set<String> ignored;
    final double tolerance;
    final boolean ignoreTime;
    final @Nullable Direction direction;
    final int leftInstance;
    final int rightInstance;
    final boolean state;

    private DiffOptions(
            Set<String> ignored,
            double tolerance,
            boolean ignoreTime,
            @Nullable Direction direction,
            int leftInstance,
            int rightInstance,
            boolean state) {
        this.ignored = ignored;
        this.tolerance = tolerance;
        this.ignoreTime = ignoreTime;
        this.direction = direction;
        this.leftInstance = leftInstance;
        this.rightInstance = rightInstance;
        this.state = state;
    }

    /** The URIs of prefixed names or URIs that have white space between them. Angle brackets may be round each. */
    public static Set<String> properties(String names) {
        return Pattern.compile("[\\s<>]+")
                .splitAsStream(names)
                .map(name -> Prefixes.expand(name.replaceFirst(",$", "")))
                .filter(uri -> !uri.isEmpty())
                .collect(Collectors.toSet());
    }

    /** Leaves out the properties with these URIs at any depth, and each patch:Set of one of them. */
    public DiffOptions ignoring(Set<String> uris) {
        return new DiffOptions(Set.copyOf(uris), tolerance, ignoreTime, direction, leftInstance, rightInstance, state);
    }

    /** Lets a Float or a Double differ by this much. */
    public DiffOptions tolerating(double amount) {
        if (Double.isNaN(amount) || amount < 0) {
            throw new InputException("the tolerance must be 0 or more, not " + amount);
        }
        return new DiffOptions(ignored, amount, ignoreTime, direction, leftInstance, rightInstance, state);
    }

    /** Compares the order of events, and not their cycles and frames. */
    public DiffOptions ignoringTime(boolean ignore) {
        return new DiffOptions(ignored, tolerance, ignore, direction, leftInstance, rightInstance, state);
    }

    /** Compares only inputs or only outputs; both for null. */
    public DiffOptions only(@Nullable Direction only) {
        return new DiffOptions(ignored, tolerance, ignoreTime, only, leftInstance, rightInstance, state);
    }

    /** Compares one instance of each capture and no others. With 0 on the right, its best match is taken. */
    public DiffOptions instances(int left, int right) {
        return new DiffOptions(ignored, tolerance, ignoreTime, direction, left, right, state);
    }

    /** Also compares what each instance stored in its last {@code save()}. */
    public DiffOptions withState(boolean compare) {
        return new DiffOptions(ignored, tolerance, ignoreTime, direction, leftInstance, rightInstance, compare);
    }

    boolean isClose(double left, double right) {
        return Double.compare(left, right) == 0 || (tolerance > 0 && Math.abs(left - right) <= tolerance);
    }

    boolean ignores(@Nullable String uri) {
        return uri != null && ignored.contains(uri);
    }
}
