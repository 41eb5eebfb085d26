package org.atomscope.model.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.atomscope.model.Bytes;
import org.atomscope.model.Script;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Dispatcher;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.Leeway;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.check.internal.rules.Checks;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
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

    /** Fires on a Float of 5.5, and says nothing of what it ignores. */
    private static class GainCheck implements Check {
        private static final Rule GAIN = new Rule("gain", Severity.ERROR, "The gain is 5.5.", "Choose another.");
        private final Reporter reporter;
        private final List<Double> seen = new ArrayList<>();

        GainCheck(Context context) {
            reporter = context.reporter();
        }

        @Override
        public List<Rule> rules() {
            return List.of(GAIN);
        }

        @Override
        public void watch(Watch watch) {
            watch.atoms(RealAtom.class, (record, real) -> {
                seen.add(real.value());
                if (real.value() == 5.5) {
                    reporter.report(record, GAIN, null, "the gain is 5.5");
                }
            });
        }
    }

    @Test
    void aNewRuleSeesEveryMessage() {
        Dispatcher dispatcher = checkGains(GainCheck::new, 0.5f, 5.5f, 9.5f, 0.5f);

        assertThat(dispatcher.findings().list())
                .singleElement()
                .returns("gain", found -> found.rule().id())
                .returns(1L, Finding::record);
        assertThat(dispatcher.check(GainCheck.class).seen).containsExactly(0.5, 5.5, 9.5, 0.5);
    }

    @Test
    void aRuleIsSparedOnlyWhatItHasDeclared() {
        Ignored belowFive = new Ignored.AllValues() {
            @Override
            public Leeway leeway(Value value) {
                return new Leeway.Range(false, 0, 5);
            }
        };
        Dispatcher dispatcher = checkGains(
                context -> new GainCheck(context) {
                    @Override
                    public Ignored ignored() {
                        return belowFive;
                    }
                },
                0.5f,
                1.5f,
                5.5f,
                9.5f,
                5.5f,
                2.5f);

        assertThat(dispatcher.findings().list()).singleElement().returns(2L, Finding::count);
        assertThat(dispatcher.check(GainCheck.class).seen).containsExactly(0.5, 5.5, 9.5, 5.5);
    }

    private static Dispatcher checkGains(Function<Context, Check> check, float... gains) {
        Script script = new Script();
        for (float gain : gains) {
            script.run(1).port(Script.IN, script.set("urn:level", script.build.ofFloat(gain)));
        }
        List<Function<Context, Check>> checks = new ArrayList<>(Checks.ALL);
        checks.add(check);
        return script.tell(new Dispatcher(script.catalog, checks, true));
    }

    private static List<String> findings(Script script, boolean screens) {
        return script.tell(new Dispatcher(script.catalog, Checks.ALL, screens)).findings().list().stream()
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
        return switch (random.nextInt(10)) {
            case 0 -> build.midi(0x90, 60 + random.nextInt(3), 100);
            case 1 -> build.midi(0x80, 60 + random.nextInt(3), 0);
            case 2 -> random.nextBoolean() ? build.midi(0xF8) : build.midi(0xC1, random.nextInt(128));
            case 3 -> script.set("urn:level", build.ofFloat(random.nextFloat() * 3e38f));
            case 4 -> script.set("urn:count", build.ofInt(random.nextInt()));
            case 5 -> script.set("urn:where", position(build, random));
            case 6 -> script.set("urn:name", build.string("ab:/".substring(0, 1 + random.nextInt(3)) + "c"));
            case 7 -> script.set("urn:file", build.path("/a" + random.nextInt(10)));
            case 8 -> build.tuple(build.ofInt(random.nextInt()), build.midi(0xF0, 1, 2, 0xF7));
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
