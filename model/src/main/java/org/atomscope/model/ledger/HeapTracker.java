package org.atomscope.model.ledger;

import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallSites;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.WorkEntry;
import org.jspecify.annotations.Nullable;

/** Judges facts about heap blocks. A block becomes a reference when its address is first seen in a message. */
final class HeapTracker {
    private static final int MAX_REFERENCES = 2 * Book.MAX_HELD;
    private static final int MAX_RELEASED = 2048;
    private static final int MAX_DANGLING = 1024;

    /** A reference's number, or an address, in a process. */
    private record Key(int process, long number) {}

    private final Book book;
    private final RecentMessages messages;
    private final HeapLeaks leaks;
    private final AudioHeapUse audio;
    private final WorkerQueues queues = new WorkerQueues();
    private final Recent<Key, Life> unreleased = new Recent<>(MAX_REFERENCES);
    private final Recent<Key, Life> released = new Recent<>(MAX_RELEASED);
    private final Recent<Key, Finding> leaked = new Recent<>(MAX_REFERENCES);
    private final Recent<Key, Boolean> sentDangling = new Recent<>(MAX_DANGLING);

    HeapTracker(Book book) {
        this.book = book;
        this.messages = new RecentMessages(book.catalog());
        this.leaks = new HeapLeaks(book);
        this.audio = new AudioHeapUse(book, messages);
    }

    /** Is told every entry, and needs no lock. */
    void note(Entry entry, long record) {
        messages.add(entry, record);
        if (entry instanceof WorkEntry work) {
            queues.accept(work);
        }
    }

    void accept(HeapEntry fact, long record) {
        switch (fact.fact()) {
            case CARRIED -> carried(fact, record);
            case RELEASED -> released(fact, record);
            case RESIZED -> resized(fact, record);
            case FREED_AGAIN -> freedAgain(fact, record);
            case DANGLING -> dangling(fact, record);
            case UNREACHABLE -> unreachable(fact, record);
            case KEPT -> {
                String text = "outlives cleanup(), held by a global or by another instance";
                book.step(lifeOf(fact, record, -1), step(fact, record, text, ReferenceState.STILL_HELD));
            }
            case RECLAIMED -> leaks.reclaim(fact.block());
            case AUDIO_USE -> audio.accept(fact, record);
        }
    }

    private void carried(HeapEntry fact, long record) {
        long message = messages.carrierOf(fact);
        Life life = lifeOf(fact, record, message);
        book.step(life, step(fact, record, journey(fact), ReferenceState.HELD).withPreview(fact.preview()));
        queues.carried(life.reference().id(), fact);
        if (message >= 0) {
            book.carriedBy(life, message);
        }
    }

    private void released(HeapEntry fact, long record) {
        Life life = lifeOf(fact, record, -1);
        acquit(fact, life);
        book.step(life, step(fact, record, "freed" + by(fact.stamp().call()), ReferenceState.RELEASED));
        unreleased.remove(keyOf(fact));
        released.put(keyOf(fact), life);
    }

    private void resized(HeapEntry fact, long record) {
        Life life = lifeOf(fact, record, -1);
        resize(life, fact.block().bytes());
        String text = "reallocated to " + Text.count(fact.block().bytes(), "byte") + " at 0x"
                + Long.toHexString(fact.block().address());
        book.step(life, step(fact, record, text, ReferenceState.HELD));
    }

    private void freedAgain(HeapEntry fact, long record) {
        Call call = fact.stamp().call();
        String site = site(fact.stack());
        String message = "A block" + made(fact) + " was freed again" + in(call) + at(site) + "." + firstFree(fact)
                + " The second free was not carried out.";
        Blame blame = call == Call.NONE ? Blame.HOST : call.isUi() ? Blame.UI : Blame.PLUGIN;
        fault(fact, OwnershipRules.OVER_RELEASED, blame, site.isEmpty() ? call.words() : site, record, message);
        stepOfReleased(fact, record, "freed again" + by(call), OwnershipRules.OVER_RELEASED);
    }

    /** A message that was dangling when it was sent is one mistake, however often it is delivered. */
    private void dangling(HeapEntry fact, long record) {
        Key address =
                new Key(book.processOf(fact.stamp().instance()), fact.block().address());
        boolean known = fact.via().isDelivery() && sentDangling.get(address) != null;
        if (!fact.via().isDelivery()) {
            sentDangling.put(address, true);
        }
        stepOfReleased(fact, record, journey(fact) + ", though freed", known ? null : OwnershipRules.DANGLING);
        if (!known) {
            long carrier = messages.carrierOf(fact);
            String message = "The address of a freed block is in " + fact.via().words() + ". It was" + made(fact) + "."
                    + firstFree(fact);
            String place = fact.via().isWorker() ? "worker" : fact.portName(book.catalog());
            Blame blame = fact.via() == HeapEntry.Via.UI_WRITE ? Blame.UI : Blame.PLUGIN;
            fault(fact, OwnershipRules.DANGLING, blame, place, carrier < 0 ? record : carrier, message);
        }
    }

