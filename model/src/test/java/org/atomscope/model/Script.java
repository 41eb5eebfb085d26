package org.atomscope.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.check.Checker;
import org.atomscope.model.check.internal.Dispatcher;
import org.atomscope.model.check.internal.rules.Checks;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Feed;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.SpaceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.uri.Lv2;

/** Writes the entries of a made-up host for tests, and tells them to a listener. */
public final class Script {
    public static final int IN = 0;
    public static final int OUT = 1;
    public static final int GAIN = 2;

    private static final ValueRange DECIBELS =
            new ValueRange(-90, 24, 0, "dB", List.of(new ValueRange.ScalePoint(-90, "off")));
    private static final PluginDescription PLUGIN = new PluginDescription(
            "urn:plugin",
            "Plugin",
            0,
            List.of(),
            List.of(),
            List.of(
                    Port.of(IN, "in", Port.Type.ATOM, Direction.IN),
                    Port.of(OUT, "out", Port.Type.ATOM, Direction.OUT),
                    new Port(
                            GAIN,
                            "gain",
                            "Gain",
                            Port.Type.CONTROL,
                            Direction.IN,
                            0,
                            0,
                            DECIBELS,
                            List.of(),
                            List.of())),
            List.of(new Parameter("urn:level", "Level", Lv2.ATOM + "Float", Parameter.WRITABLE, DECIBELS)));

    public final Catalog catalog = new Catalog();
    public final AtomBuilder build;
    private final List<Entry> entries = new ArrayList<>();
    private int instance = 1;
    private long cycle = -1;

    public Script() {
        catalog.define(new ProcessEntry(Stamp.NONE, 1, 1, 0, 0, "host", List.of()));
        catalog.define(new SpaceEntry(Stamp.NONE, 1, SpaceEntry.COMPLETE));
        for (int number = 1; number <= 3; number++) {
            catalog.define(new InstanceEntry(
                    new Stamp(Call.NONE, 0, number, 0, 0, -1), 1, 1, 0, 48_000, "", List.of(), PLUGIN));
        }
        build = new AtomBuilder(Dialect.CURRENT, catalog.space(1).uris());
    }

    /** Goes on with another of the three instances. */
    public Script instance(int number) {
        instance = number;
        return this;
    }

    public Script run(int cycles) {
        cycle++;
        add(Call.RUN, stamp -> new CyclesEntry(stamp, 256, cycles));
        cycle += cycles - 1;
        return this;
    }

    public Script port(int port, Atom... atoms) {
        return events(
                port, Arrays.stream(atoms).map(atom -> Event.atFrame(0, atom)).toArray(Event[]::new));
    }

    public Script events(int port, Event... events) {
        Bytes bytes = build.sequence(null, List.of(events)).bytes();
        return add(
                Call.RUN,
                stamp -> BufferEntry.of(stamp, port, Direction.values()[port], BufferEntry.Layout.SEQUENCE, bytes));
    }

    public Script ui(int port, Atom atom) {
        return add(
                Call.UI_IDLE,
                stamp -> new UiEntry(
                        stamp, port, 1, build.id(Lv2.EVENT_TRANSFER), Direction.values()[port], atom.bytes()));
    }

    public Script call(Call call) {
        return add(call, stamp -> new CallEntry(stamp, false, 0, ""));
    }

    public Script add(Call call, Function<Stamp, Entry> entry) {
        entries.add(entry.apply(new Stamp(call, 0, instance, 1, 0, cycle)));
        return this;
    }

    public Atom set(String property, Atom value) {
        return build.object(
                Lv2.PATCH_SET,
                build.property(Lv2.PATCH_PROPERTY, build.urid(property)),
                build.property(Lv2.PATCH_VALUE, value));
    }

    public <T extends CaptureListener> T tell(T listener) {
        entries.forEach(new Feed(catalog, listener)::accept);
        listener.end(true);
        return listener;
    }

    /** What the checker finds, which must be the same without its fast path. */
    public List<Finding> findings() {
        List<Finding> found = tell(new Checker(catalog)).findings().list();
        assertThat(found.toString())
                .as("the findings with the fast path")
                .isEqualTo(tell(new Dispatcher(catalog, Checks.ALL, false))
                        .findings()
                        .list()
                        .toString());
        return found;
    }

    public List<CaptureRecord> records() {
        List<CaptureRecord> records = new ArrayList<>();
        entries.forEach(entry -> Entries.expand(entry, records.size(), catalog, records::add));
        return records;
    }
}
