package org.atomscope.capture.format;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.uri.Lv2;

/** Makes atoms of every type, with awkward values, and damages them. */
final class RandomAtoms {
    private static final List<String> PLAIN_URIS = List.of("urn:a:a", "urn:a:b", "urn:a:c", "urn:a:d", "urn:a:e");
    private static final List<String> ODD_URIS = List.of(
            Lv2.RDF_TYPE,
            Lv2.RDF + "value",
            Lv2.RDF + "nil",
            Lv2.RDF + "first",
            Lv2.RDF + "langString",
            Lv2.ATOM + "Tuple",
            Lv2.ATOM + "Sequence",
            Lv2.ATOM + "Reference",
            Lv2.ATOM + "Null",
            Lv2.ATOM + "Float32",
            Lv2.XSD + "int",
            Lv2.XSD + "string",
            Lv2.XSD + "base64Binary",
            Lv2.UNITS_BEAT,
            Lv2.BEAT_TIME,
            Lv2.PATCH_SET,
            "file:///a%20b",
            "no scheme",
            "atom:Int",
            "#12",
            "<urn:x>",
            "urn:é:\u001b[1m>",
            "urn:100%%",
            "urn:atomscope:turtle:type",
            "urn:atomscope:id:3",
            "urn:atomscope:blob",
            "http://lexvo.org/id/iso639-3/deu",
            "http://lexvo.org/id/iso639-1/de",
            "http://lexvo.org/id/term/de");
    private static final List<String> WORDS = List.of(
            "a",
            "/b c",
            "é",
            "\"",
            "\"\"\"",
            "\\",
            "\n",
            "\r",
            "\t",
            "\u001b[31m",
            "\u009b",
            "\u202e",
            "\ufeff",
            "😀",
            "%",
            "%41",
            "#",
            "<b>",
            " .");
    private static final double[] REALS = {
        0, -0.0, 0.1, 1 / 3.0, 1e-20, 1e30, Double.NaN, Double.NEGATIVE_INFINITY, Float.MIN_VALUE
    };

    private final Random random;
    private final AtomBuilder builder;
    private final boolean draft;
    /** Only what sratom can express. */
    private final boolean tame;

    RandomAtoms(Random random, AtomBuilder builder, boolean tame) {
        this.random = random;
        this.builder = builder;
        this.draft = builder.decoder().dialect() == Dialect.DRAFT;
        this.tame = tame;
    }

    /** Changes a few bytes, and now and then cuts the end off. */
    Atom damage(Atom atom) {
        byte[] bytes = atom.bytes().toArray();
        for (int i = random.nextInt(3); i >= 0; i--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(random.nextBoolean() ? 24 : 256);
        }
        int length = random.nextInt(6) == 0 ? random.nextInt(bytes.length) : bytes.length;
        return builder.decoder().decode(Bytes.wrap(bytes).slice(0, length));
    }

    Atom any(int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 7)) {
            case 0 -> scalar(random.nextInt(6));
            case 1 -> leaf();
            case 2 ->
                builder.tuple(
                        draft && random.nextBoolean() ? AtomType.MODEL : AtomType.TUPLE, several(() -> any(depth - 1)));
            case 3 -> vector();
            case 4 -> draft ? object(depth) : sequence(depth);
            case 5 -> tame ? leaf() : builder.propertyAtom(builder.property(uri(), any(depth - 1)));
            default -> object(depth);
        };
    }

    private Atom scalar(int kind) {
        return switch (kind) {
            case 0 -> builder.ofInt(random.nextInt());
            case 1 -> builder.ofLong(random.nextLong() >> random.nextInt(1, 64));
            case 2 ->
                builder.ofFloat(tame || random.nextBoolean() ? (float) real() : Float.intBitsToFloat(random.nextInt()));
            case 3 ->
                builder.ofDouble(tame || random.nextBoolean() ? real() : Double.longBitsToDouble(random.nextLong()));
            case 4 -> builder.ofBool(random.nextBoolean());
            default -> builder.urid(uri());
        };
    }

    private Atom leaf() {
        return switch (random.nextInt(tame ? 6 : 10)) {
            case 0 -> builder.string(text());
            case 1 -> builder.midi(0x90, random.nextInt(128), random.nextInt(128));
            case 2 ->
                draft
                        ? builder.ofByte(random.nextInt(256))
                        : builder.path(tame ? "/x/y" + text().replaceAll("\\p{Cntrl}", "") : text());
            case 3 -> draft ? builder.bang() : builder.chunk(bytes());
            case 4 -> builder.raw(uri(), bytes());
            case 5 ->
                random.nextBoolean()
                        ? builder.literal(text(), uri(), null)
                        : builder.literal(text(), null, "http://lexvo.org/id/iso639-3/deu");
            case 6 -> builder.nullAtom();
            case 7 -> builder.literal(text(), random.nextBoolean() ? uri() : null, random.nextBoolean() ? uri() : null);
            case 8 ->
                builder.raw(
                        Lv2.ATOM + "Float",
                        new ByteWriter().i32(0x7F80_0001 | random.nextInt()).toBytes());
            default -> draft ? builder.blankId(random.nextInt()) : builder.uri(text());
        };
    }

    private Atom vector() {
        int kind = random.nextInt(6);
        return builder.vector(scalar(kind).type(), several(() -> scalar(kind)));
    }

    private Atom sequence(int depth) {
        boolean beats = random.nextBoolean();
        List<Event> events = several(() -> beats
                ? Event.atBeat(random.nextInt(64) / 4.0, any(depth - 1))
                : Event.atFrame(random.nextInt(300), any(depth - 1)));
        String unit = beats ? Lv2.BEAT_TIME : null;
        if (tame) {
            return builder.sequence(events.isEmpty() ? null : unit, events);
        }
        return builder.sequence(random.nextBoolean() ? unit : beats ? Lv2.UNITS_BEAT : Lv2.UNITS_FRAME, events);
    }

    private Atom object(int depth) {
        if (tame) {
            // sratom sorts keys.
            List<org.atomscope.model.atom.Property> properties = PLAIN_URIS.stream()
                    .filter(key -> random.nextBoolean())
                    .map(key -> builder.property(key, any(depth - 1)))
                    .toList();
            return builder.object(null, uri(), properties);
        }
        List<AtomType> types = List.of(AtomType.BLANK, AtomType.RESOURCE, draft ? AtomType.BLANK : AtomType.OBJECT);
        return builder.object(
                types.get(random.nextInt(3)),
                random.nextBoolean() ? 0 : builder.id(uri()),
                random.nextBoolean() ? 0 : builder.id(uri()),
                several(() -> builder.property(uri(), any(depth - 1))));
    }

    private <T> List<T> several(Supplier<T> item) {
        return Stream.generate(item).limit(random.nextInt(4)).toList();
    }

    /** Small ones for sratom, since serd prints wrong decimals for a double in the hundreds. */
    private double real() {
        return tame || random.nextBoolean() ? random.nextInt(-200, 200) / 4.0 : REALS[random.nextInt(REALS.length)];
    }

    private String uri() {
        List<String> uris = tame || random.nextInt(3) == 0 ? PLAIN_URIS : ODD_URIS;
        return uris.get(random.nextInt(random.nextBoolean() ? 2 : uris.size()));
    }

    private String text() {
        return String.join("", several(() -> WORDS.get(random.nextInt(WORDS.size()))));
    }

    private Bytes bytes() {
        byte[] bytes = new byte[random.nextInt(tame ? 1 : 0, 14)];
        random.nextBytes(bytes);
        return Bytes.wrap(bytes);
    }
}
