package org.atomscope.capture.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.atomscope.capture.script.HostStep;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.ledger.RecordedBlobs;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;

/** What any host and player send: the transport, notes, controllers, valid values, and a save and restore. */
final class BasicScenario implements Scenario {
    private static final int REST = ScriptWriter.REST;
    private static final int[] ODD_BLOCKS = {1, 2, 3, 17, 64, 127, 255, 1};
    private static final int[] SCALE = {60, 62, 64, 65, 67, 69, 71, 72, 0, 127};
    private static final int[] CHORD = {48, 52, 55, 59};
    private static final int[][] CHANGES = {
        {0xB0, 1, 127}, {0xB0, 7, 100}, {0xB0, 10, 0}, {0xB0, 64, 127}, {0xE0, 0x7F, 0x7F}, {0xE0, 0, 0},
        {0xD0, 80}, {0xA0, 60, 80}, {0xE0, 0, 0x40}, {0xB0, 64, 0}, {0xB0, 10, 64}, {0xB0, 1, 0},
        {0xC0, 1}, {0xC0, 0}, {0xF8}, {0xFE}, {0xF0, 0x7E, 0x7F, 0x06, 0x01, 0xF7}
    };

    @Override
    public String name() {
        return "basic";
    }

    @Override
    public void write(ScriptWriter script) {
        int instance = script.start(script.usual());
        script.rest(REST);
        transport(script);
        notes(script);
        controllers(script);
        Random random = new Random(1);
        for (int part = 0; part < 3; part++) {
            script.position(part * 0.5, 1, part == 1 ? 200 : 120);
            TestTraffic.busy(script, random, 100);
        }
        properties(script);
        declaredTypes(script, instance);
        for (Atom atom : TestMessages.unknown()) {
            script.sendUnasked(atom);
            script.rest(1);
        }
        oddBlocks(script);
        script.add(new HostStep.Save(instance, "saved"));
        script.rest(REST);
        script.add(new HostStep.RestoreSaved(instance, "saved"));
        script.rest(48);
        script.chord();
        script.rest(2);
    }

    /** Stopped, rolling, at another tempo, moved on, moved back, stopped and rolling again. */
    private static void transport(ScriptWriter script) {
        double rest = REST * script.block() / script.usual().rate();
        double[][] positions = {
            {0, 0, 120}, {0, 1, 120}, {rest, 1, 90}, {60, 1, 90}, {1, 1, 180}, {1 + rest, 0, 180}, {0, 1, 120}
        };
        for (double[] position : positions) {
            script.position(position[0], (float) position[1], (float) position[2]);
            script.rest(REST);
        }
    }

    private static void notes(ScriptWriter script) {
        for (int i = 0; i < SCALE.length; i++) {
            script.noteOn(i * 25, 0, SCALE[i], 1 + i * 14);
            script.restAtRealPace(i < 2 ? 2 : 0);
            script.rest(2);
            script.noteOff(255, 0, SCALE[i]);
            script.rest(1);
        }
        for (int channel : new int[] {0, 9, 15}) {
            Arrays.stream(CHORD).forEach(key -> script.noteOn(10, channel, key, 100));
            script.rest(REST);
            Arrays.stream(CHORD).forEach(key -> script.noteOff(key, channel, key));
            script.rest(1);
        }
        for (int i = 0; i < CHORD.length; i++) {
            script.noteOn(40 * i, 0, CHORD[i], 90);
            script.noteOff(40 * i + 20, 0, CHORD[i]);
        }
        script.rest(REST);
    }

    private static void controllers(ScriptWriter script) {
        script.noteOn(0, 0, 60, 100);
        script.restAtRealPace(REST);
        for (int[] change : CHANGES) {
            script.send(100, TestMessages.midi(change));
            script.rest(1);
        }
        script.send(TestMessages.sysEx(300));
        script.noteOff(200, 0, 60);
        script.rest(REST);
    }

    private static void properties(ScriptWriter script) {
        script.send(TestMessages.getAll());
        script.rest(REST);
        for (Parameter parameter : script.setup().plugin().parameters()) {
            if (parameter.has(Parameter.WRITABLE)) {
                for (Atom value : TestValues.valid(parameter.type(), parameter.range())) {
                    script.set(parameter, value);
                    script.rest(2);
                }
            }
            script.send(64, TestMessages.get(parameter.uri()));
            script.rest(1);
        }
        script.rest(REST);
    }

    /** Plain values for the ports that ask for them, and blobs for a plugin that knows References. */
    private static void declaredTypes(ScriptWriter script, int instance) {
        List<Port> inputs = script.setup().messagePorts(Direction.IN);
        inputs.stream()
                .flatMap(port -> Stream.concat(port.supports().stream(), port.bufferTypes().stream()))
                .distinct()
                .flatMap(type -> TestValues.valid(type, ValueRange.NONE).stream())
                .forEach(value -> {
                    script.send(value);
                    script.rest(1);
                });
        RecordedBlobs.Content blob = new RecordedBlobs.Content(TestMessages.OWN + "Blob", 64, Bytes.EMPTY);
        Event start = Event.atFrame(0, TestMessages.getAll());
        for (int i = 0; i < 3; i++) {
            inputs.stream()
                    .filter(port -> takesReferences(script.setup().plugin(), port))
                    .forEach(port -> script.add(new HostStep.SendBlob(instance, port.symbol(), start, blob, 0)));
            script.rest(2);
        }
    }

    private static boolean takesReferences(PluginDescription plugin, Port port) {
        String feature = port.type() == Port.Type.EVENT ? UriMap.EVENT_CONTEXT : Lv2.ATOM + "blobSupport";
        return port.type().dialect() == Dialect.DRAFT
                && Stream.concat(plugin.requiredFeatures().stream(), plugin.optionalFeatures().stream())
                        .anyMatch(feature::equalsIgnoreCase);
    }

    private static void oddBlocks(ScriptWriter script) {
        for (int i = 0; !script.setup().hasFixedBlock() && i < ODD_BLOCKS.length; i++) {
            if (i % 2 == 0) {
                script.noteOn(255, 0, 64, 100);
            } else {
                script.noteOff(255, 0, 64);
            }
            script.run(Math.min(ODD_BLOCKS[i], script.block()));
        }
    }
}
