package org.atomscope.model.record;

import java.util.List;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Text;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;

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
        implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(4, InstanceEntry::read, "name", "rate", "bundle", "features");

    /** It was running before the recording began. */
    public static final int LATE = 1;

    public boolean has(int trait) {
        return (traits & trait) != 0;
    }

    private static InstanceEntry read(Stamp stamp, ByteReader in) {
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
        return KIND.number();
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

    @Override
    public boolean isDefinition() {
        return true;
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.INSTANCE;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        return "Instance " + stamp.instance() + (description.uri().isEmpty() ? "" : " of " + description.uri()) + " at "
                + Text.number(sampleRate) + " Hz" + (has(LATE) ? ", already running" : "");
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.text("name", description.name())
                .put("rate", sampleRate)
                .text("bundle", bundle)
                .put("features", features);
    }
}
