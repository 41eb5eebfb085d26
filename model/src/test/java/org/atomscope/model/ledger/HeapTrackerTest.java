package org.atomscope.model.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.atomscope.model.Bytes;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Feed;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.HeapEntry.Fact;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.WorkEntry;
import org.junit.jupiter.api.Test;

class HeapTrackerTest {
    private static final int SIZE = 100;

    /** A capture of one instance, whose blocks are all made in work(). */
    private static final class Facts {
        private final Catalog catalog = new Catalog();
        private final Findings findings = new Findings();
        private final Ledger ledger = new Ledger(catalog, findings);
        private final Feed feed = new Feed(catalog, ledger);
        private HeapEntry.Via via = HeapEntry.Via.WORK_RESPONSE;

        Facts(int traits) {
            feed.accept(new InstanceEntry(
                    stamp(Call.NONE), 1, 1, traits, 48000, "", List.of(), PluginDescription.of("urn:a", List.of())));
        }

        Facts tell(Fact fact, int reference) {
            return tell(fact, reference, 0, 1);
        }

        Facts tell(Fact fact, int reference, int traits, int count) {
            HeapEntry.Block block =
                    new HeapEntry.Block(1, reference, 0x1000 * reference, (long) SIZE * count, Call.WORK, 0, 0, 0, 0);
            feed.accept(new HeapEntry(stamp(Call.WORK), fact, traits, 0, via, 0, block, count, count, Bytes.EMPTY));
            return this;
        }

        Facts gap() {
            feed.accept(new GapEntry(Stamp.NONE, 1, GapEntry.Cause.RING_FULL, 1));
            return this;
        }

        List<ReferenceState> end() {
            ledger.end(true);
            return ledger.references().stream().map(Reference::state).toList();
        }

        List<String> verdicts() {
            return findings.list().stream()
                    .map(each ->
                            each.rule().id() + " " + each.severity().id() + " " + each.count() + " " + each.bytes())
                    .toList();
        }

        private static Stamp stamp(Call call) {
            return new Stamp(call, 0, 1, 7, 0, 0);
        }
    }

    @Test
    void whatIsHeldWhenTheRecordingEndsIsNoLeak() {
        Facts facts = new Facts(0).tell(Fact.CARRIED, 1);

        assertThat(facts.end()).containsExactly(ReferenceState.STILL_HELD);
        assertThat(facts.verdicts()).isEmpty();
    }

    @Test
    void aGapMakesUnsureOnlyWhatNoLaterFactSettles() {
        Facts facts = new Facts(0).tell(Fact.CARRIED, 1).tell(Fact.CARRIED, 2).tell(Fact.CARRIED, 3);
        facts.gap().tell(Fact.RELEASED, 2).tell(Fact.UNREACHABLE, 3);

        assertThat(facts.end()).containsExactly(ReferenceState.UNSURE, ReferenceState.RELEASED, ReferenceState.LEAKED);
        assertThat(facts.verdicts()).containsExactly("reference-leaked error 1 100");
    }

    @Test
    void afterALateAttachALeakIsUnsure() {
        Facts facts = new Facts(InstanceEntry.LATE)
                .tell(Fact.CARRIED, 1)
                .tell(Fact.UNREACHABLE, 1)
                .tell(Fact.UNREACHABLE, 0);

        assertThat(facts.end()).containsExactly(ReferenceState.UNSURE);
        assertThat(facts.verdicts()).containsExactly("reference-leaked note 1 100", "heap-leaked note 1 100");
    }

    @Test
    void aReferenceThatAGlobalHeldIsLostWithItsLibraryAsAPlainLeak() {
        Facts facts = new Facts(0).tell(Fact.CARRIED, 1).tell(Fact.KEPT, 1);
        assertThat(facts.verdicts()).isEmpty();

        facts.tell(Fact.UNREACHABLE, 1, HeapEntry.AFTER_UNLOAD, 1);
        assertThat(facts.verdicts()).containsExactly("heap-leaked error 1 100");
    }

