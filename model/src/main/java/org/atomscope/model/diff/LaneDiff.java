package org.atomscope.model.diff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.diff.Alignment.Pair;
import org.atomscope.model.diff.Alignment.Test;
import org.atomscope.model.diff.Difference.Kind;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** Compares the events of one pair of ports. Where they part, it aligns a window of bounded size. */
final class LaneDiff {
    private static final long WINDOW_BYTES = 4 << 20;

    /** An event, with its cycle in the numbering of the left side. */
    private record Item(PortEvent event, long cycle) {
        Atom atom() {
            return event.atom();
        }
    }

    /** The events of one side that have been read and not yet given out. */
    private static final class Side {
        final @Nullable LaneReader reader;
        final long shift;
        final Deque<Item> window = new ArrayDeque<>();
        long bytes;
        boolean ended;

        Side(@Nullable LaneReader reader, long shift) {
            this.reader = reader;
            this.shift = shift;
        }

        void read() {
            PortEvent event = reader == null ? null : reader.next();
            ended = event == null;
            if (event != null) {
                window.add(new Item(event, event.cycle() + shift));
                bytes += event.atom().range().length();
            }
        }

        @Nullable
        Item first() {
            if (window.isEmpty() && !ended) {
                read();
            }
            return window.peek();
        }

        void fill() {
            while (!ended && window.size() < Alignment.MAX_ITEMS && (bytes < WINDOW_BYTES || window.size() < 4)) {
                read();
            }
        }

        void drop() {
            bytes -= window.remove().atom().range().length();
        }
    }

    private final DiffOptions options;
    private final AtomDiff atoms;
    private final List<Test<Item>> tests;
    private final Side left;
    private final Side right;
    private final Deque<Difference> rows = new ArrayDeque<>();

    /** A null reader stands for a port with no events; {@code shift} is added to the cycles on the right. */
    LaneDiff(@Nullable LaneReader left, @Nullable LaneReader right, long shift, DiffOptions options) {
        this.options = options;
        this.atoms = new AtomDiff(options);
        this.left = new Side(left, 0);
        this.right = new Side(right, shift);
        Test<Item> exact = new Test<>(item -> 31 * timeHash(item) + atoms.hash(item.atom()), this::same);
        Test<Item> alike =
                new Test<>(item -> 31 * timeHash(item) + subject(item.atom()).hashCode(), this::sameTime);
        Test<Item> moved = new Test<>(item -> atoms.hash(item.atom()), (a, b) -> atoms.same(a.atom(), b.atom()));
        this.tests = options.ignoreTime
                ? List.of(exact, alike)
                : List.of(exact, alike, moved, new Test<>(this::timeHash, this::sameTime));
    }

    /** The next row, which stays the next until {@link #take()}; null at the end. */
    @Nullable
    Difference peek() {
        if (rows.isEmpty()) {
            advance();
        }
        return rows.peek();
    }

    Difference take() {
        return rows.remove();
    }

    /** The cycle of a row, in the numbering of the left side. */
    long cycle(Difference row) {
        return row.either().cycle() + (row.left() == null ? right.shift : 0);
    }

    private void advance() {
        Item ours = left.first();
        Item theirs = right.first();
        if (ours != null && theirs != null && same(ours, theirs)) {
            rows.add(new Difference(Kind.SAME, ours.event(), theirs.event(), List.of()));
            left.drop();
            right.drop();
        } else if (ours != null && theirs != null) {
            alignWindow();
        } else if (ours != null || theirs != null) {
            give(new Pair<>(ours, theirs));
        }
    }

    /** The far half of a window may find its partners in what is still unread, so it waits for the next one. */
    private void alignWindow() {
        left.fill();
        right.fill();
        int leftToKeep = left.ended ? -1 : left.window.size() / 2;
        int rightToKeep = right.ended ? -1 : right.window.size() / 2;
        for (Pair<Item> pair : inTimeOrder(Alignment.of(withinReach(left, right), withinReach(right, left), tests))) {
            give(pair);
            if (left.window.size() <= leftToKeep || right.window.size() <= rightToKeep) {
                break;
            }
        }
    }

