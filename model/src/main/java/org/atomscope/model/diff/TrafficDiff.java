package org.atomscope.model.diff;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.atomscope.model.Text;
import org.atomscope.model.diff.Alignment.Pair;
import org.atomscope.model.diff.Difference.Kind;
import org.atomscope.model.diff.Survey.Lane;
import org.atomscope.model.record.Instance;
import org.jspecify.annotations.Nullable;

/** Compares the port events of two captures, and whether they crashed. Memory does not grow with their length. */
public final class TrafficDiff {
    /**
     * How a comparison came out.
     *
     * @param notes what a person should know about how the captures were paired, a line each
     */
    public record Result(Map<Kind, Long> counts, List<String> notes) {
        public long count(Kind kind) {
            return counts.getOrDefault(kind, 0L);
        }

        public long differences() {
            return counts.values().stream().mapToLong(Long::longValue).sum() - count(Kind.SAME);
        }

        /** For instance "3 differences (2 changed, 1 missing); 46 events the same". */
        public String summary() {
            List<String> parts = new ArrayList<>();
            for (Kind kind : Kind.values()) {
                if (kind != Kind.SAME && count(kind) > 0) {
                    parts.add(Text.grouped(count(kind)) + " " + kind.id());
                }
            }
            String same = Text.count(count(Kind.SAME), "event");
            return parts.isEmpty()
                    ? "No difference in " + same
                    : Text.count(differences(), "difference") + " (" + String.join(", ", parts) + "); " + same
                            + " the same";
        }
    }

    private final Survey left;
    private final Survey right;
    private final DiffOptions options;
    private final Consumer<Difference> rows;
    private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);
    private final List<String> notes = new ArrayList<>();

    private TrafficDiff(Traffic left, Traffic right, DiffOptions options, Consumer<Difference> rows) {
        this.left = Survey.of(left, options.state);
        this.right = Survey.of(right, options.state);
        this.options = options;
        this.rows = rows;
    }

    /** Gives out a row for every event, those that are the same too: instance by instance, in the order of cycles. */
    public static Result compare(Traffic left, Traffic right, DiffOptions options, Consumer<Difference> rows) {
        TrafficDiff diff = new TrafficDiff(left, right, options, rows);
        diff.noteLoss("first", diff.left);
        diff.noteLoss("second", diff.right);
        for (Pair<Instance> pair : Pairing.instances(diff.left, diff.right, options)) {
            diff.merge(diff.lanes(pair.left(), pair.right()));
            Outcomes.compare(diff.left.outcomes.state(pair.left()), diff.right.outcomes.state(pair.right()), options)
                    .forEach(diff::give);
        }
        Outcomes.crashes(diff.left.outcomes, diff.right.outcomes).forEach(diff::give);
        return new Result(Map.copyOf(diff.counts), List.copyOf(diff.notes));
    }

    private List<LaneDiff> lanes(@Nullable Instance ours, @Nullable Instance theirs) {
        long shift = 0;
        if (ours != null && theirs != null) {
            shift = Pairing.cycleShift(left, ours, right, theirs);
            notePairing(ours, theirs, shift);
        }
        List<LaneDiff> lanes = new ArrayList<>();
        for (Pair<Lane> pair : Pairing.ports(wanted(left, ours), wanted(right, theirs))) {
            boolean sent = isSent(pair.left()) || isSent(pair.right());
            lanes.add(new LaneDiff(reader(left, pair.left(), sent), reader(right, pair.right(), sent), shift, options));
        }
        return lanes;
    }

    /** Within a cycle, inputs come before outputs. */
    private void merge(List<LaneDiff> lanes) {
        while (true) {
            LaneDiff next = null;
            long earliest = Long.MAX_VALUE;
            for (LaneDiff lane : lanes) {
                Difference row = lane.peek();
                long place = row == null
                        ? 0
                        : 2 * lane.cycle(row) + row.either().direction().ordinal();
                if (row != null && (next == null || place < earliest)) {
                    next = lane;
                    earliest = place;
                }
            }
            if (next == null) {
                return;
            }
            give(next.take());
        }
    }

    private void give(Difference row) {
        counts.merge(row.kind(), 1L, Long::sum);
        rows.accept(row);
    }

    private List<Lane> wanted(Survey survey, @Nullable Instance instance) {
        return instance == null
                ? List.of()
                : survey.lanes(instance).stream()
                        .filter(lane -> options.direction == null || lane.direction == options.direction)
                        .toList();
    }

    private @Nullable LaneReader reader(Survey survey, @Nullable Lane lane, boolean sent) {
        return lane == null ? null : new LaneReader(survey.traffic, lane, options, sent);
    }

    private static boolean isSent(@Nullable Lane lane) {
        return lane != null && lane.sent;
    }

    private void notePairing(Instance ours, Instance theirs, long shift) {
        if (!ours.uri().equals(theirs.uri())
                && !ours.uri().isEmpty()
                && !theirs.uri().isEmpty()) {
            notes.add(Text.printable(ours.uri() + " is compared with another plugin, " + theirs.uri()));
        }
        if (shift != 0 && !options.ignoreTime) {
            notes.add("cycle " + left.firstCycle(ours) + " of instance " + ours.number() + " is compared with cycle "
                    + right.firstCycle(theirs) + ", where the second capture starts");
        }
    }

    private void noteLoss(String which, Survey survey) {
        if (options.state && survey.outcomes.savers().isEmpty()) {
            notes.add("the " + which + " capture holds no saved state");
        }
        if (survey.lost() > 0) {
            notes.add("the " + which + " capture lacks " + Text.count(survey.lost(), "record")
                    + ", which may show as differences");
        }
    }
}
