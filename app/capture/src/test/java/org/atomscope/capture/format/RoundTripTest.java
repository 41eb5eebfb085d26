package org.atomscope.capture.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.capture.format.writing.Output;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoundTripTest {
    @Property(tries = 2500, seed = "1")
    void anyAtomSurvivesJsonAndTurtleToTheByte(
            @ForAll Random random, @ForAll Dialect dialect, @ForAll boolean damaged) {
        AtomBuilder builder = new AtomBuilder(dialect, random.nextBoolean() ? UriMap.shared() : UriMap.distinct());
        RandomAtoms atoms = new RandomAtoms(random, builder, false);
        Atom atom = damaged ? atoms.damage(atoms.any(3)) : atoms.any(3);

        String json = AtomNotation.json(atom);
        String turtle = AtomNotation.turtle(atom);

        assertThat(AtomNotation.parseJson(json, builder).bytes()).as(json).isEqualTo(atom.bytes());
        assertThat(AtomNotation.parseTurtle(turtle, builder).bytes()).as(turtle).isEqualTo(atom.bytes());
        assertThat((json + turtle.replaceAll("[\n\t]", "")).chars())
                .noneMatch(c -> Output.isActive((char) c.intValue()));
    }

    @Property(tries = 600, seed = "2")
    void idsFollowTheirUrisIntoAnotherMap(@ForAll Random random, @ForAll Dialect dialect) {
        AtomBuilder here = new AtomBuilder(dialect, UriMap.shared());
        RandomAtoms atoms = new RandomAtoms(random, here, false);
        Atom atom = atoms.damage(here.tuple(atoms.any(2), atoms.any(2)));
        UriMap other = UriMap.shared();
        here.decoder().uris().entries(null).forEach((id, uri) -> other.put(null, id + 30_000, uri));
        AtomBuilder there = new AtomBuilder(dialect, other);

        for (Atom moved : List.of(
                AtomNotation.parseJson(AtomNotation.json(atom), there),
                AtomNotation.parseTurtle(AtomNotation.turtle(atom), there))) {
            assertThat(AtomNotation.parseJson(AtomNotation.json(moved), here).bytes())
                    .isEqualTo(atom.bytes());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"JSONL", "TURTLE"})
    void aFileOfAnyAtomsReadsBackTheSame(FileFormat format) throws IOException {
        Random random = new Random(3);
        StringBuilder lines = new StringBuilder();
        for (int i = 0; i < 400; i++) {
            AtomBuilder builder = new AtomBuilder(Dialect.values()[i / 7 % 2], UriMap.shared());
            RandomAtoms atoms = new RandomAtoms(random, builder, false);
            Atom atom = i % 3 == 0 ? atoms.damage(atoms.any(2)) : atoms.any(2);
            lines.append(
                    "{\"cycle\":" + i / 5 + ",\"frame\":" + i % 5 + ",\"atom\":" + AtomNotation.json(atom) + "}\n");
        }
        Imported first = Imported.text(lines.toString());

        Imported second = Imported.bytes(Imported.export(lines.toString(), format), ImportOptions.DEFAULT);

        assertThat(first.records().stream().filter(record -> record.kind() == RecordKind.EVENT))
                .hasSize(400);
        assertThat(second.records()).hasSameSizeAs(first.records());
        AtomBuilder common = new AtomBuilder(Dialect.CURRENT, UriMap.shared());
        for (int i = 0; i < first.records().size(); i++) {
            assertThat(Summaries.when(second.records().get(i)))
                    .isEqualTo(Summaries.when(first.records().get(i)));
            assertThat(inMap(second.records().get(i).atom(), common))
                    .isEqualTo(inMap(first.records().get(i).atom(), common));
        }
    }

    @Property(tries = 20_000, seed = "4")
    void numbersAreSpelledExactly(@ForAll Random random) {
        double value = random.nextInt(2_000_000) / Math.pow(10, random.nextInt(12));
        float single = random.nextBoolean() ? (float) value : random.nextFloat() * 1000;

        assertThat(Double.parseDouble(Output.textOf(out -> out.number(-value)))).isEqualTo(-value);
        assertThat(Float.parseFloat(Output.textOf(out -> out.number(single)))).isEqualTo(single);
    }

    @Test
    void theDeepestAtomThatDecodesSurvivesAndSoDoesADeeperOne() {
        AtomBuilder builder = new AtomBuilder(Dialect.CURRENT, UriMap.shared());
        Atom atom = builder.ofInt(1);
        for (int depth = 1; depth <= AtomDecoder.MAX_DEPTH + 3; depth++) {
            atom = builder.sequence(null, List.of(Event.atFrame(0, atom)));
            if (depth >= AtomDecoder.MAX_DEPTH) {
                assertThat(AtomNotation.parseJson(AtomNotation.json(atom), builder))
                        .isEqualTo(atom);
                assertThat(AtomNotation.parseTurtle(AtomNotation.turtle(atom), builder))
                        .isEqualTo(atom);
            }
        }
    }

    @Test
    void aHugeVectorIsWrittenAsBytes() {
        AtomBuilder builder = new AtomBuilder(Dialect.CURRENT, UriMap.shared());
        Atom atom = builder.vector(
                AtomType.VECTOR, Lv2.ATOM + "Float", 4, Bytes.wrap(new byte[4 * AtomDecoder.MAX_ATOMS + 4]));
        String json = AtomNotation.json(atom);

        assertThat(json.contains("values")).isFalse();
        assertThat(AtomNotation.parseJson(json, builder)).isEqualTo(atom);
        assertThat(AtomNotation.parseTurtle(AtomNotation.turtle(atom), builder)).isEqualTo(atom);
    }

    private static Bytes inMap(Atom atom, AtomBuilder common) {
        return atom == null
                ? Bytes.EMPTY
                : AtomNotation.parseJson(
                                AtomNotation.json(atom),
                                new AtomBuilder(atom.dialect(), common.decoder().uris()))
                        .bytes();
    }
}
