package org.atomscope.model.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Feed;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.ProcessEndEntry;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.model.record.ReferenceEntry.Action;
import org.atomscope.model.record.Stamp;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private final Catalog catalog = new Catalog();
    private final Findings findings = new Findings();
    private final Ledger ledger = new Ledger(catalog, findings);
    private final Feed feed = new Feed(catalog, ledger);
    private long cycle;

    @Test
    void whatIsHeldWhenTheHostEndsIsNoLeak() {
        tell(Action.CREATED, 1);
        feed.accept(new ProcessEndEntry(Stamp.NONE, 0, ProcessEndEntry.How.EXITED, 0));

        assertThat(ledger.reference(1).state()).isEqualTo(ReferenceState.STILL_HELD);
        assertThat(findings.list()).isEmpty();
    }

    @Test
    void afterAGapAReferenceIsUnsureUntilItIsSeenAgain() {
        tell(Action.CREATED, 1);
        tell(Action.CREATED, 2);
        tell(Action.CREATED, 3);
        feed.accept(new GapEntry(Stamp.NONE, 0, GapEntry.Cause.RING_FULL, 5));
        tell(Action.READ, 2);
        tell(Action.LEFT, 3);

        assertThat(ledger.references())
                .extracting(Reference::state)
                .containsExactly(ReferenceState.UNSURE, ReferenceState.HELD, ReferenceState.LEAKED);
        assertThat(findings.list()).extracting(Finding::count).containsExactly(1L);
        assertThat(ledger.count(ReferenceState.UNSURE)).isEqualTo(1);
        assertThat(ledger.caveat()).startsWith("5 records are missing");
    }

    @Test
    void releasingWhatWasMadeBeforeTheRecordingIsNoMistake() {
        tell(Action.RESET, 9);

        assertThat(ledger.reference(1).state()).isEqualTo(ReferenceState.RELEASED);
        assertThat(ledger.levelAt(0).held()).isZero();
        assertThat(findings.list()).isEmpty();
    }

    @Test
    void growthIsReportedInTheCycleAfterTheSeventeenth() {
        for (int token = 1; token <= 17; token++) {
            tell(Action.CREATED, token);
            assertThat(findings.list()).isEmpty();
            nextCycle();
        }
        assertThat(findings.list())
                .extracting(Finding::rule, Finding::record)
                .containsExactly(tuple(OwnershipRules.GROWING, 16L));
    }

    @Test
    void referencesThatComeAndGoWithinACycleAreNoGrowth() {
        LongStream.rangeClosed(1, 40).forEach(token -> tell(Action.CREATED, token));
        LongStream.rangeClosed(1, 40).forEach(token -> tell(Action.SENT, token));
        nextCycle();

        assertThat(findings.list()).isEmpty();
        assertThat(ledger.curve().stream().mapToLong(Ledger.Level::peak).max()).hasValue(40);
    }

    @Test
    void aLongCaptureKeepsExactCountsAndFewHistories() {
        int references = 2 * ReferenceTable.MAX_UNSETTLED;
        Set<Long> told = new HashSet<>();
        ledger.onForget(reference -> told.add(reference.id()));
        for (int token = 1; token <= references; token++) {
            tell(Action.CREATED, token);
            tell(token % 2 == 0 ? Action.RESET : Action.LOST, token);
        }

        assertThat(ledger.references().size())
                .isLessThanOrEqualTo(HistoryArchive.FIRST + HistoryArchive.MAX_SETTLED + HistoryArchive.MAX_NOTABLE);
        ledger.references()
                .forEach(reference -> assertThat(told.add(reference.id())).isTrue());
        assertThat(told.size()).isEqualTo(references);
        assertThat(ledger.curve().size()).isLessThanOrEqualTo(32_768);
        assertThat(ledger.levelAt(Long.MAX_VALUE).leaked()).isEqualTo(references / 2);
        assertThat(findings.list())
                .extracting(Finding::count, Finding::bytes)
                .containsExactly(tuple(references / 2L, references / 2L * 10));
        assertThat(List.of(ledger.isWholeAt(0), ledger.isWholeAt(references), ledger.isWholeAt(2L * references - 1)))
                .containsExactly(true, false, true);
        assertThat(ledger.idsAt(12)).containsExactly(7L);
    }

    @Test
    void aLeakKeepsItsCallSiteWhenMoreIsHeldThanFitsInMemory() {
        long references = 2 * ReferenceTable.MAX_UNSETTLED;
        ledger.keepNoHistories();
        LongStream.rangeClosed(1, references).forEach(i -> tell(Action.CREATED, i << 24 | i));
        LongStream.rangeClosed(1, references).forEach(i -> tell(Action.LEFT, i << 24 | i));

        assertThat(ledger.count()).isEqualTo(references);
        assertThat(ledger.count(ReferenceState.LEAKED)).isEqualTo(references);
        assertThat(ledger.caveat()).isEmpty();
        assertThat(findings.list())
                .extracting(Finding::place, Finding::count, Finding::record)
                .containsExactly(tuple("run()", references, 0L));
    }

    @Property(tries = 100, seed = "1")
    void theStateAsOfARecordIsTheStateThatWasReachedThere(
            @ForAll @Size(max = 40) List<@IntRange(min = 0, max = 23) Integer> moves) {
        LedgerTest fresh = new LedgerTest();
        Action[] actions = {Action.CREATED, Action.READ, Action.RESET, Action.LEFT};
        List<List<ReferenceState>> reached = new ArrayList<>();
        for (int move : moves) {
            fresh.tell(actions[move % 4], 1 + move / 4);
            reached.add(fresh.ledger.references().stream().map(Reference::state).toList());
        }
        for (int record = 0; record < moves.size(); record++) {
            List<ReferenceState> states = fresh.ledger.referencesAsOf(record).stream()
                    .map(Reference::state)
                    .toList();
            assertThat(states).isEqualTo(reached.get(record));
            assertThat(fresh.ledger.levelAt(record).held())
                    .isEqualTo(
                            states.stream().filter(ReferenceState::isUnreleased).count());
        }
    }

    @Test
    void anEntrySurvivesTheFile() {
        ReferenceEntry entry = new ReferenceEntry(
                stamp(), 1, Action.SENT, 258, 3, 4, 5, 6, 7, 8, new ReferenceEntry.Blob(9, 10, 11, Bytes.of(12, 13)));
        ByteWriter payload = new ByteWriter();
        entry.writePayload(payload);

        assertThat(Entries.decode(32, stamp(), payload.toBytes())).isEqualTo(entry);
    }

    private void nextCycle() {
        cycle++;
        feed.accept(new CyclesEntry(stamp().quiet(), 256, 1));
    }

    private void tell(Action action, long token) {
        ReferenceEntry.Blob blob = new ReferenceEntry.Blob(token, 0, 10, Bytes.EMPTY);
        feed.accept(new ReferenceEntry(stamp(), 0, action, 0, -1, 1, 0, token, 0, 0, blob));
    }

    private Stamp stamp() {
        return new Stamp(Call.RUN, 0, 1, 1, cycle * 1000, cycle);
    }
}
