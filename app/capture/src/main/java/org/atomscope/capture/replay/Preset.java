package org.atomscope.capture.replay;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.runner.Feeder;
import org.atomscope.capture.runner.HostedPlugin;
import org.atomscope.capture.runner.Survey;
import org.atomscope.capture.runner.Track;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.StateEntry;

/** The state and control values in a capture, to be restored into a replay. */
final class Preset {
    /** The latest value of each property and control of one instance. */
    private record Values(Track track, Map<Integer, StateEntry> state, Map<Integer, ControlEntry> controls) {}

    private final Survey survey;
    private final List<Values> presets;

    private Preset(Survey survey, List<Values> presets) {
        this.survey = survey;
        this.presets = presets;
    }

    static Preset read(Capture capture) throws IOException {
        Survey survey = Survey.of(capture);
        Map<Integer, Values> byInstance = new LinkedHashMap<>();
        for (Track track : survey.tracks()) {
            byInstance.put(track.instance().number(), new Values(track, new LinkedHashMap<>(), new HashMap<>()));
        }
        capture.read(new CaptureListener() {
            @Override
            public void entry(Entry entry, long record) {
                Values values = byInstance.get(entry.stamp().instance());
                if (values != null && entry instanceof StateEntry property) {
                    values.state().put(property.key(), property);
                } else if (values != null && entry instanceof ControlEntry control) {
                    values.controls().put(control.port(), control);
                }
            }

            @Override
            public boolean wantsRecords() {
                return false;
            }
        });
        List<Values> presets = byInstance.values().stream()
                .filter(values ->
                        !values.state().isEmpty() || !values.controls().isEmpty())
                .toList();
        if (presets.isEmpty()) {
            throw new IOException(capture.name() + " holds no state and no control values");
        }
        return new Preset(survey, presets);
    }

    /** Whether any of it was made for this plugin, or for none in particular. */
    boolean fits(String plugin) {
        return presets.stream().anyMatch(values -> fits(values, plugin));
    }

    private static boolean fits(Values values, String plugin) {
        String uri = values.track().instance().uri();
        return uri.isEmpty() || uri.equals(plugin);
    }

    /** Restores the first preset that fits, else the first. Returns the symbols of the controls that it set. */
    Set<String> restore(HostedPlugin plugin, Consumer<String> notes) {
        Values values = presets.stream()
                .filter(each -> fits(each, plugin.description().uri()))
                .findFirst()
                .orElse(presets.get(0));
        Feeder feeder = new Feeder(survey, values.track(), plugin, notes);
        values.controls().values().forEach(feeder::setControl);
        values.state().values().forEach(feeder::collect);
        if (feeder.hasCollected()) {
            feeder.restore();
        }
        return values.controls().keySet().stream()
                .map(values.track().instance()::portName)
                .collect(Collectors.toSet());
    }
}
