package org.atomscope.model.ledger;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.ProcessEndEntry;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.WorkEntry;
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

    private final Book book;
    private final BlobTracker blobs;
    private final HeapTracker heap;
    private Stamp lastStamp = Stamp.NONE;
    private long lastRecord;

    public Ledger(Catalog catalog, Findings findings) {
        book = new Book(catalog, findings);
        blobs = new BlobTracker(book);
        heap = new HeapTracker(book);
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
        if (book.growth().isWaiting()) {
            book.growth().advance(stamp);
        }
        if (entry instanceof BufferEntry buffer) {
            if (buffer.direction() == Direction.IN) {
                book.causes().input(buffer, record);
            }
            if (blobs.mayCarryReferences(buffer)) {
                write(entry, record);
            }
        } else if (entry instanceof WorkEntry work) {
            book.causes().work(work, record);
        } else if (entry instanceof CallEntry call && call.returned() && stamp.call() == Call.CLEANUP) {
            book.causes().forget(stamp.instance());
            book.growth().forget(stamp.instance());
        } else if (entry instanceof ReferenceEntry
                || entry instanceof HeapEntry
                || entry instanceof GapEntry
                || entry instanceof ProcessEndEntry) {
            write(entry, record);
        }
    }

    /** Takes the lock, which most entries do not need: they change nothing that others can see. */
    private synchronized void write(Entry entry, long record) {
        if (entry instanceof ReferenceEntry fact) {
            blobs.accept(fact, record);
        } else if (entry instanceof HeapEntry fact) {
            heap.accept(fact, record);
        } else if (entry instanceof BufferEntry buffer) {
            blobs.accept(buffer, record);
        } else if (entry instanceof GapEntry gap) {
            book.settleHeld(
                    process -> gap.process() == 0 || process == gap.process(),
                    record,
                    gap.stamp(),
                    "records are missing here",
                    ReferenceState.UNSURE);
        } else if (entry instanceof ProcessEndEntry end) {
            String text = end.how() == ProcessEndEntry.How.LET_GO ? "the recording ends" : "the host ends";
            book.settleHeld(process -> process == end.process(), record, end.stamp(), text, ReferenceState.STILL_HELD);
        }
    }

    @Override
    public synchronized void end(boolean complete) {
        book.settleHeld(process -> true, lastRecord, lastStamp, "the recording ends", ReferenceState.STILL_HELD);
    }

    @Override
    public boolean wantsRecords() {
        return false;
    }

    /** Sets what is told each history as it leaves memory. One that goes on afterwards is told again. */
    public synchronized void onForget(Consumer<Reference> action) {
        book.archive().onForget(action);
    }

    /** Grows with every change, so that a view can tell when to look again. */
    public synchronized long version() {
        return book.version();
    }

    /** How many references there have been, which is also the highest id. */
    public synchronized long count() {
        return book.count();
    }

    /** The histories in memory, by id. */
    public synchronized List<Reference> references() {
        return book.archive().references();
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
        return book.archive().isWholeAt(record);
    }

    /** Null if there is no such reference, or its history has left memory. */
    public synchronized @Nullable Reference reference(long id) {
        Life life = book.archive().life(id);
        return life == null ? null : life.reference();
    }

    /** The ids of the references that a record is a step of, or carries. */
    public synchronized List<Long> idsAt(long record) {
        return book.archive().idsAt(record);
    }

    /** The records that a reference's steps are, or that carry it, in order. */
    public synchronized List<Long> recordsOf(long id) {
        Life life = book.archive().life(id);
        return life == null
                ? List.of()
                : life.records().stream().distinct().sorted().toList();
    }

    /** The curve of references held. Past 32,768 changes, a point stands for several. */
    public synchronized List<Level> curve() {
        return book.curve().points();
    }

    /** The last point of the curve at or before a record; all zero if there is none. */
    public synchronized Level levelAt(long record) {
        return book.curve().at(record);
    }
}
