package org.atomscope.model.ledger;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.ProcessEndEntry;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.record.internal.BlockingEntry;
import org.atomscope.model.record.internal.IncidentEntry;
import org.atomscope.model.record.internal.StrayAccessEntry;
import org.jspecify.annotations.Nullable;

/**
 * Follows every blob reference, type-0 event and heap pointer through a capture, and reports what breaks the {@link
 * OwnershipRules}. One thread tells it the capture while others may ask.
 *
 * <p>Its memory is bounded. Findings and counts cover the whole capture, but of very many histories it keeps the
 * first, the latest, and those held or at fault: see {@link #isWholeAt} and {@link #onForget}.
 */
public final class Ledger implements CaptureListener {
    /**
     * A point of the curve of references held.
     *
     * @param time nanoseconds since the capture began
     * @param held how many are unreleased from this record on, the leaked ones included
     * @param peak the most that were held since the point before
     */
    public record Level(long record, long time, long held, long leaked, long peak) {}

    private final ReferenceTable table;
    private final BlobTracker blobs;
    private final HeapTracker heap;
    private Stamp lastStamp = Stamp.NONE;
    private long lastRecord;
    private long lostRecords;
    private boolean hasGap;

    public Ledger(Catalog catalog, Findings findings) {
        table = new ReferenceTable(catalog, findings, this::evict);
        blobs = new BlobTracker(table);
        heap = new HeapTracker(table);
    }

    public static List<Rule> rules() {
        return OwnershipRules.ALL;
    }

    @Override
    public void entry(Entry entry, long record) {
        heap.note(entry, record);
        Stamp stamp = entry.stamp();
        lastStamp = stamp;
        lastRecord = record;
        table.growth().advance(stamp);
        if (entry instanceof BufferEntry buffer) {
            if (buffer.direction() == Direction.IN) {
                table.causes().input(buffer, record);
            }
            if (blobs.mayCarryReferences(buffer)) {
                write(entry, record);
            }
        } else if (entry instanceof WorkEntry work) {
            table.causes().work(work, record);
        } else if (entry instanceof CallEntry call && call.returned() && stamp.call() == Call.CLEANUP) {
            table.causes().forget(stamp.instance());
            table.growth().forget(stamp.instance());
        } else if (entry instanceof ReferenceEntry
                || entry instanceof HeapEntry
                || entry instanceof StrayAccessEntry
                || entry instanceof GapEntry
                || entry instanceof ProcessEndEntry) {
            write(entry, record);
        } else if (entry instanceof BlockingEntry fact) {
            heap.audio().accept(fact, record);
        } else if ((entry instanceof FaultEntry fault && !fault.hung())
                || (entry instanceof IncidentEntry incident && incident.type() == IncidentEntry.Type.THREW)) {
            heap.audio().callFailed(stamp);
        } else if (entry instanceof ProcessEntry process && process.has(ProcessEntry.HEAP_UNAVAILABLE)) {
            String message = "The heap of " + process.name() + " belongs to a sanitizer, to valgrind or to its own"
                    + " allocator. Atomscope left it alone, and did not look for leaks or allocations.";
            table.findings()
                    .report(new Finding(OwnershipRules.HEAP_NOT_TRACKED, Blame.HOST, 0, "heap", record, message));
        }
    }

    private void evict(History history) {
        if (history.kind == Reference.Kind.HEAP) {
            heap.evict(history);
        } else {
            blobs.evict(history);
        }
    }

    /** Takes the lock, which most entries do not need: they change nothing that others can see. */
    private synchronized void write(Entry entry, long record) {
        if (entry instanceof ReferenceEntry fact) {
            blobs.accept(fact, record);
        } else if (entry instanceof HeapEntry fact) {
            heap.accept(fact, record);
        } else if (entry instanceof StrayAccessEntry fact) {
            heap.accept(fact, record);
        } else if (entry instanceof BufferEntry buffer) {
            blobs.accept(buffer, record);
        } else if (entry instanceof GapEntry gap) {
            hasGap = true;
            lostRecords += gap.lost();
            table.settleHeld(
                    process -> gap.process() == 0 || process == gap.process(),
                    record,
                    gap.stamp(),
                    "records are missing here",
                    ReferenceState.UNSURE);
        } else if (entry instanceof ProcessEndEntry end) {
            String text = end.how() == ProcessEndEntry.How.LET_GO ? "the recording ends" : "the host ends";
            table.settleHeld(process -> process == end.process(), record, end.stamp(), text, ReferenceState.STILL_HELD);
        }
    }

    @Override
    public synchronized void end(boolean complete) {
        table.settleHeld(process -> true, lastRecord, lastStamp, "the recording ends", ReferenceState.STILL_HELD);
    }

    @Override
    public boolean wantsRecords() {
        return false;
    }

    /**
     * Makes it faster for those who want only findings and counts: it then keeps no histories and no curve. Call it
     * before the first entry.
     */
    public synchronized void keepNoHistories() {
        table.keepNoHistories();
    }

    /** Sets what is told each history as it leaves memory. One that goes on afterwards is told again. */
    public synchronized void onForget(Consumer<Reference> action) {
        table.archive().onForget(action);
    }

    /** Grows with every change, so that a view can tell when to look again. */
    public synchronized long version() {
        return table.version();
    }

    /** How many references there have been, which is also the highest id. */
    public synchronized long count() {
        return table.count();
    }

    /** How many of them are in this state now, whether their histories are in memory or not. */
    public synchronized long count(ReferenceState state) {
        return table.count(state);
    }

    /** A sentence to show with any count of references, if records are missing from the capture; else empty. */
    public synchronized String caveat() {
        if (!hasGap) {
            return "";
        }
        String lost = lostRecords > 1
                ? Text.grouped(lostRecords) + " records are"
                : lostRecords == 1 ? "1 record is" : "Some entries are";
        return lost + " missing from the capture, so these counts may be too low.";
    }

    /** The histories in memory, by id. */
    public synchronized List<Reference> references() {
        return table.archive().references();
    }

    /** The histories in memory as they stood at a record, by id. */
    public List<Reference> referencesAsOf(long record) {
        return references().stream()
                .map(reference -> reference.asOf(record))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Whether all references that were alive at a record are in memory. A ledger told no further has them. */
    public synchronized boolean isWholeAt(long record) {
        return table.archive().isWholeAt(record);
    }

    /** Null if there is no such reference, or its history has left memory. */
    public synchronized @Nullable Reference reference(long id) {
        History history = table.archive().history(id);
        return history == null ? null : history.reference();
    }

    /** The ids of the references that a record is a step of, or carries. */
    public synchronized List<Long> idsAt(long record) {
        return table.archive().idsAt(record);
    }

    /** The records that a reference's steps are, or that carry it, in order. */
    public synchronized List<Long> recordsOf(long id) {
        History history = table.archive().history(id);
        LongStream.Builder records = LongStream.builder();
        if (history != null) {
            history.forEachRecord(records);
        }
        return records.build().distinct().sorted().boxed().toList();
    }

    /** The curve of references held. Past 32,768 changes, a point stands for several. */
    public synchronized List<Level> curve() {
        return table.curve().points();
    }

    /** The last point of the curve at or before a record; all zero if there is none. */
    public synchronized Level levelAt(long record) {
        return table.curve().at(record);
    }
}
