package org.atomscope.desktop.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.atomscope.capture.file.Capture;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.Traffic;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.state.LiveObjects;
import org.atomscope.model.state.LiveValue;
import org.atomscope.model.state.Statistics;
import org.atomscope.model.uri.Lv2;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThinningTest extends ModelTest {
    private static final int CYCLES = 600;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theAnalysisLearnsWhatDecodingEveryEventWould(long seed) throws IOException {
        Session session = ui.open(write(new SplittableRandom(seed)));
        Capture capture = session.capture();
        Statistics statistics = new Statistics();
        Density density = Density.growing();
        Vocabulary vocabulary = new Vocabulary();
        LiveObjects live = new LiveObjects(capture.catalog());
        List<CaptureListener> listeners = List.of(statistics, density, live);
        Map<Long, List<String>> states = new TreeMap<>();
        capture.read(new CaptureListener() {
            @Override
            public void entry(Entry entry, long record) {
                listeners.forEach(each -> each.entry(entry, record));
            }

            @Override
            public void record(CaptureRecord record) {
                listeners.forEach(each -> each.record(record));
                vocabulary.record(record);
                if (record.number() % 97 == 0) {
                    states.put(record.number(), describe(live));
                }
            }
        });

        Results results = session.analysis().read(all -> all);
        assertThat(results.statistics().totals()).isEqualTo(statistics.totals());
        assertThat(results.statistics().ports()).isEqualTo(statistics.ports());
        assertThat(results.vocabulary().keys()).isEqualTo(vocabulary.keys());
        assertThat(results.vocabulary().values()).isEqualTo(vocabulary.values());
        assertThat(results.density().slice(0, density.end(), 500))
                .usingRecursiveComparison()
                .isEqualTo(density.slice(0, density.end(), 500));
        assertThat(states).hasSizeGreaterThan(20);
        for (Map.Entry<Long, List<String>> state : states.entrySet()) {
            assertThat(describe(session.analysis().liveObjects(state.getKey()))).isEqualTo(state.getValue());
        }
    }

    private Path write(SplittableRandom random) throws IOException {
        Path file = folder.resolve("random.atomscope");
        try (Traffic traffic = new Traffic(file, 2)) {
            for (int cycle = 0; cycle < CYCLES; cycle++) {
                int instance = 1 + random.nextInt(2);
                traffic.write(new CyclesEntry(traffic.stamp(instance).quiet(), 480, 1));
                Atom[] atoms = Stream.generate(() -> atom(traffic, random))
                        .limit(random.nextInt(12))
                        .toArray(Atom[]::new);
                traffic.events(instance, random.nextBoolean() ? Direction.IN : Direction.OUT, atoms);
                traffic.endCycle();
                if (cycle % 15 == 0) {
                    traffic.write(new ControlEntry(traffic.stamp(instance), 2, cycle));
                    traffic.flush();
                }
            }
            traffic.finish();
        }
        return file;
    }

    private static Atom atom(Traffic traffic, SplittableRandom random) {
        AtomBuilder build = traffic.build();
        String key = "urn:test:key" + random.nextInt(4);
        Atom value = random.nextInt(4) == 0
                ? build.path("/" + "a".repeat(random.nextInt(20)))
                : build.ofInt(random.nextInt());
        return switch (random.nextInt(9)) {
            case 0, 1, 2 ->
                build.midi(0x80 + 0x10 * random.nextInt(2) + random.nextInt(2), random.nextInt(4), random.nextInt(3));
            case 3 -> random.nextInt(20) == 0 ? build.midi(0x90, 1) : build.midi(0xB0, 121 + random.nextInt(3), 0);
            case 4, 5 -> traffic.set(key, value);
            case 6 ->
                build.object(
                        Lv2.PATCH_PUT,
                        build.property(Lv2.PATCH_BODY, build.object("urn:test:Body", build.property(key, value))));
            case 7 ->
                build.object(random.nextBoolean() ? Lv2.TIME_POSITION : "urn:test:Meter", build.property(key, value));
            default -> value;
        };
    }

    private static List<String> describe(LiveObjects live) {
        List<String> lines = new ArrayList<>();
        for (int instance : live.instances()) {
            lines.add(live.notes(instance).toString());
            for (LiveValue.Group group : LiveValue.Group.values()) {
                live.values(instance, group)
                        .forEach(value -> lines.add(instance + " " + value.key() + " " + value.record()));
            }
        }
        return lines;
    }
}
