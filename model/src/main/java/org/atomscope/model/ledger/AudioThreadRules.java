package org.atomscope.model.ledger;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.StackEntry.Frame;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.internal.BlockingEntry;
import org.atomscope.model.record.internal.StackSites;

/**
 * The rules {@code audio-thread-allocation} and {@code audio-thread-blocking}: one finding for each call site, which
 * names the input of its first cycle.
 */
final class AudioThreadRules {
    private static final int MAX_STACKS = 16_384;
    private static final String LOG_FEATURE = "http://lv2plug.in/ns/ext/log#log";

    private record Key(int instance, int stack, String what) {}

    /** The findings that an instance raised for the first time in one call. */
    private record NewInCall(Stamp call, List<Finding> findings) {
        boolean isAt(Stamp stamp) {
            return call.call() == stamp.call() && call.cycle() == stamp.cycle();
        }
    }

    private final ReferenceTable table;
    private final Occasions occasions;
    private final LruMap<Key, Finding> firsts = new LruMap<>(MAX_STACKS);
    private final Map<Integer, NewInCall> latest = new HashMap<>();

    AudioThreadRules(ReferenceTable table, Occasions occasions) {
        this.table = table;
        this.occasions = occasions;
    }

    void accept(HeapEntry fact, long record) {
        Stamp stamp = fact.stamp();
        Key key = new Key(stamp.instance(), fact.stack(), fact.has(HeapEntry.FREES) ? "frees" : "allocates");
        Finding first = firsts.get(key);
        if (first == null) {
            if (StackSites.isSanitizers(table.catalog().stack(fact.stack()))) {
                return;
            }
            String words = stamp.call().words() + " " + key.what + " memory";
            first = finding(OwnershipRules.AUDIO_THREAD_ALLOCATION, words, stamp, fact.stack(), record);
            firsts.put(key, first);
        }
        count(first, stamp, fact.count());
    }

    void accept(BlockingEntry fact, long record) {
        Stamp stamp = fact.stamp();
        Key key = new Key(stamp.instance(), fact.stack(), fact.function());
        Finding first = firsts.get(key);
        if (first == null) {
            List<Frame> frames = table.catalog().stack(fact.stack());
            if (StackSites.isSanitizers(frames)
                    || frames.stream().anyMatch(frame -> frame.function().startsWith("lv2_log_trace"))) {
                return;
            }
            first = finding(OwnershipRules.AUDIO_THREAD_BLOCKING, fact.words(), stamp, fact.stack(), record);
            if (fact.sourceName().equals("vfprintf") && !instance(stamp).wasOffered(LOG_FEATURE)) {
                first = first.asUnsure("LV2's logger prints even a log:Trace when the host offers no log");
            }
            firsts.put(key, first);
        }
        count(first, stamp, fact.count());
    }

    /** A call crashed or threw. What it began to do on the way, as a failed assert() prints, is no second fault. */
    void callFailed(Stamp stamp) {
        NewInCall last = latest.remove(stamp.instance());
        if (last != null && last.isAt(stamp)) {
            for (Finding finding : last.findings) {
                FindingTotals.Total total = table.totals().of(finding.rule(), finding.instance(), finding.place());
                total.takeBack(total.count(), 0);
            }
        }
    }

    private void count(Finding first, Stamp stamp, int calls) {
        FindingTotals.Total total = table.totals().of(first.rule(), first.instance(), first.place());
        if (total.count() == 0) {
            NewInCall last = latest.get(stamp.instance());
            if (last == null || !last.isAt(stamp)) {
                last = new NewInCall(stamp, new ArrayList<>());
                latest.put(stamp.instance(), last);
            }
            last.findings.add(first);
        }
        total.add(first.withCount(Integer.toUnsignedLong(calls)));
    }

    private Finding finding(Rule rule, String words, Stamp stamp, int stack, long record) {
        List<Frame> frames = table.catalog().stack(stack);
        boolean hardRealTime = instance(stamp).description().has(PluginDescription.HARD_RT_CAPABLE);
        String message = words
                + (frames.isEmpty() ? "" : " at " + StackSites.describe(frames) + through(frames, words))
                + (hardRealTime ? ", though the plugin claims lv2:hardRTCapable. " : ". ")
                + "It first did so " + occasions.ofCycle(stamp) + ".";
        return new Finding(rule, Blame.PLUGIN, stamp.instance(), place(frames, stamp), record, message)
                .withSeverity(hardRealTime ? Severity.ERROR : Severity.WARNING)
                .withStack(stack);
    }

    private Instance instance(Stamp stamp) {
        return table.catalog().instance(stamp.instance());
    }

    /** Without lines to tell them apart, the calls under the nearest function with a name are one site. */
    private static String place(List<Frame> frames, Stamp stamp) {
        if (frames.isEmpty()) {
            return stamp.call().words();
        }
        return StackSites.ownFrames(frames).stream()
                .filter(frame -> !frame.function().isEmpty())
                .findFirst()
                .filter(frame -> frame.file().isEmpty())
                .map(frame -> StackSites.shortName(frame.function()))
                .orElse(StackSites.describe(frames));
    }

    /** Names the library function that the site called, unless that has been said. */
    private static String through(List<Frame> frames, String said) {
        int site = frames.indexOf(StackSites.site(frames));
        String callee =
                site == 0 ? "" : StackSites.shortName(frames.get(site - 1).function());
        return callee.isEmpty() || said.contains(" " + callee + "()") ? "" : ", through " + callee;
    }
}
