package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import org.assertj.core.util.Files;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.Bytes;
import org.atomscope.model.blob.BlobOwner;
import org.atomscope.model.blob.BlobStore;
import org.atomscope.model.blob.Slot;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.ledger.Step;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.testkit.Needs;
import org.opentest4j.TestAbortedException;

/** Random blob calls get the same verdicts through the tap, in a compiled plugin, as through {@link BlobStore}. */
class BlobAgreementTest {
    private static final String TYPE = "urn:test:Blob";

    /** Inside a property, jqwik would take a failed assumption for a rejected sample. */
    public static final class WithRunner implements SkipExecutionHook {
        @Override
        public SkipResult shouldBeSkipped(LifecycleContext context) {
            try {
                Needs.nativeParts();
                return SkipResult.doNotSkip();
            } catch (TestAbortedException missing) {
                return SkipResult.skip(missing.getMessage());
            }
        }
    }

    @AddLifecycleHook(WithRunner.class)
    @Property(tries = 30, seed = "2011", shrinking = ShrinkingMode.OFF)
    void theTapAndTheStoreAgree(@ForAll("cycles") List<String> cycles, @ForAll("cleanup") String cleanup)
            throws IOException {
        List<String> scripts = new ArrayList<>(cycles);
        scripts.add("X " + cleanup);
        Imitation imitation = new Imitation();
        cycles.forEach(imitation::run);
        imitation.run("");
        imitation.plugin.cleanup(() -> imitation.perform(cleanup));

        File folder = Files.newTemporaryFolder();
        try {
            Path file = DraftRuns.runScripts(folder.toPath(), scripts, DraftRuns.DRAFT + "message-script");
            try (Capture capture = Capture.open(file)) {
                Findings findings = new Findings();
                Ledger ledger = new Ledger(capture.catalog(), findings);
                capture.read(ledger);

                assertThat(lives(ledger)).isEqualTo(lives(imitation.store.ledger()));
                assertThat(DraftRuns.verdicts(findings)).isEqualTo(DraftRuns.verdicts(imitation.store.findings()));
                assertThat(destroyedByPlugin(file)).isEqualTo(imitation.destroyed);
            }
        } finally {
            Files.delete(folder);
        }
    }

    @Provide
    Arbitrary<List<String>> cycles() {
        Arbitrary<String> onBlob = script("0122334").map(script -> "@" + script);
        return Arbitraries.oneOf(onBlob, script("122334567"))
                .list()
                .ofMinSize(10)
                .ofMaxSize(40);
    }

    @Provide
    Arbitrary<String> cleanup() {
        return script("234567");
    }

    private static Arbitrary<String> script(String slots) {
        Arbitrary<Character> slot = Arbitraries.of(slots.toCharArray());
        Arbitrary<Character> call = Arbitraries.frequency(
                Tuple.of(4, 'N'),
                Tuple.of(5, 'C'),
                Tuple.of(2, 'G'),
                Tuple.of(6, 'R'),
                Tuple.of(1, 'Z'),
                Tuple.of(1, 'M'));
        return Combinators.combine(call, slot, slot)
                .as((letter, first, second) -> "" + letter + first + second)
                .list()
                .ofMaxSize(6)
                .map(words -> String.join(" ", words));
    }

    private static List<String> lives(Ledger ledger) {
        return ledger.references().stream()
                .map(life -> life.id() + " to " + life.referent().name() + ": " + life.state() + " "
                        + life.steps().stream()
                                .map(Step::fault)
                                .filter(Objects::nonNull)
                                .map(Rule::id)
                                .toList())
                .toList();
    }

    private static long destroyedByPlugin(Path capture) throws IOException {
        return DraftRuns.facts(capture).stream()
                .filter(fact -> fact.action() == ReferenceEntry.Action.DESTROYED
                        && fact.blob().size() != DraftRuns.SCRIPT_BLOB_SIZE)
                .count();
    }

    /** Does with a {@link BlobStore} what script.c does with the tap. */
    private static final class Imitation {
        private final BlobStore store = new BlobStore();
        private final BlobOwner plugin = store.owner("urn:test:imitation");
        private final List<Slot> slots = Stream.generate(Slot::new).limit(8).toList();
        private long destroyed;

        void run(String script) {
            Slot input = slots.get(0);
            input.clear();
            if (script.startsWith("@")) {
                store.offer(input, TYPE, Bytes.wrap(new byte[DraftRuns.SCRIPT_BLOB_SIZE]));
            }
            plugin.run(List.of(input), List.of(slots.get(1)), () -> {
                plugin.get(input);
                perform(script.replace("@", ""));
            });
            store.collect();
        }

        void perform(String script) {
            for (String word : script.isEmpty() ? new String[0] : script.split(" ")) {
                Slot first = slots.get(word.charAt(1) - '0');
                Slot second = slots.get(word.charAt(2) - '0');
                switch (word.charAt(0)) {
                    case 'N' -> plugin.create(first, TYPE, 100, blob -> destroyed++);
                    case 'C' -> plugin.copy(first, second);
                    case 'G' -> plugin.get(first);
                    case 'R' -> plugin.reset(first);
                    case 'Z' -> first.clear();
                    default -> first.copyByHand(second);
                }
            }
        }
    }
}
