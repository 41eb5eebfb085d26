package org.atomscope.capture.plugin;

import java.util.List;
import org.atomscope.model.ByteReader;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.PluginDescription;

/**
 * What a host must know of a plugin before it loads it.
 *
 * @param bundle its folder, ending in a slash
 * @param library empty if the Turtle names none
 * @param selfContained whether no other bundle adds to its description
 */
public record FoundPlugin(
        String bundle,
        String library,
        boolean selfContained,
        List<String> requiredOptions,
        PluginDescription description) {
    static FoundPlugin decode(Bytes bytes) {
        ByteReader in = new ByteReader(bytes);
        return new FoundPlugin(
                in.string(),
                in.string(),
                in.i32() != 0,
                in.list(in::string),
                PluginDescription.decode(in.raw(in.remaining())));
    }

    public boolean requires(String feature) {
        return description.requiredFeatures().contains(feature);
    }

    /** Whether it names the feature, as required or as optional. */
    public boolean names(String feature) {
        return requires(feature) || description.optionalFeatures().contains(feature);
    }
}