    private void unreachable(HeapEntry fact, long record) {
        if (fact.block().reference() == 0) {
            leaks.blocks(fact, record);
            return;
        }
        Life life = lifeOf(fact, record, -1);
        if (queues.holds(life.reference().id())) {
            leaked.put(keyOf(fact), leaks.undelivered(fact, life.reference()));
            String text = "cleanup() returns, and the host has not delivered it";
            book.step(life, step(fact, record, text, ReferenceState.STILL_HELD));
            return;
        }
        Finding finding = leaks.reference(fact, life.reference());
        leaked.put(keyOf(fact), finding);
        resize(life, fact.block().bytes());
        String text = (fact.has(HeapEntry.AFTER_UNLOAD) ? "the library is unloaded" : "cleanup() returns")
                + ": nothing reaches it";
        Step step = finding.unsure()
                ? step(fact, record, text, ReferenceState.UNSURE)
                : step(fact, record, text, ReferenceState.LEAKED).withFault(finding.rule());
        book.step(life, step);
    }

    /** The reference's life, begun now if this is the first that the capture says of it. */
    private Life lifeOf(HeapEntry fact, long record, long message) {
        Life life = unreleased.get(keyOf(fact));
        if (life != null) {
            return life;
        }
        HeapEntry.Block block = fact.block();
        Stamp seen = fact.stamp();
        int owner = block.owner() == 0 ? seen.instance() : block.owner();
        long cause = book.causes().of(owner, block.call(), block.cycle(), block.job());
        Stamp made = new Stamp(block.call(), 0, owner, seen.thread(), seen.time(), block.cycle());
        String name = "block 0x" + Long.toHexString(block.address());
        life = book.open(
                Reference.Kind.HEAP,
                new Referent(book.processOf(owner), name, "", block.bytes()),
                owner,
                leaks.site(block),
                cause < 0 && fact.has(HeapEntry.MADE_BY_UI) ? message : cause,
                Step.of(record, made, "allocated" + by(block.call()), ReferenceState.HELD)
                        .withStack(block.madeStack())
                        .withPreview(fact.preview()));
        unreleased.put(keyOf(fact), life);
        return life;
    }

    /** Something still had the address of a block that was called leaked. */
    private void acquit(HeapEntry fact, Life life) {
        Finding finding = leaked.get(keyOf(fact));
        if (finding != null) {
            leaked.remove(keyOf(fact));
            leaks.takeBack(finding);
            life.acquit();
        }
    }

    private void stepOfReleased(HeapEntry fact, long record, String text, @Nullable Rule rule) {
        Life life = released.get(keyOf(fact));
        if (life != null) {
            book.step(life, step(fact, record, text, ReferenceState.RELEASED).withFault(rule));
        }
    }

    private void fault(HeapEntry fact, Rule rule, Blame blame, String place, long record, String message) {
        int stack = fact.stack() == 0 ? fact.block().freedStack() : fact.stack();
        book.findings()
                .report(new Finding(rule, blame, fact.stamp().instance(), place, record, message).withStack(stack));
    }

    private static void resize(Life life, long size) {
        Referent block = life.reference().referent();
        life.revise(
                new Referent(block.process(), block.name(), "", size),
                life.reference().cause());
    }

    private static Step step(HeapEntry fact, long record, String text, ReferenceState state) {
        return Step.of(record, fact.stamp(), text, state).withStack(fact.stack());
    }

    private String journey(HeapEntry fact) {
        return switch (fact.via()) {
            case SCHEDULE_WORK -> "sent to the worker";
            case WORK -> "received by work()";
            case RESPOND -> "sent in the worker's response";
            case WORK_RESPONSE -> "received by work_response()";
            case PORT_IN -> "received on input " + fact.portName(book.catalog());
            case PORT_OUT -> "sent on output " + fact.portName(book.catalog());
            case UI_WRITE -> "sent by the UI to " + fact.portName(book.catalog());
            case UI_EVENT -> "received by the UI from " + fact.portName(book.catalog());
        };
    }

    private String made(HeapEntry fact) {
        return " made" + in(fact.block().call()) + at(site(fact.block().madeStack()));
    }

    private String firstFree(HeapEntry fact) {
        String site = site(fact.block().freedStack());
        return site.isEmpty() ? "" : " It had been freed" + at(site) + ".";
    }

    private String site(int stack) {
        return CallSites.describe(book.catalog().stack(stack));
    }

    private static String at(String site) {
        return site.isEmpty() ? "" : " at " + site;
    }

    private static String by(Call call) {
        return call == Call.NONE ? " outside the plugin" : " by " + call.words();
    }

    private static String in(Call call) {
        return call == Call.NONE ? " outside the plugin" : " in " + call.words();
    }

    private Key keyOf(HeapEntry fact) {
        return new Key(book.processOf(fact.stamp().instance()), fact.block().reference());
    }
}
