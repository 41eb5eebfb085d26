package org.atomscope.capture.edit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.uri.UriMap;

/** An event outside any capture, such as one that is to be sent to a running host. */
public final class LoneEvent {
    private LoneEvent() {}

    /** The inputs of a plugin that is in no capture; one with no symbol if it describes none. */
    public static List<Target> inputs(PluginDescription plugin) {
        Catalog catalog = new Catalog();
        Stamp stamp = new Stamp(Call.NONE, 0, 1, 0, 0, -1);
        catalog.define(new InstanceEntry(stamp, 1, 1, 0, 48_000, "", List.of(), plugin));
        List<Target> inputs = Target.inputs(catalog.instance(1));
        return inputs.isEmpty()
                ? inputs(PluginDescription.of(plugin.uri(), List.of(Port.of(0, "", Port.Type.ATOM, Direction.IN))))
                : inputs;
    }

    /** Writes a capture whose only event is this one, at a port of {@link #inputs}. */
    public static void write(PlacedEvent event, Path out) throws IOException {
        Target target = event.target();
        Instance instance = target.instance();
        UriMap uris = instance.space().uris().copy();
        Buffers.Packed packed = Buffers.Packed.edited(event, event.bytesIn(uris));
        Bytes header = Buffers.header(target.layout(), packed.inBeats(), uris);
        Stamp stamp = new Stamp(Call.RUN, 0, instance.number(), 0, 0, event.cycle());
        try (CaptureWriter writer = CaptureWriter.atomic(out)) {
            writer.write(instance.space().definition());
            for (UriEntry uri : NewUris.definitions(instance.space(), uris, 0)) {
                writer.write(uri);
            }
            writer.write(instance.definition());
            writer.write(new CyclesEntry(stamp, Rewriter.DEFAULT_FRAMES, 1));
            Bytes bytes = Buffers.pack(target.layout(), header, List.of(packed));
            writer.write(BufferEntry.of(stamp, target.port(), target.direction(), target.layout(), bytes));
            writer.finish();
        }
    }
}
