package org.atomscope.capture.recorded;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.reading.EachEntry;
import org.atomscope.capture.script.HostStep;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.HeapEntry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.internal.ScriptEntry;

/** What must be known of a capture before its inputs are sent again. One pass finds it, and no message is kept. */
public final class CaptureOutline {
    private final Capture capture;
    private final Map<Integer, RecordedInstance> instances = new TreeMap<>();
    private final Set<Long> addresses = new HashSet<>();
    private List<HostStep> files = List.of();
    private boolean gaps;

    private CaptureOutline(Capture capture) {
        this.capture = capture;
        for (Instance instance : capture.catalog().instances()) {
            instances.put(instance.number(), new RecordedInstance(capture, instance));
        }
    }

    public static CaptureOutline of(Capture capture) throws IOException {
        CaptureOutline outline = new CaptureOutline(capture);
        CarriedFiles files = new CarriedFiles();
        EachEntry.of(capture, entry -> {
            outline.take(entry);
            if (entry instanceof ScriptEntry step) {
                files.take(step);
            }
        });
        outline.files = files.steps();
        return outline;
    }

    private void take(Entry entry) {
        gaps |= entry instanceof GapEntry;
        if (entry instanceof HeapEntry heap
                && heap.block().reference() != 0
                && heap.block().address() != 0) {
            addresses.add(heap.block().address());
        }
        RecordedInstance instance = instances.get(entry.stamp().instance());
        if (instance != null) {
            instance.take(entry);
        }
    }

    /** In the order of their numbers. */
    public List<RecordedInstance> instances() {
        return List.copyOf(instances.values());
    }

    /** The steps for the files that it carries or needs. */
    public List<HostStep> files() {
        return files;
    }

    /** Whether records were lost. */
    public boolean hasGaps() {
        return gaps;
    }

    /**
     * Reads what was done to an instance, from its beginning.
     *
     * @param number what the steps call it
     * @param upstream the instance whose live References it is to get, or 0
     */
    public InstanceReader reader(RecordedInstance recorded, int number, int upstream) {
        return new InstanceReader(capture, recorded, steps(recorded, number, upstream));
    }

    /** The same for single entries. */
    public EntrySteps steps(RecordedInstance recorded, int number, int upstream) {
        return new EntrySteps(recorded, number, upstream, new Pointers(addresses::contains));
    }
}
