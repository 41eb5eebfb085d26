package org.atomscope.model.ledger;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.record.internal.StackSites;
import org.atomscope.model.record.internal.StrayAccessEntry;
import org.jspecify.annotations.Nullable;

/** Judges facts about heap blocks. A block becomes a reference when its address is first seen in a message. */
final class HeapTracker {
    private static final int MAX_RELEASED = 2048;
    private static final int MAX_LEAKED = 10_000;
    private static final int MAX_DANGLING = 1024;
    private static final List<String> ALLOCATED_BY = texts("allocated");
    private static final List<String> FREED_BY = texts("freed");

    private final ReferenceTable table;
    private final Sites sites;
    private final RecentMessages messages;
    private final HeapLeaks leaks;
    private final Occasions occasions;
    private final AudioThreadRules audio;
    private final StrayAccessRules strayAccesses;
    private final WorkerQueues queues = new WorkerQueues();
    private final Map<Long, History> unsettled = new HashMap<>();
    private final LruMap<Long, History> released = new LruMap<>(MAX_RELEASED);
    private final LruMap<Long, History> leaked = new LruMap<>(MAX_LEAKED);
    private final LruMap<Long, Boolean> sentDangling = new LruMap<>(MAX_DANGLING);
    private boolean guarded;
    private boolean afterGap;

    HeapTracker(ReferenceTable table) {
        this.table = table;
        this.sites = table.sites();
        this.messages = new RecentMessages(table.catalog());
        this.leaks = new HeapLeaks(table);
        this.occasions = new Occasions(table, messages);
        this.audio = new AudioThreadRules(table, occasions);
        this.strayAccesses = new StrayAccessRules(table, occasions);
    }

    /** Is told every entry, and needs no lock. */
    void note(Entry entry, long record) {
        messages.add(entry, record);
        if (entry instanceof WorkEntry work) {
            queues.accept(work);
        } else if (entry instanceof GapEntry) {
            afterGap = true;
        } else if (entry instanceof ProcessEntry process) {
            guarded |= process.has(ProcessEntry.GUARDED);
        } else if (guarded && entry instanceof BufferEntry buffer && buffer.direction() == Direction.IN) {
            occasions.keep(buffer, record);
        }
    }

    AudioThreadRules audio() {
        return audio;
    }

    void accept(StrayAccessEntry fact, long record) {
        strayAccesses.accept(fact, record);
        Long key = Keys.of(sites.processOf(fact.stamp().instance()), fact.reference());
        History history = fact.isFreed() ? released.get(key) : unsettled.get(key);
        if (history != null) {
            String text = fact.isFreed() ? "used" + by(fact.stamp().call()) + ", though freed" : "overflows";
            Step step = Step.of(record, fact.stamp(), text, history.state).withStack(fact.stack());
            table.step(history, step.withFault(StrayAccessRules.ruleFor(fact)));
        }
    }