    /** Leaves out what is later than all that the other side has read, lest it pass for an earlier event that moved. */
    private List<Item> withinReach(Side side, Side other) {
        Item horizon = other.window.getLast();
        if (options.ignoreTime || other.ended || (!side.ended && !isLater(side.window.getLast(), horizon))) {
            return List.copyOf(side.window);
        }
        return side.window.stream().takeWhile(item -> !isLater(item, horizon)).toList();
    }

    /** Merges each run of missing events with the added ones that follow it. */
    private List<Pair<Item>> inTimeOrder(List<Pair<Item>> pairs) {
        List<Pair<Item>> ordered = new ArrayList<>();
        Deque<Item> missing = new ArrayDeque<>();
        for (Pair<Item> pair : pairs) {
            Item theirs = pair.right();
            if (theirs == null) {
                missing.add(Objects.requireNonNull(pair.left()));
                continue;
            }
            while (!missing.isEmpty() && (pair.left() != null || !isLater(missing.element(), theirs))) {
                ordered.add(new Pair<>(missing.remove(), null));
            }
            ordered.add(pair);
        }
        missing.forEach(item -> ordered.add(new Pair<>(item, null)));
        return ordered;
    }

    private void give(Pair<Item> pair) {
        Item ours = pair.left();
        Item theirs = pair.right();
        if (ours != null && theirs != null) {
            rows.add(compare(ours, theirs));
        } else if (ours != null) {
            rows.add(new Difference(Kind.MISSING, ours.event(), null, List.of()));
        } else if (theirs != null) {
            rows.add(new Difference(Kind.ADDED, null, theirs.event(), List.of()));
        }
        if (ours != null) {
            left.drop();
        }
        if (theirs != null) {
            right.drop();
        }
    }

    private Difference compare(Item ours, Item theirs) {
        if (!atoms.same(ours.atom(), theirs.atom())) {
            List<Change> changes = atoms.tree(ours.atom(), theirs.atom()).changes();
            return new Difference(Kind.CHANGED, ours.event(), theirs.event(), changes);
        }
        if (sameTime(ours, theirs)) {
            return new Difference(Kind.SAME, ours.event(), theirs.event(), List.of());
        }
        Change time =
                new Change(List.of("time"), ours.event().time(), theirs.event().time());
        return new Difference(Kind.MOVED, ours.event(), theirs.event(), List.of(time));
    }

    private boolean same(Item ours, Item theirs) {
        return sameTime(ours, theirs) && atoms.same(ours.atom(), theirs.atom());
    }

    /** Only an event buffer has subframes, so they count only between two of those. */
    private boolean sameTime(Item ours, Item theirs) {
        Event one = ours.event().event();
        Event other = theirs.event().event();
        boolean sameStamp = one.timing() == other.timing()
                ? one.stamp() == other.stamp()
                : one.frame() == other.frame() && one.beat() == other.beat();
        return options.ignoreTime || (ours.cycle() == theirs.cycle() && sameStamp);
    }

    private int timeHash(Item item) {
        return options.ignoreTime ? 0 : Long.hashCode(65_599 * item.cycle() + frame(item));
    }

    private static boolean isLater(Item one, Item other) {
        return one.cycle() != other.cycle() ? one.cycle() > other.cycle() : frame(one) > frame(other);
    }

    private static long frame(Item item) {
        return item.event().event().frame();
    }

    /** What a message is about, which a changed value leaves as it is. */
    private static String subject(Atom atom) {
        if (atom instanceof MidiAtom midi) {
            return Integer.toString(midi.message().command());
        }
        if (atom instanceof ObjectAtom object) {
            return object.otype() + (object.get(Lv2.PATCH_PROPERTY) instanceof UridAtom key ? " " + key.uri() : "");
        }
        return AtomParts.typeName(atom);
    }
}
