package org.atomscope.capture.runner;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.ledger.RecordedBlobs;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;

/** The messages of the built-in traffic. All are well-formed, so that every finding is the plugin's own. */
final class TestMessages {
    private static final String OWN = "urn:atomscope:test:";
    private static final int BEATS_PER_BAR = 4;
    private static final int WAVE_FRAMES = 4800;

    private final AtomBuilder atoms = new AtomBuilder(Dialect.CURRENT, UriMap.shared());
    private final AtomBuilder draft = new AtomBuilder(Dialect.DRAFT, UriMap.shared());
    private final Path sound;
    private final Path missing;

    /** Takes the paths of a sound file, and of a file that does not exist. */
    TestMessages(Path sound, Path missing) {
        this.sound = sound;
        this.missing = missing;
    }

    /** A tenth of a second of a tone, as a 16-bit mono WAVE file. */
    static byte[] wave() {
        ByteWriter samples = new ByteWriter();
        for (int i = 0; i < WAVE_FRAMES; i++) {
            samples.u16((int) (8000 * Math.sin(2 * Math.PI * 440 * i / Run.DEFAULT_RATE)));
        }
        ByteWriter format = new ByteWriter().u16(1).u16(1).i32(Run.DEFAULT_RATE);
        format.i32(2 * Run.DEFAULT_RATE).u16(2).u16(16);
        ByteWriter body = new ByteWriter().raw(ascii("WAVEfmt ")).bytes(format.toBytes());
        body.raw(ascii("data")).bytes(samples.toBytes());
        return new ByteWriter().raw(ascii("RIFF")).bytes(body.toBytes()).toArray();
    }

    private static Bytes ascii(String text) {
        return Bytes.wrap(text.getBytes(StandardCharsets.US_ASCII));
    }

    Atom midi(int... message) {
        return atoms.midi(message);
    }

    /** A message of this length under the ID that is set aside for non-commercial use. */
    Atom sysEx(int length) {
        int[] message = new int[length];
        Arrays.setAll(message, i -> i & 0x7F);
        message[0] = 0xF0;
        message[1] = 0x7D;
        message[length - 1] = 0xF7;
        return atoms.midi(message);
    }

    /** With the keys and types that jalv sends. */
    Atom position(long frame, float speed, float tempo) {
        double beats = frame * (double) tempo / 60 / Run.DEFAULT_RATE;
        return atoms.object(
                Lv2.TIME_POSITION,
                atoms.property(Lv2.TIME + "frame", atoms.ofLong(frame)),
                atoms.property(Lv2.TIME + "speed", atoms.ofFloat(speed)),
                atoms.property(Lv2.TIME + "barBeat", atoms.ofFloat((float) (beats % BEATS_PER_BAR))),
                atoms.property(Lv2.TIME + "bar", atoms.ofLong((long) (beats / BEATS_PER_BAR))),
                atoms.property(Lv2.TIME + "beatUnit", atoms.ofInt(4)),
                atoms.property(Lv2.TIME + "beatsPerBar", atoms.ofFloat(BEATS_PER_BAR)),
                atoms.property(Lv2.TIME + "beatsPerMinute", atoms.ofFloat(tempo)));
    }

    Atom getAll() {
        return atoms.object(Lv2.PATCH_GET);
    }

    Atom get(Parameter parameter) {
        return atoms.object(Lv2.PATCH_GET, atoms.property(Lv2.PATCH_PROPERTY, atoms.urid(parameter.uri())));
    }

    /** A patch:Set for each value to try, the most ordinary last. None for a type of which no value is known. */
    List<Atom> sets(Parameter parameter) {
        return values(parameter.type(), parameter.range()).stream()
                .map(value -> atoms.object(
                        Lv2.PATCH_SET,
                        atoms.property(Lv2.PATCH_PROPERTY, atoms.urid(parameter.uri())),
                        atoms.property(Lv2.PATCH_VALUE, value)))
                .toList();
    }

    /** Values of a type of either dialect. */
    List<Atom> values(String type, ValueRange range) {
        AtomType current = AtomType.of(Dialect.CURRENT, type);
        return switch (current == AtomType.UNKNOWN ? AtomType.of(Dialect.DRAFT, type) : current) {
            case INT -> numbers(range, number -> atoms.ofInt((int) number));
            case LONG -> numbers(range, number -> atoms.ofLong((long) number));
            case FLOAT -> numbers(range, number -> atoms.ofFloat((float) number));
            case DOUBLE -> numbers(range, atoms::ofDouble);
            case BOOL -> List.of(atoms.ofBool(true), atoms.ofBool(false));
            case STRING -> List.of(atoms.string(""), atoms.string("Gr\u00fc\u00dfe"));
            case LITERAL -> List.of(atoms.literal("text", null, null));
            case URID -> List.of(atoms.urid(OWN + "value"));
            case URI -> List.of(atoms.uri(OWN + "value"));
            case PATH -> List.of(atoms.path(missing.toString()), atoms.path(sound.toString()));
            case BANG -> List.of(draft.bang());
            case BYTE -> List.of(draft.ofByte(1));
            default -> List.of();
        };
    }

    private static List<Atom> numbers(ValueRange range, DoubleFunction<Atom> atom) {
        double[] given = DoubleStream.of(range.minimum(), range.maximum(), range.defaultValue())
                .filter(Double::isFinite)
                .toArray();
        return DoubleStream.of(given.length > 0 ? given : new double[] {0, 1})
                .mapToObj(atom)
                .toList();
    }

    /** What no plugin knows, and every plugin must pass over. */
    List<Atom> unknown() {
        return List.of(
                atoms.raw(OWN + "Unknown", Bytes.of(1, 2, 3, 4, 5)),
                atoms.raw(OWN + "Empty", Bytes.EMPTY),
                atoms.object(OWN + "Thing", atoms.property(OWN + "key", atoms.ofInt(1))));
    }

    RecordedBlobs.Content blob() {
        return new RecordedBlobs.Content(OWN + "Blob", 64, Bytes.EMPTY);
    }
}
