package org.atomscope.model.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.diff.Difference.Kind;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.Feed;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ProcessEndEntry;
import org.atomscope.model.record.SpaceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.StateEntry;
import org.junit.jupiter.api.Test;

class TrafficDiffTest {
    private static final String PLUGIN = "urn:example:plugin";

    /** A capture in memory. */
    private static final class Made implements Traffic {
        final Catalog catalog = new Catalog();
        final List<Entry> entries = new ArrayList<>();
        final AtomBuilder builder;
        int instance;

        Made(int instance, String uri, long firstCycle) {
            catalog.define(new SpaceEntry(Stamp.NONE, 1, 0));
            builder = new AtomBuilder(Dialect.CURRENT, catalog.space(1).uris());
            IntStream.range(0, instance).forEach(i -> builder.id("urn:example:filler" + i));
            instance(instance, uri, firstCycle);
        }

        Made() {
            this(1, PLUGIN, 0);
        }

        Made instance(int number, String uri, long firstCycle) {
            instance = number;
            List<Port> ports = List.of(
                    Port.of(0, uri + "-in", Port.Type.ATOM, Direction.IN),
                    Port.of(1, uri + "-out", Port.Type.ATOM, Direction.OUT));
            catalog.define(
                    new InstanceEntry(stamp(-1, 0), 1, 1, 0, 48_000, "", List.of(), PluginDescription.of(uri, ports)));
            entries.add(new CyclesEntry(stamp(firstCycle, 0), 256, 1));
            return this;
        }

        Stamp stamp(long cycle, int flags) {
            return new Stamp(Call.RUN, flags, instance, 0, 0, cycle);
        }

        Made add(Direction direction, long cycle, int flags, Event... events) {
            Bytes bytes = builder.sequence(null, List.of(events)).bytes();
            entries.add(BufferEntry.of(
                    stamp(cycle, flags), direction.ordinal(), direction, BufferEntry.Layout.SEQUENCE, bytes));
            return this;
        }

        Event note(int frame, int note) {
            return Event.atFrame(frame, builder.midi(0x90, note, 100));
        }

        Made note(long cycle, int frame, int note) {
            return add(Direction.IN, cycle, 0, note(frame, note));
        }

        @Override
        public Catalog catalog() {
            return catalog;
        }

        @Override
        public BooleanSupplier reader(long record, CaptureListener listener) {
            Feed feed = new Feed(catalog, listener);
            Iterator<Entry> rest = entries.iterator();
            return () -> {
                boolean more = rest.hasNext();
                if (more) {
                    feed.accept(rest.next());
                }
                return more;
            };
        }
    }

    private static List<Difference> rows(Made left, Made right, DiffOptions options) {
        List<Difference> rows = new ArrayList<>();
        TrafficDiff.compare(left, right, options, rows::add);
        return rows;
    }

    private static List<String> differences(Made left, Made right, DiffOptions options) {
        return rows(left, right, options).stream()
                .filter(row -> row.kind() != Kind.SAME)
                .map(row -> row.kind().id() + " " + row.either().time())
                .toList();
    }

    private static List<String> differences(Made left, Made right) {
        return differences(left, right, DiffOptions.EXACT);
    }

    @Test
    void aCrashOnOneSideIsADifference() {
        Made crashed = new Made().note(0, 0, 60);
        crashed.entries.add(new FaultEntry(crashed.stamp(3, 0), 1, false, 11, 0));
        Made died = new Made().note(0, 0, 60);
        died.entries.add(new ProcessEndEntry(Stamp.NONE, 1, ProcessEndEntry.How.KILLED, 6));
        Made stopped = new Made().note(0, 0, 60);
        stopped.entries.add(new ProcessEndEntry(Stamp.NONE, 1, ProcessEndEntry.How.KILLED, 15));

        assertThat(rows(stopped, crashed, DiffOptions.EXACT))
                .last()
                .extracting(Difference::kind, row -> row.right().summary())
                .containsExactly(Kind.ADDED, "Crashed in run() with SIGSEGV");
        assertThat(differences(died, stopped)).containsExactly("missing 0:0");
        assertThat(differences(crashed, crashed)).isEmpty();
    }

