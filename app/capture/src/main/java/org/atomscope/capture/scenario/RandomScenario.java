package org.atomscope.capture.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.atomscope.capture.script.Conditions;
import org.atomscope.capture.script.HostStep;
import org.atomscope.model.atom.Atom;

/** A seeded mixture of what the other scenarios do, under random conditions. */
final class RandomScenario implements Scenario {
    private static final int MOVES = 60;

    private final long seed;

    RandomScenario(long seed) {
        this.seed = seed;
    }

    @Override
    public String name() {
        return "random";
    }

    @Override
    public void write(ScriptWriter script) {
        // Neighbouring seeds would otherwise begin with the same choices.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Conditions conditions = conditions(script, random);
        int instance = script.start(conditions);
        script.add(new HostStep.Save(instance, "saved"));
        List<Runnable> moves = moves(script, conditions, instance, random);
        for (int i = 0; i < MOVES; i++) {
            pick(moves, random).run();
            int frames = SizesScenario.BLOCKS[random.nextInt(SizesScenario.BLOCKS.length)];
            script.run(Math.max(conditions.minBlock(), Math.min(conditions.maxBlock(), frames)));
            script.tick();
        }
    }

    private static Conditions conditions(ScriptWriter script, Random random) {
        TestSetup setup = script.setup();
        int longest = 32 << random.nextInt(9);
        Conditions conditions = (random.nextInt(4) == 0 ? script.withoutDefaultState() : script.usual())
                .withRate(SizesScenario.RATES[random.nextInt(SizesScenario.RATES.length)])
                .withBlocks(setup.hasFixedBlock() ? longest : 0, longest)
                .withInPlace(random.nextBoolean());
        if (random.nextInt(4) == 0 && !setup.sendsNotes()) {
            conditions = conditions.withCapacities(TightScenario.capacities(setup, 1024));
        }
        if (random.nextInt(4) == 0) {
            conditions = conditions.withWithheld(BareScenario.UNCOMMON);
        }
        return random.nextInt(4) == 0
                ? conditions.withUnconnected(BareScenario.optionalPorts(setup.plugin()))
                : conditions;
    }

    private static List<Runnable> moves(ScriptWriter script, Conditions conditions, int instance, Random random) {
        TestSetup setup = script.setup();
        List<Atom> odd = MessagesScenario.oddMessages(setup);
        List<Runnable> moves = new ArrayList<>(List.of(
                script::chord,
                script::releaseNotes,
                () -> TestTraffic.busy(script, random, 8),
                () -> script.position(random.nextDouble() * 100, random.nextInt(2), 30 + random.nextInt(270)),
                () -> script.signal(pick(AudioScenario.SIGNALS, random)),
                () -> script.workerDelay(random.nextInt(3), random.nextInt(4)),
                () -> script.send(pick(odd, random)),
                () -> script.send(TestMessages.getAll()),
                () -> InstancesScenario.reactivate(script),
                () -> secondInstance(script, conditions),
                () -> script.add(new HostStep.Save(instance, "saved")),
                () -> withNotesEnded(
                        script,
                        () -> script.add(new HostStep.RestoreSaved(
                                instance, "saved", random.nextBoolean(), random.nextInt(8) - 1))),
                () -> withNotesEnded(
                        script,
                        () -> TestTraffic.randomControls(script, random, random.nextDouble(), random.nextDouble()))));
        if (!setup.writable().isEmpty()) {
            moves.add(() -> TestTraffic.changeProperties(script));
            moves.add(() -> MessagesScenario.oddValues(script, pick(setup.writable(), random)));
        }
        for (int i = 0; i < 4 && !setup.fileProperties().isEmpty(); i++) {
            moves.add(() -> script.load(
                    pick(setup.fileProperties(), random),
                    pick(random.nextInt(4) == 0 ? TestFile.BAD : TestFile.GOOD, random)
                            .path()));
        }
        if (!setup.presets().isEmpty()) {
            moves.add(() -> withNotesEnded(
                    script, () -> script.add(new HostStep.RestorePreset(instance, pick(setup.presets(), random)))));
        }
        return moves;
    }

    private static void secondInstance(ScriptWriter script, Conditions conditions) {
        script.fallSilent();
        int other = script.make(conditions);
        script.rest(1);
        script.cleanUp(other);
    }

    /** A setting may change which key a plugin sends for a key, and then no Note Off could match. */
    private static void withNotesEnded(ScriptWriter script, Runnable change) {
        if (script.setup().sendsNotes()) {
            script.releaseNotes();
            script.tick();
        }
        change.run();
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
