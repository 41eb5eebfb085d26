package org.atomscope.capture.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.reading.EachEntry;
import org.atomscope.capture.recorded.CaptureOutline;
import org.atomscope.capture.recorded.EntrySteps;
import org.atomscope.capture.recorded.RecordedInstance;
import org.atomscope.capture.script.HostStep;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.StateEntry;

/** The state and control values in a capture, to be restored into a replay. */
final class PresetSteps {
    /** The latest value of each property and control of one instance. */
    private record Values(
            RecordedInstance recorded, Map<Integer, StateEntry> state, Map<Integer, ControlEntry> controls) {
        boolean fits(ReplayedInstance target) {
            String uri = recorded.instance().uri();
            return uri.isEmpty() || uri.equals(target.plugin().uri());
        }
    }

    private final CaptureOutline outline;
    private final List<Values> presets;

    private PresetSteps(CaptureOutline outline, List<Values> presets) {
        this.outline = outline;
        this.presets = presets;
    }

    static PresetSteps read(Capture capture) throws IOException {
        CaptureOutline outline = CaptureOutline.of(capture);
        Map<Integer, Values> byInstance = new LinkedHashMap<>();
        for (RecordedInstance each : outline.instances()) {
            byInstance.put(each.instance().number(), new Values(each, new LinkedHashMap<>(), new HashMap<>()));
        }
        EachEntry.of(capture, entry -> {
            Values values = byInstance.get(entry.stamp().instance());
            if (values != null && entry instanceof StateEntry property) {
                values.state().put(property.key(), property);
            } else if (values != null && entry instanceof ControlEntry control) {
                values.controls().put(control.port(), control);
            }
        });
        List<Values> presets = byInstance.values().stream()
                .filter(values ->
                        !values.state().isEmpty() || !values.controls().isEmpty())
                .toList();
        if (presets.isEmpty()) {
            throw new IOException(capture.name() + " holds no state and no control values");
        }
        return new PresetSteps(outline, presets);
    }

    /** Restores the first preset that fits the instance. If none fits any of them, each gets the first. */
    List<HostStep> steps(ReplayedInstance target, List<ReplayedInstance> all) {
        boolean fitsNone = presets.stream().noneMatch(values -> all.stream().anyMatch(values::fits));
        List<HostStep> steps = new ArrayList<>();
        presets.stream()
                .filter(values -> fitsNone || values.fits(target))
                .findFirst()
                .ifPresent(values -> {
                    EntrySteps entries = outline.steps(values.recorded(), target.number(), 0);
                    values.controls().values().forEach(control -> steps.add(entries.control(control)));
                    values.state().values().forEach(property -> entries.ofCall(property, -1));
                    entries.endOfCalls().forEach(input -> steps.add(input.step()));
                });
        return steps;
    }
}
