package org.atomscope.capture.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;

/** All that a small capture holds. */
final class Recorded implements CaptureListener {
    final List<Entry> entries = new ArrayList<>();
    final List<CaptureRecord> records = new ArrayList<>();
    final Catalog catalog;
    final boolean complete;
    private final long[] events = new long[2];

    Recorded(Path file) throws IOException {
        try (Capture capture = Capture.open(file)) {
            capture.read(this);
            catalog = capture.catalog();
            complete = capture.complete();
        }
    }

    @Override
    public void entry(Entry entry, long record) {
        entries.add(entry);
    }

    @Override
    public void record(CaptureRecord record) {
        if (record.event() != null) {
            events[record.direction().ordinal()]++;
        }
        if (records.size() < 100_000) {
            records.add(record);
        }
    }

    <T> List<T> all(Class<T> type) {
        return entries.stream().filter(type::isInstance).map(type::cast).toList();
    }

    List<CaptureRecord> events(Direction direction) {
        return records.stream()
                .filter(record -> record.event() != null && record.direction() == direction)
                .toList();
    }

    /** Fails unless the capture has exactly the events and cycles that the host counted. */
    void assertAgreesWith(JsonNode counted) {
        assertThat(all(GapEntry.class)).isEmpty();
        assertThat(events)
                .containsExactly(counted.get("in").asLong(), counted.get("out").asLong());
        assertThat(cycles()).isEqualTo(counted.get("cycles").asLong());
    }

    long eventCount() {
        return events[0] + events[1];
    }

    long cycles() {
        return all(CyclesEntry.class).stream().mapToLong(CyclesEntry::count).sum();
    }

    static String hex(CaptureRecord record) {
        return record.atom().body().hex();
    }
}
