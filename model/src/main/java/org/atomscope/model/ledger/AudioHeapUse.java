package org.atomscope.model.ledger;

import java.util.List;
import java.util.stream.Collectors;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallSites;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.StackEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.summary.Summaries;

/** The rule {@code audio-thread-allocation}: one finding for each call site, which names the input of its first cycle. */
final class AudioHeapUse {
    private static final int MAX_STACKS = 16_384;
    private static final int MAX_INPUTS_NAMED = 3;

    private record Key(int instance, int stack, boolean frees) {}

    private final ReferenceTable table;
    private final RecentMessages messages;
    private final LruMap<Key, Finding> firsts = new LruMap<>(MAX_STACKS);

    AudioHeapUse(ReferenceTable table, RecentMessages messages) {
        this.table = table;
        this.messages = messages;
    }

    void accept(HeapEntry fact, long record) {
        Key key = new Key(fact.stamp().instance(), fact.stack(), fact.has(HeapEntry.FREES));
        Finding first = firsts.get(key);
        if (first == null) {
            first = finding(fact, record);
            firsts.put(key, first);
        }
        table.findings().report(first.withCount(Integer.toUnsignedLong(fact.count())));
    }

    private Finding finding(HeapEntry fact, long record) {
        Stamp stamp = fact.stamp();
        List<StackEntry.Frame> frames = table.catalog().stack(fact.stack());
        boolean hardRealTime =
                table.catalog().instance(stamp.instance()).description().has(PluginDescription.HARD_RT_CAPABLE);
        String message = stamp.call().words()
                + (fact.has(HeapEntry.FREES) ? " frees memory" : " allocates memory")
                + (frames.isEmpty() ? "" : " at " + CallSites.describe(frames) + through(frames))
                + (hardRealTime ? ", though the plugin claims lv2:hardRTCapable. " : ". ")
                + "It first did so in cycle " + stamp.cycle() + ", " + occasion(stamp) + ".";
        return new Finding(
                        OwnershipRules.AUDIO_THREAD_ALLOCATION,
                        Blame.PLUGIN,
                        stamp.instance(),
                        place(frames, stamp),
                        record,
                        message)
                .withSeverity(hardRealTime ? Severity.ERROR : Severity.WARNING)
                .withStack(fact.stack());
    }

    /** Without lines to tell them apart, the calls under the nearest function with a name are one site. */
    private static String place(List<StackEntry.Frame> frames, Stamp stamp) {
        if (frames.isEmpty()) {
            return stamp.call().words();
        }
        return CallSites.ownFrames(frames).stream()
                .filter(frame -> !frame.function().isEmpty())
                .findFirst()
                .filter(frame -> frame.file().isEmpty())
                .map(frame -> CallSites.shortName(frame.function()))
                .orElse(CallSites.describe(frames));
    }

    /** Names the library function that the site called, if it did not call the allocator itself. */
    private static String through(List<StackEntry.Frame> frames) {
        int site = frames.indexOf(CallSites.site(frames));
        String callee =
                site == 0 ? "" : CallSites.shortName(frames.get(site - 1).function());
        return callee.isEmpty() ? "" : ", through " + callee;
    }

    private String occasion(Stamp stamp) {
        long cause = stamp.call() == Call.WORK_RESPONSE ? table.causes().of(stamp) : -1;
        if (cause >= 0) {
            return "for the job that record " + cause + " led to";
        }
        List<CaptureRecord> inputs = messages.inputsOf(stamp).stream()
                .filter(input -> input.kind() != RecordKind.BUFFER)
                .toList();
        if (inputs.isEmpty()) {
            return "which had no input";
        }
        String named = inputs.stream()
                .limit(MAX_INPUTS_NAMED)
                .map(input -> Text.shorten(Summaries.of(input), 80) + " (record " + input.number() + ")")
                .collect(Collectors.joining("; "));
        int more = inputs.size() - MAX_INPUTS_NAMED;
        return "whose input was " + named + (more > 0 ? "; and " + more + " more" : "");
    }
}