    @Test
    void comparesTheLastSavedStateWhenAsked() {
        Made left = save(save(new Made(), "urn:old", 1, "urn:gain", 1), "urn:mode", 7, "urn:gain", 2);
        Made right = save(new Made(2, PLUGIN, 0), "urn:gain", 3, "urn:mode", 7);

        assertThat(differences(left, right)).isEmpty();
        assertThat(rows(left, right, DiffOptions.EXACT.withState(true)))
                .map(row -> row.kind().id() + " " + row.either().where() + " " + row.changes())
                .containsExactly("same ← state []", "changed ← state [urn:gain: 2 → 3]");
    }

    private static Made save(Made made, String key, int value, String otherKey, int otherValue) {
        Stamp stamp = new Stamp(Call.SAVE, 0, made.instance, 0, 0, 0);
        made.entries.add(new CallEntry(stamp, false, 0, ""));
        made.entries.add(new StateEntry(
                stamp,
                false,
                made.builder.id(key),
                1,
                0,
                made.builder.ofInt(value).bytes()));
        made.entries.add(new StateEntry(
                stamp,
                false,
                made.builder.id(otherKey),
                1,
                0,
                made.builder.ofInt(otherValue).bytes()));
        return made;
    }

    @Test
    void tellsChangedMovedMissingAndAddedApart() {
        Made left = new Made()
                .note(0, 0, 60)
                .note(1, 5, 61)
                .note(2, 0, 62)
                .note(3, 0, 63)
                .note(5, 0, 64);
        Made right = new Made()
                .note(0, 0, 70)
                .note(1, 9, 61)
                .note(3, 0, 63)
                .note(4, 0, 80)
                .note(5, 0, 64);
        assertThat(differences(left, right)).containsExactly("changed 0:0", "moved 1:5", "missing 2:0", "added 4:0");
        assertThat(TrafficDiff.compare(left, right, DiffOptions.EXACT, row -> {})
                        .summary())
                .isEqualTo("4 differences (1 changed, 1 moved, 1 missing, 1 added); 2 events the same");
    }

    @Test
    void aChordThatChangedAndGrewPairsFromItsFirstNote() {
        Made left = new Made().note(0, 0, 60).note(0, 0, 67);
        Made right = new Made().note(0, 0, 74).note(0, 0, 81).note(0, 0, 74).note(0, 0, 81);
        assertThat(differences(left, right)).containsExactly("changed 0:0", "changed 0:0", "added 0:0", "added 0:0");
    }

    @Test
    void aLateRecordingEqualsItsReplayAndItsExport() {
        Made late = new Made(3, PLUGIN, 5000).note(5010, 1, 60).note(5020, 2, 61);
        assertThat(differences(late, new Made().note(10, 1, 60).note(20, 2, 61)))
                .isEmpty();
        assertThat(differences(late, new Made().note(5010, 1, 60).note(5020, 2, 61)))
                .isEmpty();
        assertThat(differences(late, new Made(1, PLUGIN, 5010).note(5010, 1, 60).note(5020, 2, 61)))
                .isEmpty();
        assertThat(differences(late, new Made().note(20, 2, 61))).containsExactly("missing 5010:1");
    }

    @Test
    void aShiftInTimeIsADifferenceUnlessTimeIsIgnored() {
        Made left = new Made().note(1, 0, 60);
        Made right = new Made().note(2, 0, 60);
        assertThat(differences(left, right)).containsExactly("moved 1:0");
        assertThat(differences(left, right, DiffOptions.EXACT.ignoringTime(true)))
                .isEmpty();
    }

