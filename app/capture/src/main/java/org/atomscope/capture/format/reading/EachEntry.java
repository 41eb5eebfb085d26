package org.atomscope.capture.format.reading;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Entry;

/** Something that is done with every entry of a capture, and may fail to write. */
@FunctionalInterface
public interface EachEntry {
    void accept(Entry entry) throws IOException;

    static void of(Capture capture, EachEntry action) throws IOException {
        try {
            capture.read(new CaptureListener() {
                @Override
                public void entry(Entry entry, long record) {
                    try {
                        action.accept(entry);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }

                @Override
                public boolean wantsRecords() {
                    return false;
                }
            });
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }
}
