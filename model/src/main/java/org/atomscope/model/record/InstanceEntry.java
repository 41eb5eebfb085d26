package org.atomscope.model.record;

import java.util.List;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;

/** A plugin instance, whose number is in the stamp, comes into view. */
public record InstanceEntry(
        Stamp stamp,
        int process,
        int space,
        int traits,
        double sampleRate,
        String bundle,
        List<String> features,
        PluginDescription description)
        implements Entry {
    static final int KIND = 4;

    /** It was running before the recording began. */
    public static final int LATE = 1;

    public boolean has(int trait) {
        return (traits & trait) != 0;
    }

    static InstanceEntry read(Stamp stamp, ByteReader in) {
        return new InstanceEntry(
                stamp,
                in.i32(),
                in.i32(),
                in.i32(),
                in.f64(),
                in.string(),
                in.list(in::string),
                PluginDescription.decode(in.bytes()));
    }

    @Override
    public int kind() {
        return KIND;
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.i32(process)
                .i32(space)
                .i32(traits)
                .f64(sampleRate)
                .string(bundle)
                .list(features, out::string)
                .bytes(description.encode());
    }
}
