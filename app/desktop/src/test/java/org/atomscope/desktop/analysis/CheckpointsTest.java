package org.atomscope.desktop.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.desktop.Traffic;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.state.LiveObjects;
import org.atomscope.model.state.LiveValue;
import org.atomscope.model.uri.Lv2;

class CheckpointsTest {
    private static final int INSTANCES = 2;

    /** The smallest budget makes the checkpoints be thinned again and again. */
    @Property(tries = 40, seed = "6")
    void steppingBackOrJumpingGivesTheStateOfReadingFromTheStart(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Path file = Files.createTempFile("checkpoints", ".atomscope");
        try {
            write(file, random);
            try (Capture capture = Capture.open(file)) {
                Checkpoints checkpoints =
                        new Checkpoints(capture, new long[] {1, 40_000, Checkpoints.BUDGET}[random.nextInt(3)]);
                LiveObjects live = new LiveObjects(capture.catalog());
                CaptureCursor cursor = capture.cursor(live);
                assertThat(checkpoints.at(0)).as("before the analysis").isNull();
                while (cursor.next()) {
                    checkpoints.offer(cursor, live);
                }
                Map<Long, List<Object>> expected = readFromTheStart(capture);
                long record = capture.endRecord() - 1;
                for (int move = 0; move < 80; move++) {
                    assertThat(contents(checkpoints.at(record)))
                            .as("record %d", record)
                            .isEqualTo(expected.get(record));
                    record = random.nextInt(5) == 0 || record == 0
                            ? random.nextInt((int) capture.endRecord())
                            : record - 1;
                }
            }
        } finally {
            Files.delete(file);
        }
    }

    /** The state at a record is the one just before the next record, or that record's entry, is told. */
    private static Map<Long, List<Object>> readFromTheStart(Capture capture) throws IOException {
        Map<Long, List<Object>> states = new HashMap<>();
        LiveObjects live = new LiveObjects(capture.catalog());
        capture.read(new CaptureListener() {
            @Override
            public void entry(Entry entry, long record) {
                live.entry(entry, record);
                states.put(record, contents(live));
            }

            @Override
            public void record(CaptureRecord record) {
                live.record(record);
                states.put(record.number(), contents(live));
            }
        });
        return states;
    }

    private static List<Object> contents(LiveObjects state) {
        List<Object> all = new ArrayList<>();
        for (int instance : state.instances()) {
            all.add(instance);
            all.addAll(state.notes(instance));
            Stream.of(LiveValue.Group.values()).forEach(group -> all.addAll(state.values(instance, group)));
        }
        return all;
    }

    private static void write(Path file, Random random) throws IOException {
        try (Traffic traffic = new Traffic(file, INSTANCES)) {
            for (int step = 20 + random.nextInt(120); step > 0; step--) {
                int instance = 1 + random.nextInt(INSTANCES);
                switch (random.nextInt(7)) {
                    case 0 -> traffic.flush();
                    case 1 -> traffic.write(new ControlEntry(traffic.stamp(instance), 2, random.nextFloat()));
                    case 2 ->
                        traffic.write(new ControlEntry(traffic.stamp(instance).quiet(), 2, random.nextFloat()));
                    default ->
                        traffic.events(
                                instance,
                                Direction.values()[random.nextInt(2)],
                                Stream.generate(() -> message(traffic, random))
                                        .limit(1 + random.nextInt(4))
                                        .toArray(Atom[]::new));
                }
                traffic.endCycle();
            }
            traffic.finish();
        }
    }

    private static Atom message(Traffic traffic, Random random) {
        AtomBuilder build = traffic.build();
        String key = "urn:test:key" + random.nextInt(4);
        Atom value = build.ofInt(random.nextInt());
        return switch (random.nextInt(7)) {
            case 0, 1 -> build.midi(0x90, 60 + random.nextInt(4), 100);
            case 2 -> random.nextInt(4) == 0 ? build.midi(0xB0, 123, 0) : build.midi(0x80, 60 + random.nextInt(4), 0);
            case 3 -> traffic.set(key, value);
            case 4 -> build.object(Lv2.TIME_POSITION, build.property(Lv2.TIME + "bar", value));
            case 5 ->
                build.object(
                        Lv2.PATCH_PATCH,
                        build.property(Lv2.PATCH_REMOVE, build.object(null, build.property(key, value))));
            default -> build.object(key, build.property(key, value));
        };
    }
}