    /** Lets go of a history that leaves memory. */
    void evict(History history) {
        unsettled.remove(Keys.of(history.site.process, history.number));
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
                table.step(historyOf(fact, record, -1), step(fact, record, text, ReferenceState.STILL_HELD));
            }
            case RECLAIMED -> leaks.reclaim(fact.block());
            case AUDIO_USE -> audio.accept(fact, record);
        }
    }

    private void carried(HeapEntry fact, long record) {
        long message = table.keepsHistories() || fact.has(HeapEntry.MADE_BY_UI) ? messages.carrierOf(fact) : -1;
        History history = historyOf(fact, record, message);
        table.step(
                history, step(fact, record, journey(fact), ReferenceState.HELD).withPreview(fact.preview()));
        queues.carried(history, fact);
        if (message >= 0) {
            table.carriedBy(history, message);
        }
    }

    private void released(HeapEntry fact, long record) {
        History history = historyOf(fact, record, -1);
        takeBackLeak(history);
        table.step(history, step(fact, record, FREED_BY.get(fact.stamp().call().ordinal()), ReferenceState.RELEASED));
        Long key = keyOf(fact);
        if (unsettled.remove(key) == null) {
            leaked.remove(key);
        }
        released.put(key, history);
    }

    private void resized(HeapEntry fact, long record) {
        History history = historyOf(fact, record, -1);
        history.size = fact.block().bytes();
        String text = "reallocated to " + Text.count(fact.block().bytes(), "byte") + " at 0x"
                + Long.toHexString(fact.block().address());
        table.step(history, step(fact, record, text, ReferenceState.HELD));
    }

    private void freedAgain(HeapEntry fact, long record) {
        Call call = fact.stamp().call();
        String message = "A block" + made(fact) + " was freed again" + in(call) + sites.at(fact.stack()) + "."
                + firstFree(fact) + " The second free was not carried out.";
        Blame blame = call == Call.NONE ? Blame.HOST : call.isUi() ? Blame.UI : Blame.PLUGIN;
        fault(fact, OwnershipRules.OVER_RELEASED, blame, sites.place(fact.stack(), call), record, message);
        stepOfReleased(fact, record, "freed again" + by(call), OwnershipRules.OVER_RELEASED);
    }

    /** A message that was dangling when it was sent is one mistake, however often it is delivered. */
    private void dangling(HeapEntry fact, long record) {
        Long address =
                Keys.of(sites.processOf(fact.stamp().instance()), fact.block().address());
        boolean known = fact.via().isDelivery() && sentDangling.get(address) != null;
        if (!fact.via().isDelivery()) {
            sentDangling.put(address, true);
        }
        stepOfReleased(fact, record, journey(fact) + ", though freed", known ? null : OwnershipRules.DANGLING);
        if (!known) {
            long carrier = messages.carrierOf(fact);
            String message = "The address of a freed block is in " + fact.via().words() + ". It was" + made(fact) + "."
                    + firstFree(fact);
            String place = fact.via().isWorker() ? "worker" : fact.portName(table.catalog());
            Blame blame = fact.via() == HeapEntry.Via.UI_WRITE ? Blame.UI : Blame.PLUGIN;
            fault(fact, OwnershipRules.DANGLING, blame, place, carrier < 0 ? record : carrier, message);
        }
    }

    private void unreachable(HeapEntry fact, long record) {
        if (fact.block().reference() == 0) {
            if (!StackSites.isSanitizers(table.catalog().stack(fact.block().madeStack()))) {
                leaks.blocks(fact, record);
            }
            return;
        }
        History history = historyOf(fact, record, -1);
        history.size = fact.block().bytes();
        // After a gap, the delivery may only be missing from the capture.
        boolean queued = queues.holds(history);
        if (queued && !afterGap) {
            history.lostIn = leaks.undelivered(fact, history);
            String text = "cleanup() returns, and the host has not delivered it";
            table.step(history, step(fact, record, text, ReferenceState.STILL_HELD));
            return;
        }
        Rule rule = HeapLeaks.ruleFor(fact, history);
        history.lostIn = leaks.reference(fact, history, queued);
        String text = fact.has(HeapEntry.AFTER_UNLOAD)
                ? "the library is unloaded: nothing reaches it"
                : "cleanup() returns: nothing reaches it";
        if (queued || leaks.isUnsure(fact)) {
            table.step(history, step(fact, record, text, ReferenceState.UNSURE));
        } else {
            table.step(history, step(fact, record, text, ReferenceState.LEAKED).withFault(rule));
            Long key = keyOf(fact);
            unsettled.remove(key);
            leaked.put(key, history);
        }
    }

    /** The reference's history, begun now if this is the first that the capture says of it. */
    private History historyOf(HeapEntry fact, long record, long message) {
        Long key = keyOf(fact);
        History history = unsettled.get(key);
        if (history != null) {
            return history;
        }
        HeapEntry.Block block = fact.block();
        history = leaked.remove(key);
        if (history == null) {
            int process = sites.processOf(fact.stamp().instance());
            history = table.resume(Reference.Kind.HEAP, process, block.reference(), record, fact.stamp());
            history = history == null ? begin(fact, record, message) : history;
            history.target = block.address();
            history.size = block.bytes();
        }
        unsettled.put(key, history);
        return history;
    }

    private History begin(HeapEntry fact, long record, long message) {
        HeapEntry.Block block = fact.block();
        Stamp seen = fact.stamp();
        int owner = block.owner() == 0 ? seen.instance() : block.owner();
        Stamp made = new Stamp(block.call(), 0, owner, seen.thread(), seen.time(), block.cycle());
        Step first = Step.of(record, made, ALLOCATED_BY.get(block.call().ordinal()), ReferenceState.HELD)
                .withStack(block.madeStack())
                .withPreview(fact.preview());
        Site site = sites.ofCall(owner, block.madeStack(), block.call());
        History history = table.open(Reference.Kind.HEAP, site, block.reference(), first);
        long cause = table.causes().of(owner, block.call(), block.cycle(), block.job());
        history.cause = cause < 0 && fact.has(HeapEntry.MADE_BY_UI) ? message : cause;
        return history;
    }

    /** Something still had the address of a block that was called leaked. */
    private static void takeBackLeak(History history) {
        if (history.lostIn != null) {
            history.lostIn.takeBack(1, history.size);
            history.lostIn = null;
            history.clearFaults();
        }
    }

    private void stepOfReleased(HeapEntry fact, long record, String text, @Nullable Rule rule) {
        History history = released.get(keyOf(fact));
        if (history != null) {
            table.step(
                    history, step(fact, record, text, ReferenceState.RELEASED).withFault(rule));
        }
    }

    private void fault(HeapEntry fact, Rule rule, Blame blame, String place, long record, String message) {
        int stack = fact.stack() == 0 ? fact.block().freedStack() : fact.stack();
        table.findings()
                .report(new Finding(rule, blame, fact.stamp().instance(), place, record, message).withStack(stack));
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
            case PORT_IN -> "received on input " + fact.portName(table.catalog());
            case PORT_OUT -> "sent on output " + fact.portName(table.catalog());
            case UI_WRITE -> "sent by the UI to " + fact.portName(table.catalog());
            case UI_EVENT -> "received by the UI from " + fact.portName(table.catalog());
        };
    }

    private String made(HeapEntry fact) {
        return " made" + in(fact.block().call()) + sites.at(fact.block().madeStack());
    }

    private String firstFree(HeapEntry fact) {
        String site = sites.at(fact.block().freedStack());
        return site.isEmpty() ? "" : " It had been freed" + site + ".";
    }

    /** A step's text for each call. */
    private static List<String> texts(String verb) {
        return Arrays.stream(Call.values()).map(call -> verb + by(call)).toList();
    }

    private static String by(Call call) {
        return call == Call.NONE ? " outside the plugin" : " by " + call.words();
    }

    private static String in(Call call) {
        return call == Call.NONE ? " outside the plugin" : " in " + call.words();
    }

    private Long keyOf(HeapEntry fact) {
        return Keys.of(sites.processOf(fact.stamp().instance()), fact.block().reference());
    }
}
