package org.atomscope.capture.file;

import java.io.IOException;
import java.util.List;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Feed;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.Stamp;
import org.jspecify.annotations.Nullable;

/** Tells a listener a capture one chunk at a time. Where records are missing, the listener gets a quiet gap. */
public final class CaptureCursor {
    /** Gives the entries of the chunk at a position, or null if it is damaged. */
    interface Source {
        @Nullable
        List<Entry> entries(int position, Chunk chunk) throws IOException;
    }

    private final Capture capture;
    private final Source source;
    private final Feed feed;
    private int position;

    CaptureCursor(Capture capture, int position, CaptureListener listener, Source source) {
        this.source = source;
        this.capture = capture;
        this.position = position;
        this.feed = new Feed(capture.catalog(), listener);
        Chunk before = capture.chunk(position - 1);
        feed.skipTo(before == null ? 0 : before.endRecord());
    }

    /** Tells the next chunk. False if there is none; after {@link Capture#refresh()} there may be. */
    public boolean next() throws IOException {
        Chunk chunk = capture.chunk(position);
        if (chunk == null) {
            return false;
        }
        if (chunk.firstRecord() > feed.next()) {
            boolean trimmed = position == 0 && capture.problems().isEmpty();
            skip(trimmed ? GapEntry.Cause.NOT_KEPT : GapEntry.Cause.DAMAGED_CHUNK, chunk, chunk.firstRecord());
        }
        List<Entry> entries = source.entries(position, chunk);
        if (entries == null) {
            skip(GapEntry.Cause.DAMAGED_CHUNK, chunk, chunk.endRecord());
        } else {
            entries.forEach(feed::accept);
            feed.skipTo(chunk.endRecord());
        }
        position++;
        return true;
    }

    /** How many chunks lie behind the cursor: a place from which {@link Capture#cursorAt} can go on. */
    public int position() {
        return position;
    }

    /** The number of the first record that has not been told. */
    public long nextRecord() {
        return feed.next();
    }

    private void skip(GapEntry.Cause cause, Chunk chunk, long toRecord) {
        long lost = toRecord - feed.next();
        feed.accept(new GapEntry(new Stamp(Call.NONE, Stamp.QUIET, 0, 0, chunk.time(), -1), 0, cause, lost));
        feed.skipTo(toRecord);
    }
}
