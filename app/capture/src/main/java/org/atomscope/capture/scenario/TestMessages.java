package org.atomscope.capture.scenario;

import java.util.Arrays;
import java.util.List;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Property;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;

/** The messages that scenarios send. All are well-formed atoms. */
final class TestMessages {
    static final String OWN = "urn:atomscope:test:";
    static final AtomBuilder ATOMS = new AtomBuilder(Dialect.CURRENT, UriMap.shared());

    private static final int BEATS_PER_BAR = 4;

    private TestMessages() {}

    static Atom midi(int... message) {
        return ATOMS.midi(message);
    }

    /** A message of this length under the ID that is set aside for non-commercial use. */
    static Atom sysEx(int length) {
        int[] message = new int[length];
        Arrays.setAll(message, i -> i & 0x7F);
        message[0] = 0xF0;
        message[1] = 0x7D;
        message[length - 1] = 0xF7;
        return midi(message);
    }

    /** With the keys and types that jalv sends. */
    static Atom position(long frame, double rate, float speed, float tempo) {
        double beats = frame * (double) tempo / 60 / rate;
        double bar = Math.floor(beats / BEATS_PER_BAR);
        return ATOMS.object(
                Lv2.TIME_POSITION,
                ATOMS.property(Lv2.TIME + "frame", ATOMS.ofLong(frame)),
                ATOMS.property(Lv2.TIME + "speed", ATOMS.ofFloat(speed)),
                ATOMS.property(Lv2.TIME + "barBeat", ATOMS.ofFloat((float) (beats - bar * BEATS_PER_BAR))),
                ATOMS.property(Lv2.TIME + "bar", ATOMS.ofLong((long) bar)),
                ATOMS.property(Lv2.TIME + "beatUnit", ATOMS.ofInt(4)),
                ATOMS.property(Lv2.TIME + "beatsPerBar", ATOMS.ofFloat(BEATS_PER_BAR)),
                ATOMS.property(Lv2.TIME + "beatsPerMinute", ATOMS.ofFloat(tempo)));
    }

    static Atom getAll() {
        return ATOMS.object(Lv2.PATCH_GET);
    }

    static Atom get(String property) {
        return ATOMS.object(Lv2.PATCH_GET, property(property));
    }

    static Atom set(String property, Atom value) {
        return ATOMS.object(Lv2.PATCH_SET, property(property), ATOMS.property(Lv2.PATCH_VALUE, value));
    }

    static Property property(String uri) {
        return ATOMS.property(Lv2.PATCH_PROPERTY, ATOMS.urid(uri));
    }

    /** What no plugin knows, and every plugin must pass over. */
    static List<Atom> unknown() {
        return List.of(
                ATOMS.raw(OWN + "Unknown", Bytes.of(1, 2, 3, 4, 5)),
                ATOMS.raw(OWN + "Empty", Bytes.EMPTY),
                ATOMS.object(OWN + "Thing", ATOMS.property(OWN + "key", ATOMS.ofInt(1))));
    }
}
