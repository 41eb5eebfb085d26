package org.atomscope.model.blob;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.atomscope.model.Bytes;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.ledger.ReferenceState;
import org.junit.jupiter.api.Test;

class BlobStoreTest {
    private static final String TYPE = "urn:test:Sample";

    private final BlobStore store = new BlobStore();
    private final BlobOwner plugin = store.owner("urn:test:plugin");
    private final List<Blob> destroyed = new ArrayList<>();
    private final Slot first = new Slot();
    private final Slot second = new Slot();
    private final Slot port = new Slot();

    @Test
    void copiesShareOneBlobWhichIsDestroyedOnceAfterTheLast() {
        Blob blob = create(first);
        blob.data().putInt(4, 42);
        plugin.copy(second, first);
        plugin.reset(first);

        assertThat(plugin.get(second).type()).isEqualTo(TYPE);
        assertThat(plugin.get(second).data().getInt(4)).isEqualTo(42);
        assertThat(destroyed).isEmpty();

        plugin.reset(second);
        assertThat(destroyed).containsExactly(blob);
        plugin.cleanup(() -> {});
        assertThat(destroyed).hasSize(1);
        assertThat(verdicts()).isEmpty();
    }

    @Test
    void destroyWaitsUntilTheCycleIsOver() {
        plugin.run(List.of(), List.of(), () -> {
            create(first);
            plugin.reset(first);
        });
        assertThat(destroyed).isEmpty();
        store.collect();
        assertThat(destroyed).hasSize(1);
    }

    @Test
    void aLeakNamesItsCallSiteAndCountsEachBlobOnce() {
        create(first);
        for (Slot slot : List.of(second, port)) {
            plugin.copy(slot, first);
        }
        plugin.cleanup(() -> plugin.reset(first));

        assertThat(store.findings().list()).singleElement().satisfies(leak -> {
            assertThat(leak.rule().id()).isEqualTo("reference-leaked");
            assertThat(leak.count()).isEqualTo(2);
            assertThat(leak.bytes()).isEqualTo(100);
            assertThat(leak.place()).startsWith("aLeakNamesItsCallSiteAndCountsEachBlobOnce (BlobStoreTest.java:");
        });
        assertThat(destroyed).isEmpty();
    }

    @Test
    void anOutputPassesItsBlobToTheNextPlugin() {
        BlobOwner next = store.owner("urn:test:next");
        plugin.run(List.of(), List.of(port), () -> create(port).data().put((byte) 7));
        next.run(List.of(port), List.of(), () -> next.copy(first, port));
        store.collect();

        assertThat(next.get(first).data().get()).isEqualTo((byte) 7);
        next.cleanup(() -> next.reset(first));
        assertThat(destroyed).hasSize(1);
        assertThat(verdicts()).isEmpty();
        assertThat(store.ledger().references())
                .extracting(Reference::state)
                .containsExactly(ReferenceState.PASSED_ON, ReferenceState.HANDED_OVER, ReferenceState.RELEASED);
    }

    @Test
    void anIgnoredInputLeaksAsSoonAsRunReturns() {
        store.offer(port, TYPE, Bytes.of(1, 2, 3));
        plugin.run(List.of(port), List.of(), () -> {});

        assertThat(verdicts()).containsExactly("reference-leaked 1");
        assertThat(store.findings().list().get(0).bytes()).isEqualTo(3);
    }

    @Test
    void aLeakIsTakenBackWhenACopyMadeByHandTurnsUp() {
        for (Slot keep : List.of(first, second)) {
            store.offer(port, TYPE, Bytes.of(1, 2, 3));
            plugin.run(List.of(port), List.of(), () -> keep.copyByHand(port));
        }
        assertThat(verdicts()).containsExactly("reference-leaked 2");

        plugin.reset(first);
        assertThat(verdicts()).containsExactly("reference-leaked 1", "reference-copied-by-hand 1");
        assertThat(store.findings().list().get(0).bytes()).isEqualTo(3);
    }

    @Test
    void aReleasedReferenceGivesAnEmptyBlobAndOneFindingACall() {
        create(first);
        plugin.reset(first);

        assertThat(plugin.get(first).type()).isEmpty();
        plugin.reset(first);
        assertThat(verdicts()).containsExactly("reference-used-after-release 1", "reference-over-released 1");
        assertThat(destroyed).hasSize(1);
    }

    @Test
    void aDestroyFunctionMayReleaseWhatItsPayloadHolds() {
        create(second);
        plugin.create(first, TYPE, 8, outer -> plugin.reset(second));
        plugin.cleanup(() -> plugin.reset(first));

        assertThat(destroyed).hasSize(1);
        assertThat(verdicts()).isEmpty();
    }

    private Blob create(Slot slot) {
        return plugin.create(slot, TYPE, 100, destroyed::add);
    }

    private List<String> verdicts() {
        return store.findings().list().stream()
                .map(finding -> finding.rule().id() + " " + finding.count())
                .toList();
    }
}
