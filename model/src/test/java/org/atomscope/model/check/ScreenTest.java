package org.atomscope.model.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.atomscope.model.Bytes;
import org.atomscope.model.Script;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.uri.Lv2;
import org.junit.jupiter.api.Test;

/** The screen is a short cut, so it must never change a finding. */
class ScreenTest {
    @Property(tries = 400, seed = "7")
    void theFindingsAreTheSameWithoutIt(@ForAll long seed) {
        Script script = traffic(new Random(seed), true);

        assertThat(findings(script, true)).isEqualTo(findings(script, false));
    }

    @Test
    void soundTrafficIsNotDecodedOnceItsShapesAreKnown() {
        Script script = traffic(new Random(1), false);
        Checker checker = script.tell(new Checker(script.catalog));
        List<Boolean> decoded = new ArrayList<>();
        script.tell(new CaptureListener() {
            @Override
            public void entry(Entry entry, long record) {
                checker.entry(entry, record);
                if (entry instanceof BufferEntry) {
                    decoded.add(checker.wantsRecords());
                }
            }
        });

        assertThat(decoded).hasSize(81).containsOnly(false);
    }

    private static List<String> findings(Script script, boolean screens) {
        return script.tell(new Checker(script.catalog, screens)).findings().list().stream()
                .map(Object::toString)
                .toList();
    }

    private static Script traffic(Random random, boolean damaged) {
        Script script = new Script();
        for (int cycle = 0; cycle < 40; cycle++) {
            script.run(1);
            for (int port : List.of(Script.IN, Script.OUT)) {
                List<Event> events = new ArrayList<>();
                for (int i = random.nextInt(3); i < 3; i++) {
                    events.add(Event.atFrame(64L * i + random.nextInt(64), message(script, random)));
                }
                byte[] bytes = script.build.sequence(null, events).encode();
                if (damaged && random.nextBoolean()) {
                    int[] telling = {0, 1, 4, 0x7F, 0x80, 0xFF, random.nextInt(32), random.nextInt(256)};
                    int at = random.nextInt(bytes.length);
                    bytes[at] = (byte) telling[random.nextInt(telling.length)];
                }
                Direction direction = Direction.values()[port];
                script.add(
                        Call.RUN,
                        stamp ->
                                BufferEntry.of(stamp, port, direction, BufferEntry.Layout.SEQUENCE, Bytes.wrap(bytes)));
            }
        }
        script.port(Script.IN, script.build.midi(0xB0, 123, 0));
        return script.add(Call.RUN, stamp -> new FaultEntry(stamp, 1, false, 11, 0))
                .call(Call.DEACTIVATE);
    }

    private static Atom message(Script script, Random random) {
        AtomBuilder build = script.build;
        return switch (random.nextInt(7)) {
            case 0 -> build.midi(0x90, 60 + random.nextInt(3), 100);
            case 1 -> build.midi(0x80, 60 + random.nextInt(3), 0);
            case 2 -> random.nextBoolean() ? build.midi(0xF8) : build.midi(0xC1, random.nextInt(128));
            case 3 -> script.set("urn:level", build.ofFloat(random.nextFloat() * 3e38f));
            case 4 -> script.set("urn:count", build.ofInt(random.nextInt()));
            case 5 -> script.set("urn:where", position(build, random));
            default -> position(build, random);
        };
    }

    private static Atom position(AtomBuilder build, Random random) {
        return build.object(
                Lv2.TIME_POSITION,
                build.property(Lv2.TIME + "bar", build.ofLong(random.nextInt(9))),
                build.property(Lv2.TIME + "beat", build.ofDouble(random.nextDouble() * Double.MAX_VALUE)),
                build.property(Lv2.TIME + "barBeat", build.ofFloat(random.nextFloat() * 4)),
                build.property(Lv2.TIME + "beatsPerBar", build.ofFloat(4)));
    }
}
