package org.atomscope.desktop.session;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.record.CaptureRecord;

/** Edits that lie over a capture. Immutable, and used on any thread: each edit sets a new one. */
public interface Overlay {
    /** The record as edited, then what was inserted after it. Never empty, and parts count from 0. */
    List<Row> rows(CaptureRecord record);

    /** The first few records that have an edit, which the list must not fold away. */
    default Stream<Long> edited() {
        return Stream.empty();
    }

    /** Writes the edited capture as a new capture file. */
    void write(Capture capture, Path out) throws IOException;
}
