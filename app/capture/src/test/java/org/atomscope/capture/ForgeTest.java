package org.atomscope.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.SequenceAtom;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** LV2's own forge, compiled, is the reference for the current dialect. */
class ForgeTest {
    private static final UriMap URIS = UriMap.shared();
    private static final AtomBuilder BUILD = new AtomBuilder(Dialect.CURRENT, URIS);
    private static final Map<String, Bytes> FORGED = new HashMap<>();

    @BeforeAll
    static void forge() {
        for (String line :
                Processes.run(Project.fixture("forge")).expect(0).out().lines().toList()) {
            String[] words = line.split(" ");
            if (words[0].equals("uri")) {
                URIS.put(null, Integer.parseInt(words[1]), words[2]);
            } else {
                FORGED.put(words[1], Bytes.fromHex(words[2]));
            }
        }
    }

    static Stream<Arguments> atoms() {
        Atom inner = BUILD.object(null, BUILD.property("urn:gain", BUILD.ofFloat(0.5f)));
        List<Property> properties =
                List.of(BUILD.property("urn:inner", inner), BUILD.property("urn:on", BUILD.ofBool(false)));
        return Stream.of(
                Arguments.of("null", BUILD.nullAtom(), "null"),
                Arguments.of("int", BUILD.ofInt(-7), "Int -7"),
                Arguments.of("long", BUILD.ofLong(5_000_000_000L), "Long 5000000000"),
                Arguments.of("float", BUILD.ofFloat(0.1f), "Float 0.1"),
                Arguments.of("double", BUILD.ofDouble(-2.5e-300), "Double -2.5E-300"),
                Arguments.of("bool", BUILD.ofBool(true), "Bool true"),
                Arguments.of("urid", BUILD.urid("urn:x"), "URID urn:x"),
                Arguments.of("string", BUILD.string("café"), "String \"café\""),
                Arguments.of("uri", BUILD.uri("rel/x"), "URI \"rel/x\""),
                Arguments.of("path", BUILD.path("/a b.wav"), "Path \"/a b.wav\""),
                Arguments.of(
                        "literal", BUILD.literal("Hallo", null, "http://lexvo.org/id/iso639-3/deu"), "\"Hallo\"@deu"),
                Arguments.of("chunk", BUILD.chunk(Bytes.of(1, 2, 3)), "Chunk, 3 bytes: 01 02 03"),
                Arguments.of("unknown", BUILD.raw("urn:own", Bytes.of(0xAA, 0xBB)), "own, 2 bytes: AA BB"),
                Arguments.of(
                        "vector",
                        BUILD.vector(AtomType.FLOAT, List.of(BUILD.ofFloat(1), BUILD.ofFloat(2), BUILD.ofFloat(3))),
                        "Vector of 3 Float [1, 2, 3]"),
                Arguments.of("tuple", BUILD.tuple(BUILD.ofInt(1), BUILD.string("x")), "Tuple (1, \"x\")"),
                Arguments.of(
                        "object",
                        BUILD.object("urn:it", "urn:Class", properties),
                        "Class {inner = Object {gain = 0.5}, on = false}"),
                Arguments.of(
                        "frames",
                        BUILD.sequence(
                                null,
                                List.of(
                                        Event.atFrame(3, BUILD.midi(0x90, 60, 100)),
                                        Event.atFrame(200, BUILD.ofLong(9)))),
                        "Sequence of 2 events"),
                Arguments.of(
                        "beats",
                        BUILD.sequence(Lv2.UNITS_BEAT, List.of(Event.atBeat(1.5, BUILD.ofInt(1)))),
                        "Sequence of 1 event"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("atoms")
    void buildsTheForgesBytesAndReadsThemBack(String name, Atom built, String tree) {
        assertThat(Bytes.wrap(built.encode())).isEqualTo(FORGED.get(name));
        assertThat(Summaries.of(BUILD.decoder().decode(FORGED.get(name)))).isEqualTo(tree);
    }

    @Test
    void readsTimesInFramesAndInBeats() {
        SequenceAtom frames = (SequenceAtom) BUILD.decoder().decode(FORGED.get("frames"));
        SequenceAtom beats = (SequenceAtom) BUILD.decoder().decode(FORGED.get("beats"));

        assertThat(frames.events())
                .extracting(Event::frame, event -> Summaries.of(event.atom()))
                .containsExactly(tuple(3L, "Note on C4, velocity 100, channel 1"), tuple(200L, "Long 9"));
        assertThat(beats.events())
                .extracting(Event::timing, Event::beat)
                .containsExactly(tuple(Event.Timing.BEATS, 1.5));
    }
}