    @Test
    void instancesPairByPluginAndOrder() {
        Made left = new Made(1, PLUGIN, 0).instance(2, PLUGIN, 0).note(0, 0, 60);
        left.instance(3, PLUGIN, 0).note(0, 0, 61).instance(4, "urn:other", 0).note(0, 0, 62);
        Made right = new Made(1, "urn:other", 0).note(0, 0, 62);
        right.instance(2, PLUGIN, 0).note(0, 0, 60).instance(5, PLUGIN, 0).note(0, 0, 61);
        assertThat(differences(left, right)).isEmpty();
        Made one = new Made().note(0, 0, 61);
        assertThat(differences(left, one, DiffOptions.EXACT.instances(3, 0))).isEmpty();
        assertThatThrownBy(() -> differences(left, one, DiffOptions.EXACT.instances(9, 0)))
                .hasMessage("the first capture has no instance 9");
    }

    @Test
    void portsOfAnotherPluginPairInOrderButNeverAcrossDirections() {
        Made other = new Made(1, "urn:other", 0).note(0, 0, 60);
        assertThat(differences(new Made().note(0, 0, 60), other)).isEmpty();
        Made output = new Made();
        output.add(Direction.OUT, 0, 0, output.note(0, 60));
        assertThat(differences(output, other)).containsExactly("added 0:0", "missing 0:0");
        assertThat(differences(output, other, DiffOptions.EXACT.only(Direction.OUT)))
                .containsExactly("missing 0:0");
    }

    @Test
    void sentEventsAreMergedByFrame() {
        Made live = new Made().note(0, 9, 60);
        live.add(Direction.IN, 0, Stamp.OURS, live.note(0, 72));
        Made replay = new Made();
        replay.add(Direction.IN, 0, 0, replay.note(0, 72), replay.note(9, 60));
        assertThat(differences(live, replay)).isEmpty();
    }

    @Test
    void anIgnoredPropertyTakesItsSetMessagesWithIt() {
        Made left = new Made().note(0, 0, 60);
        left.add(Direction.OUT, 0, 0, Event.atFrame(0, AtomDiffTest.set(left.builder, left.builder.ofFloat(1))));
        DiffOptions options = DiffOptions.EXACT.ignoring(Set.of("urn:example:gain"));
        assertThat(differences(left, new Made().note(0, 0, 60), options)).isEmpty();
    }

    @Test
    void findsItsWayBackAfterAGapLongerThanTheWindow() {
        Made left = new Made();
        Made right = new Made();
        for (int cycle = 0; cycle < 12_000; cycle++) {
            left.note(cycle, 0, cycle % 128);
            if (cycle < 1000 || cycle >= 8000) {
                right.note(cycle, 0, cycle % 128);
            }
        }
        assertThat(TrafficDiff.compare(left, right, DiffOptions.EXACT, row -> {})
                        .summary())
                .isEqualTo("7,000 differences (7,000 missing); 5,000 events the same");
    }

    @Property(tries = 200, seed = "5")
    void everyEventIsInOneRowInOrderAndCommonOnesAreTheSame(
            @ForAll @Size(max = 40) List<@IntRange(max = 3) Integer> ours,
            @ForAll @Size(max = 40) List<@IntRange(max = 3) Integer> theirs) {
        List<Difference> rows = rows(fromNotes(ours), fromNotes(theirs), DiffOptions.EXACT);
        assertThat(rows.stream().map(Difference::left).filter(Objects::nonNull).map(PortEvent::record))
                .isEqualTo(LongStream.range(0, ours.stream().filter(n -> n > 0).count())
                        .boxed()
                        .toList());
        assertThat(rows.stream().map(Difference::right).filter(Objects::nonNull).map(PortEvent::record))
                .isEqualTo(
                        LongStream.range(0, theirs.stream().filter(n -> n > 0).count())
                                .boxed()
                                .toList());
        long common = IntStream.range(0, Math.min(ours.size(), theirs.size()))
                .filter(i -> ours.get(i) > 0 && ours.get(i).equals(theirs.get(i)))
                .count();
        assertThat(rows.stream().filter(row -> row.kind() == Kind.SAME)).hasSize((int) common);
    }

    /** A note in each cycle, or none for 0. */
    private static Made fromNotes(List<Integer> notes) {
        Made made = new Made();
        IntStream.range(0, notes.size()).filter(i -> notes.get(i) > 0).forEach(i -> made.note(i, 0, notes.get(i)));
        return made;
    }
}
