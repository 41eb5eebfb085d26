package org.atomscope.capture.runner;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.Instance;

/** What must be known of a capture before its inputs are sent again. One pass finds it, and no message is kept. */
public final class Survey {
    private final Map<Integer, Track> tracks = new TreeMap<>();
    private final Set<Long> addresses = new HashSet<>();
    private boolean gaps;

    private Survey(Capture capture) {
        for (Instance instance : capture.catalog().instances()) {
            tracks.put(instance.number(), new Track(capture, instance));
        }
    }

    public static Survey of(Capture capture) throws IOException {
        Survey survey = new Survey(capture);
        capture.read(new CaptureListener() {
            @Override
            public void entry(Entry entry, long record) {
                survey.take(entry);
            }

            @Override
            public boolean wantsRecords() {
                return false;
            }
        });
        return survey;
    }

    private void take(Entry entry) {
        gaps |= entry instanceof GapEntry;
        if (entry instanceof HeapEntry heap
                && heap.block().reference() != 0
                && heap.block().address() != 0) {
            addresses.add(heap.block().address());
        }
        Track track = tracks.get(entry.stamp().instance());
        if (track != null) {
            track.take(entry);
        }
    }

    /** One for each instance, in the order of their numbers. */
    public List<Track> tracks() {
        return List.copyOf(tracks.values());
    }

    /** Whether records were lost. */
    public boolean hasGaps() {
        return gaps;
    }

    Pointers pointers() {
        return new Pointers(addresses::contains);
    }
}
