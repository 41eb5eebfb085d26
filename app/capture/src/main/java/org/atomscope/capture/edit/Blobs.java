package org.atomscope.capture.edit;

import java.io.IOException;
import java.util.Objects;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.edit.NewBlob;
import org.atomscope.model.ledger.RecordedBlobs;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Stamp;
import org.jspecify.annotations.Nullable;

/** Makes the real copy that takes the place of a Reference when its event is edited or duplicated. */
public final class Blobs {
    private Blobs() {}

    /**
     * Describes a blob with the type, size and bytes of the one behind a record's Reference, or an empty blob if the
     * capture does not hold those. Reads the capture as far as the record.
     */
    public static NewBlob copyOf(Capture capture, CaptureRecord record) throws IOException {
        Search search = new Search(record);
        CaptureCursor cursor = capture.cursor(search);
        // The fact of a delivery may stand in the chunk after that of its buffer.
        int last = capture.positionOf(record.number()) + 1;
        while (search.found == null && cursor.position() <= last && cursor.next()) {
            // Each step tells the search one chunk.
        }
        RecordedBlobs.Content content = search.found;
        if (content == null) {
            return new NewBlob(null, 0, Bytes.EMPTY);
        }
        int size = (int) Math.min(content.size(), Integer.MAX_VALUE);
        return new NewBlob(content.type().isEmpty() ? null : content.type(), size, content.start());
    }

    private static final class Search implements CaptureListener {
        private final RecordedBlobs blobs;
        private final Stamp stamp;
        private final Atom reference;
        private RecordedBlobs.@Nullable Content found;

        Search(CaptureRecord record) {
            this.blobs = new RecordedBlobs(record.catalog());
            this.stamp = record.stamp();
            this.reference = Objects.requireNonNull(record.atom());
        }

        @Override
        public void entry(Entry entry, long record) {
            blobs.entry(entry, record);
            if (found == null && entry.stamp().cycle() >= stamp.cycle()) {
                found = blobs.find(stamp.instance(), reference);
            }
        }

        @Override
        public boolean wantsRecords() {
            return false;
        }
    }
}
