package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atomscope.cli.DraftRuns.DRAFT;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.PropertyAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.uri.Prefixes;
import org.atomscope.model.uri.UriMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every draft type, as a C plugin writes it from the header's structs. */
class DraftTypesTest {
    private static final String EG = "http://example.org/";
    private static final String BLANK = "BLANK 7 {name: STRING odd one, flag: BYTE 1}";
    private static final String RESOURCE = "RESOURCE thing in graph {inner: " + BLANK + ", gain: DOUBLE 0.25}";
    private static final List<String> TREES = List.of(
            "BANG",
            "BYTE 200",
            "INT -7",
            "LONG 5000000000",
            "BOOL true",
            "FLOAT 0.5",
            "DOUBLE -2.75",
            "URID thing",
            "BLANK_ID 7",
            "STRING grün",
            "LITERAL Hello@en",
            "VECTOR [FLOAT 1.0, FLOAT 2.0, FLOAT 3.0]",
            "TUPLE [BYTE 9, LONG -1]",
            "PROPERTY answer: INT 42",
            BLANK,
            RESOURCE,
            "MODEL [" + BLANK + ", " + RESOURCE + "]");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"message, false", "message, true", "event, false", "event, true"})
    void theyDecodeToTheirTreesAndTheBuilderMakesTheSameBytes(String port, boolean distinct) throws IOException {
        String plugin = DRAFT + port + "-types";
        Path file = distinct ? DraftRuns.run(folder, plugin, "--distinct-contexts") : DraftRuns.run(folder, plugin);

        try (Capture capture = Capture.open(file)) {
            List<Atom> written = capture.records(0, Integer.MAX_VALUE).stream()
                    .filter(record -> record.kind() == RecordKind.EVENT)
                    .map(CaptureRecord::atom)
                    .toList();
            UriMap uris = capture.catalog().instance(1).space().uris();

            assertThat(written.stream().map(DraftTypesTest::tree)).isEqualTo(TREES);
            assertThat(written.stream().map(Atom::bytes))
                    .isEqualTo(build(new AtomBuilder(Dialect.DRAFT, uris)).stream()
                            .map(Atom::bytes)
                            .toList());
            assertThat(written.get(0).typeId() != uris.find(null, written.get(0).typeUri()))
                    .isEqualTo(distinct);
        }
        assertThat(DraftRuns.verdicts(file)).isEmpty();
    }

    @Test
    void distinctContextsExposeAPluginThatMixesThemUp() throws IOException {
        String plugin = DRAFT + "wrong-context";

        assertThat(DraftRuns.verdicts(DraftRuns.run(folder, plugin))).isEmpty();
        assertThat(DraftRuns.verdicts(DraftRuns.run(folder, plugin, "--distinct-contexts")))
                .containsExactly("id-unmapped 1");
    }

    private static List<Atom> build(AtomBuilder b) {
        Atom blank = b.object(
                AtomType.BLANK,
                7,
                0,
                List.of(b.property(EG + "name", b.string("odd one")), b.property(EG + "flag", b.ofByte(1))));
        Atom resource = b.object(
                AtomType.RESOURCE,
                b.id(EG + "thing"),
                b.id(EG + "graph"),
                List.of(b.property(EG + "inner", blank), b.property(EG + "gain", b.ofDouble(0.25))));
        return List.of(
                b.bang(),
                b.ofByte(200),
                b.ofInt(-7),
                b.ofLong(5_000_000_000L),
                b.ofBool(true),
                b.ofFloat(0.5f),
                b.ofDouble(-2.75),
                b.urid(EG + "thing"),
                b.blankId(7),
                b.string("grün"),
                b.literal("Hello", null, "http://lexvo.org/id/term/en"),
                b.vector(AtomType.FLOAT, List.of(b.ofFloat(1), b.ofFloat(2), b.ofFloat(3))),
                b.tuple(b.ofByte(9), b.ofLong(-1)),
                b.propertyAtom(b.property(EG + "answer", b.ofInt(42))),
                blank,
                resource,
                b.tuple(AtomType.MODEL, List.of(blank, resource)));
    }

    private static String tree(Atom atom) {
        return (atom.type() + " " + content(atom)).strip();
    }

    private static Object content(Atom atom) {
        if (atom instanceof IntegerAtom integer) {
            return integer.value();
        } else if (atom instanceof RealAtom real) {
            return real.value();
        } else if (atom instanceof BoolAtom bool) {
            return bool.value();
        } else if (atom instanceof UridAtom urid) {
            return Prefixes.localName(urid.uri());
        } else if (atom instanceof TextAtom text) {
            return text.text();
        } else if (atom instanceof LiteralAtom literal) {
            return literal.text() + "@" + Prefixes.localName(literal.lang());
        } else if (atom instanceof PropertyAtom property) {
            return member(property.property());
        } else if (atom instanceof ObjectAtom object) {
            String name = object.uri() == null
                    ? "" + object.id()
                    : Prefixes.localName(object.uri()) + " in "
                            + Prefixes.localName(atom.decoder().uris().unmap(object.contextId()));
            return object.properties().stream()
                    .map(DraftTypesTest::member)
                    .collect(Collectors.joining(", ", name + " {", "}"));
        }
        List<Atom> children = atom instanceof VectorAtom vector ? vector.elements() : atom.children();
        return children.isEmpty()
                ? ""
                : children.stream().map(DraftTypesTest::tree).toList();
    }

    private static String member(Property property) {
        return Prefixes.localName(property.key()) + ": " + tree(property.value());
    }
}
