package org.atomscope.capture.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.uri.UriMap;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Our Turtle against libsratom itself, for the atoms that it can express. */
class SratomTest {
    @TempDir
    Path folder;

    private final AtomBuilder builder = new AtomBuilder(Dialect.CURRENT, UriMap.shared());

    @Test
    void sratomReadsOurTurtleToTheSameAtoms() throws IOException {
        List<Atom> atoms = new ArrayList<>(atoms());
        atoms.addAll(List.of(
                builder.ofFloat(1e-9f), builder.ofFloat(0.012345679f), builder.ofDouble(Math.PI), builder.nullAtom()));
        String lines = atoms.stream()
                .map(atom -> "{\"atom\":" + AtomNotation.json(atom) + "}\n")
                .collect(Collectors.joining());

        List<String> read =
                peer("read", Imported.export(lines, FileFormat.TURTLE)).lines().toList();

        assertThat(read).hasSameSizeAs(atoms);
        for (int i = 0; i < atoms.size(); i++) {
            assertThat(read.get(i))
                    .as(AtomNotation.turtle(atoms.get(i)))
                    .isEqualTo(atoms.get(i).bytes().hex());
        }
    }

    @Test
    void weReadItsTurtleToTheSameAtoms() throws IOException {
        List<Atom> atoms = atoms();
        String lines = atoms.stream().map(atom -> atom.bytes().hex() + "\n").collect(Collectors.joining());

        List<String> texts = List.of(peer("write", lines.getBytes(UTF_8)).split("\0"));

        assertThat(texts).hasSameSizeAs(atoms);
        for (int i = 0; i < atoms.size(); i++) {
            assertThat(AtomNotation.parseTurtle(texts.get(i), builder))
                    .as(texts.get(i))
                    .isEqualTo(atoms.get(i));
        }
    }

    private List<Atom> atoms() {
        RandomAtoms atoms = new RandomAtoms(new Random(5), builder, true);
        return Stream.generate(() -> atoms.any(3)).limit(500).toList();
    }

    private String peer(String mode, byte[] input) throws IOException {
        Path uris = Files.write(
                folder.resolve("uris"), builder.decoder().uris().entries(null).values());
        return Processes.run(Project.fixture("sratom-peer"), mode, uris, Files.write(folder.resolve("input"), input))
                .expect(0)
                .out();
    }
}