    @Test
    void aResponseThatWasNeverDeliveredIsOnlyANoteUnlessItWasRefused() {
        Facts accepted = new Facts(0);
        Facts refused = new Facts(0);
        accepted.via = HeapEntry.Via.RESPOND;
        refused.via = HeapEntry.Via.RESPOND;
        refused.tell(Fact.CARRIED, 1)
                .feed
                .accept(new WorkEntry(Facts.stamp(Call.WORK), WorkEntry.Step.RESPONSE_REFUSED, 2, 0, Bytes.EMPTY));

        assertThat(accepted.tell(Fact.CARRIED, 1).tell(Fact.UNREACHABLE, 1).verdicts())
                .containsExactly("reference-leaked note 1 100");
        assertThat(accepted.findings.list().get(0).blame()).isEqualTo(Blame.HOST);
        assertThat(refused.tell(Fact.UNREACHABLE, 1).verdicts()).containsExactly("reference-leaked error 1 100");
    }

    @Test
    void aDeliveryThatMayBeAmongLostRecordsIsNotBlamedOnTheHost() {
        Facts facts = new Facts(0);
        facts.via = HeapEntry.Via.RESPOND;

        facts.tell(Fact.CARRIED, 1).gap().tell(Fact.UNREACHABLE, 1);

        assertThat(facts.end()).containsExactly(ReferenceState.UNSURE);
        assertThat(facts.verdicts()).containsExactly("reference-leaked note 1 100");
        assertThat(facts.findings.list().get(0).blame()).isEqualTo(Blame.PLUGIN);
        assertThat(facts.findings.list().get(0).unsureReason()).contains("records were lost");
    }

    @Test
    void aLeakIsTakenBackWhenItsBlockIsFreedAfterAll() {
        Facts facts = new Facts(0).tell(Fact.UNREACHABLE, 0, 0, 2).tell(Fact.RECLAIMED, 0);
        assertThat(facts.verdicts()).containsExactly("heap-leaked error 1 100");

        assertThat(facts.tell(Fact.RECLAIMED, 0).verdicts()).isEmpty();
    }

    @Test
    void countsStayExactWhenMoreIsHeldThanFitsInMemory() {
        int references = 4 * ReferenceTable.MAX_UNSETTLED;
        Facts facts = new Facts(0);
        BitSet leaks = new BitSet();
        Random random = new Random(1);
        for (int reference = 1; reference <= references; reference++) {
            facts.tell(Fact.CARRIED, reference);
            if (random.nextInt(3) == 0) {
                facts.tell(Fact.RELEASED, reference);
            } else {
                leaks.set(reference);
            }
        }
        int freedLate = leaks.nextSetBit(references / 4);
        leaks.clear(freedLate);
        facts.tell(Fact.RELEASED, freedLate);
        leaks.stream().forEach(reference -> facts.tell(Fact.UNREACHABLE, reference));

        long leaked = leaks.cardinality();
        assertThat(facts.ledger.count()).isEqualTo(references);
        assertThat(facts.ledger.count(ReferenceState.RELEASED)).isEqualTo(references - leaked);
        assertThat(facts.ledger.levelAt(Long.MAX_VALUE))
                .extracting(Ledger.Level::held, Ledger.Level::leaked)
                .containsExactly(leaked, leaked);
        assertThat(facts.verdicts()).containsExactly("reference-leaked error " + leaked + " " + leaked * SIZE);
    }

    @Property(seed = "3", tries = 200)
    void exactlyTheUnreachableAndNeverFreedAreLeaked(
            @ForAll @Size(max = 16) List<@IntRange(max = 3) Integer> fates, @ForAll long seed) {
        List<List<Fact>> lives = List.of(
                List.of(Fact.CARRIED, Fact.UNREACHABLE),
                List.of(Fact.CARRIED, Fact.CARRIED, Fact.RELEASED),
                List.of(Fact.CARRIED, Fact.UNREACHABLE, Fact.RELEASED),
                List.of(Fact.CARRIED, Fact.RESIZED, Fact.KEPT));
        List<Integer> turns = new ArrayList<>();
        for (int i = 0; i < fates.size(); i++) {
            turns.addAll(Collections.nCopies(lives.get(fates.get(i)).size(), i));
        }
        Collections.shuffle(turns, new Random(seed));
        Facts facts = new Facts(0);
        int[] told = new int[fates.size()];
        turns.forEach(i -> facts.tell(lives.get(fates.get(i)).get(told[i]++), i + 1));

        int leaks = Collections.frequency(fates, 0);
        assertThat(facts.end())
                .hasSize(fates.size())
                .filteredOn(ReferenceState.LEAKED::equals)
                .hasSize(leaks);
        assertThat(facts.verdicts())
                .isEqualTo(leaks == 0 ? List.of() : List.of("reference-leaked error " + leaks + " " + leaks * SIZE));
    }
}
