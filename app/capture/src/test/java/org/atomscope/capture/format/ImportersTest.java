package org.atomscope.capture.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.capture.format.reading.Importer;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.TupleAtom;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every importer. A new one that reads text needs a sample named after it in {@code samples}. */
class ImportersTest {
    private static final Set<String> BINARY = Set.of("midi", "raw");

    static Stream<String> textFormats() {
        return Importers.ALL.stream().map(Importer::name).filter(name -> !BINARY.contains(name));
    }

    @Test
    void everyImporterIsOnTheList() throws IOException {
        List<String> written;
        try (Stream<Path> files = Files.walk(Project.root().resolve("app/capture/src/main/java"))) {
            written = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("\\w+Importer\\.java"))
                    .toList();
        }

        assertThat(Importers.ALL)
                .map(importer -> importer.getClass().getSimpleName() + ".java")
                .containsExactlyInAnyOrderElementsOf(written);
        assertThat(Importers.ALL).map(Importer::name).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource("textFormats")
    void aCodeFenceOrQuotationChangesNothing(String format) throws IOException {
        String text = sample(format);
        Imported plain = Imported.text(text);
        String quoted = text.replaceAll("(?m)^", "> ");
        assertThat(Importers.choose(text.getBytes(UTF_8), Path.of(""), "", ImportOptions.DEFAULT)
                        .name())
                .isEqualTo(format);
        assertThat(plain.records()).isNotEmpty();

        for (String wrapped : List.of(
                "```\n" + text + "```\n",
                "\n~~~~ text\n" + text + "~~~~",
                "```" + format + "\n" + text,
                text + "```\n",
                quoted,
                quoted.replace("> \n", ">\n").replace("\n", "\r\n"),
                quoted.replaceAll("(?m)^", "> "),
                "> ```\n" + quoted + "> ```\n",
                "```\n" + quoted + "```\n")) {
            Imported imported = Imported.text(wrapped);
            assertThat(imported.json()).as(wrapped).isEqualTo(plain.json());
            assertThat(imported.warnings()).as(wrapped).hasSameSizeAs(plain.warnings());
        }
        Imported report = Imported.text("Here is the log:\n\n```\n" + text + "```\nThanks!\n");
        assertThat(report.json()).isEqualTo(plain.json());
        assertThat(report.warnings())
                .anyMatch(warning -> warning.contains("line 1: what stands outside the code fence"));
    }

    @Test
    void aFenceOrQuotationInsideAValueIsPartOfIt() throws IOException {
        String value = "a\n```\n> b\n```\nc";

        assertThat(((TextAtom) Imported.text("[] rdf:value \"\"\"" + value + "\"\"\" .")
                                .records()
                                .get(0)
                                .atom())
                        .text())
                .isEqualTo(value);
    }

    @Test
    void anErrorNamesTheLineOfTheWrappedText() {
        assertThatThrownBy(() -> Imported.text("```\n{\"atom\":1}\n{\"atom\":?}\n```\n"))
                .hasMessageContaining("line 3");
    }

    @Test
    void turtleThatIsCutAnywhereOpensAndInventsNoValue() throws IOException {
        String text = sample("turtle");
        Set<String> whole = leaves(Imported.text(text));
        int most = 0;
        for (int end = text.indexOf(';'); end < text.lastIndexOf('.'); end++) {
            String start = text.substring(0, end);
            Imported cut = Imported.text(start);

            assertThat(whole).as(start).containsAll(leaves(cut));
            assertThat(cut.warnings()).as(start).hasSize(start.strip().endsWith(" .") ? 0 : 1);
            most = Math.max(most, leaves(cut).size());
        }
        assertThat(most).isEqualTo(whole.size());
    }

    @Test
    void aPresetOrAnExportThatIsCutAnywhereOpens() throws IOException {
        String preset = """
                <urn:a> a pset:Preset ; lv2:appliesTo <urn:p> ;
                    lv2:port [ lv2:symbol "gain" ; pset:value -3.25 ] , [ lv2:symbol "mix" ; pset:value 1 ] ;
                    state:state [ <urn:v> [ a atom:Vector ; atom:childType atom:Int ; rdf:value ( 1 2 ) ] ; <urn:k> 7 ] .""";
        String export = new String(Imported.export(sample("jsonl"), FileFormat.TURTLE), UTF_8).strip();
        for (int end = preset.indexOf("lv2:port"); end < preset.length(); end++) {
            assertThat(Imported.text(preset.substring(0, end)).warnings())
                    .as(preset.substring(0, end))
                    .isNotEmpty();
        }
        assertThat(Imported.text(preset.substring(0, preset.indexOf("<urn:k>")))
                        .state("urn:v")
                        .size())
                .isEqualTo(16);
        Imported cut = Imported.text(export.substring(0, export.length() - 12));
        assertThat(cut.events()).containsExactly("0:0 903C64");
        assertThat(cut.warnings()).singleElement().asString().contains("read as far as it goes");
    }

    private static Set<String> leaves(Imported imported) {
        return imported.records().stream()
                .flatMap(record -> leaves(record.atom()))
                .collect(Collectors.toSet());
    }

    private static Stream<String> leaves(Atom atom) {
        return atom instanceof ObjectAtom || atom instanceof TupleAtom
                ? atom.children().stream().flatMap(ImportersTest::leaves)
                : Stream.of(AtomNotation.json(atom));
    }

    static String sample(String format) throws IOException {
        try (InputStream in = ImportersTest.class.getResourceAsStream("/samples/" + format + ".txt")) {
            assertThat(in).as("a sample of " + format).isNotNull();
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
