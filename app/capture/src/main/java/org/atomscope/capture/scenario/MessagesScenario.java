package org.atomscope.capture.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.script.Audio;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Property;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.uri.Lv2;

/** Well-formed atoms that a plugin may not expect. Each has a cycle of its own, so a finding can name it. */
final class MessagesScenario implements Scenario {
    private static final AtomBuilder ATOMS = TestMessages.ATOMS;

    /** Properties of one type share their code, so only so many of each get every wrong value. */
    private static final int PER_TYPE = 6;

    private static final int FLOOD = 200;

    @Override
    public String name() {
        return "messages";
    }

    @Override
    public boolean applies(TestSetup setup) {
        return !setup.messagePorts(Direction.IN).isEmpty();
    }

    @Override
    public void write(ScriptWriter script) {
        script.start(script.usual());
        script.signal(Audio.SINE);
        script.chord();
        script.rest(1);
        oddMessages(script.setup()).forEach(message -> {
            script.send(message);
            script.tick();
        });
        if (!script.setup().writable().isEmpty()) {
            script.start(script.usual());
            script.signal(Audio.SINE);
        }
        Map<String, Integer> tried = new HashMap<>();
        for (Parameter parameter : script.setup().writable()) {
            if (tried.merge(parameter.type(), 1, Integer::sum) <= PER_TYPE) {
                oddValues(script, parameter);
            }
        }

        script.start(script.usual());
        oddMidi(script);
        floods(script);

        // An instance of its own, since any later Note Off would hide a note that was left on.
        script.start(script.usual());
        script.chord();
        script.rest(ScriptWriter.REST);
        script.allNotesOff();
        script.rest(ScriptWriter.REST);
    }

    /** Messages that lack a part, or name what the plugin does not have. */
    static List<Atom> oddMessages(TestSetup setup) {
        Property value = ATOMS.property(Lv2.PATCH_VALUE, ATOMS.ofFloat(0.5f));
        Property subject =
                ATOMS.property(Lv2.PATCH_SUBJECT, ATOMS.urid(setup.plugin().uri()));
        Property numberAsKey = ATOMS.property(Lv2.PATCH_PROPERTY, ATOMS.ofFloat(0.5f));
        Property textAsKey = ATOMS.property(Lv2.PATCH_PROPERTY, ATOMS.string("gain"));
        Atom nothing = ATOMS.object(null);
        Atom some = ATOMS.object(null, null, someValues(setup));
        return List.of(
                ATOMS.object(Lv2.PATCH_SET),
                ATOMS.object(Lv2.PATCH_SET, value),
                ATOMS.object(Lv2.PATCH_SET, numberAsKey, value),
                ATOMS.object(Lv2.PATCH_SET, textAsKey, value),
                TestMessages.set(TestMessages.OWN + "key", ATOMS.ofFloat(0.5f)),
                TestMessages.get(TestMessages.OWN + "key"),
                ATOMS.object(Lv2.PATCH_GET, textAsKey),
                ATOMS.object(Lv2.PATCH_GET, subject, ATOMS.property(Lv2.PATCH_SEQUENCE_NUMBER, ATOMS.ofInt(1))),
                ATOMS.object(Lv2.PATCH_PUT),
                ATOMS.object(Lv2.PATCH_PUT, ATOMS.property(Lv2.PATCH_BODY, ATOMS.ofInt(1))),
                ATOMS.object(Lv2.PATCH_PUT, subject, ATOMS.property(Lv2.PATCH_BODY, nothing)),
                ATOMS.object(Lv2.PATCH_PUT, subject, ATOMS.property(Lv2.PATCH_BODY, some)),
                ATOMS.object(Lv2.PATCH_PATCH, subject),
                ATOMS.object(
                        Lv2.PATCH_PATCH,
                        subject,
                        ATOMS.property(Lv2.PATCH_REMOVE, nothing),
                        ATOMS.property(Lv2.PATCH_ADD, some)),
                nothing,
                // Every key of a Position is optional, and one before zero is a count-in.
                ATOMS.object(Lv2.TIME_POSITION),
                ATOMS.object(Lv2.TIME_POSITION, ATOMS.property(Lv2.TIME + "speed", ATOMS.ofFloat(1))),
                ATOMS.object(Lv2.TIME_POSITION, ATOMS.property(Lv2.TIME + "frame", ATOMS.ofLong(1000))),
                TestMessages.position(-30_000, setup.usual().rate(), 1, 120),
                TestMessages.position(0, setup.usual().rate(), 0, 120));
    }

    private static List<Property> someValues(TestSetup setup) {
        List<Property> values = new ArrayList<>();
        for (Parameter parameter : setup.writable()) {
            Atom value = TestValues.changed(parameter);
            if (value != null && value.type() != AtomType.PATH && values.size() < PER_TYPE) {
                values.add(ATOMS.property(parameter.uri(), value));
            }
        }
        return values;
    }

    static void oddValues(ScriptWriter script, Parameter parameter) {
        script.send(ATOMS.object(Lv2.PATCH_SET, TestMessages.property(parameter.uri())));
        script.tick();
        for (List<Atom> values : List.of(TestValues.wrongTypes(parameter), TestValues.outOfRange(parameter))) {
            for (Atom value : values) {
                script.set(parameter, value);
                script.chord();
                script.tick();
                script.tick();
            }
        }
        // What comes next is not to be blamed on the last of them.
        TestValues.valid(parameter.type(), parameter.range()).stream()
                .reduce((first, last) -> last)
                .ifPresent(value -> script.set(parameter, value));
        script.settle();
    }

    /** The ends of every range, a Note Off for a key that is up, and each system message. */
    static void oddMidi(ScriptWriter script) {
        int[][] messages = {
            {0x80, 0, 0},
            {0x8F, 127, 127},
            {0xAF, 127, 127},
            {0xCF, 127},
            {0xC0, 127},
            {0xC0, 0},
            {0xDF, 127},
            {0xF1, 0x7F},
            {0xF2, 0x7F, 0x7F},
            {0xF3, 127},
            {0xF6},
            {0xFA},
            {0xFB},
            {0xFC},
            {0xF0, 0x7D, 0xF7}
        };
        for (int[] message : messages) {
            script.send(TestMessages.midi(message));
            script.tick();
        }
        for (int value : new int[] {127, 0}) {
            for (int controller = 0; controller < 120; controller++) {
                script.send(TestMessages.midi(0xB0, controller, value));
            }
            script.chord();
            script.rest(1);
        }
        script.send(TestMessages.sysEx(2000));
        script.rest(1);
    }

    static void floods(ScriptWriter script) {
        TestTraffic.noteFlood(script, 3);
        TestTraffic.repeat(script, FLOOD, TestMessages.getAll());
        for (Parameter parameter :
                script.setup().writable().stream().limit(PER_TYPE).toList()) {
            Atom value = TestValues.changed(parameter);
            // A file takes long to load, and a host's queue for the worker is short.
            for (int i = 0; value != null && i < (value.type() == AtomType.PATH ? 12 : FLOOD); i++) {
                script.set(parameter, value);
            }
            script.settle();
        }
    }
}
