package org.atomscope.capture.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.summary.Summaries;
import org.atomscope.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TurtleImportTest {
    private static final String PRESET = "<> a pset:Preset ; lv2:appliesTo <urn:p> ;\n";

    @Test
    void aPresetGivesItsControlsAndItsState(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("manifest.ttl"), "");
        Files.writeString(folder.resolve("state.ttl"), PRESET + """
                lv2:port [ lv2:symbol "gain" ; pset:value -3 ] ;
                state:state [ <urn:file> <a%20b/5%%.wav> ; <urn:big> 5000000000 ; <urn:real> 0.5 ; <urn:word> "Hallo"@de ] .
                """);

        Imported preset = Imported.file(folder);

        assertThat(preset.records().get(0).instance().uri()).isEqualTo("urn:p");
        assertThat(preset.records().get(0).controlValue()).isEqualTo(-3f);
        assertThat(((TextAtom) preset.state("file")).text()).isEqualTo(folder + "/a b/5%.wav");
        assertThat(AtomNotation.json(preset.state("big"))).isEqualTo("{\"type\":\"atom:Long\",\"value\":5000000000}");
        assertThat(AtomNotation.json(preset.state("real"))).isEqualTo("{\"type\":\"atom:Float\",\"value\":0.5}");
        assertThat(((LiteralAtom) preset.state("word")).lang()).isEqualTo("http://lexvo.org/id/iso639-1/de");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[ a atom:Tuple ; rdf:value () ]", "[ rdf:value ()\n a atom:Tuple ] ;", "()"})
    void aSeparatorThatSerdDroppedIsPutBackWithAWarning(String value) throws IOException {
        Imported preset = Imported.text(PRESET + "state:state [ <urn:a> " + value + "\n<urn:b> 7 ] .");

        assertThat(preset.state("urn:a").children()).isEmpty();
        assertThat(((IntegerAtom) preset.state("urn:b")).value()).isEqualTo(7);
        assertThat(preset.warnings()).singleElement().asString().contains("line 2: no separator follows an empty list");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            <urn:b> 7 | line 4: not valid Turtle: expected ; or ]
            eg:b 7 ; | line 4: not valid Turtle: the prefix eg: is not declared
            <urn:b> "x"^^xsd:int ; | line 4: "value" must be a whole number, not "x"
            <urn:b> "x!"^^xsd:base64Binary ; | line 4: "x!" is not base64
            <urn:b> x........................................ | line 4: not valid Turtle: a row of full stops
            <urn:b 7 ; | line 4: not valid Turtle: an IRI has no closing >
            <urn:b> "open ; | line 4: not valid Turtle
            """)
    void aWrongLineIsReportedWithItsNumberAndCause(String line, String cause) {
        assertThatThrownBy(() -> Imported.text(
                        PRESET + "state:state [ <urn:a> \"\"\"two\nlines\"\"\" ;\n" + line + "\n<urn:c> 1 ] ."))
                .hasMessageContaining(cause);
    }

    @Test
    void aSequenceFromSratomGivesItsEventsAlsoAsBareTriples() throws IOException {
        assertThat(Imported.text("""
                <urn:s> <urn:p> _:a .
                _:a a atom:Sequence .
                _:a rdf:value _:list .
                _:list rdf:first _:e .
                _:list rdf:rest rdf:nil .
                _:e atom:frameTime "3"^^xsd:long .
                _:e rdf:value "903C64"^^midi:MidiEvent .
                """).events()).containsExactly("0:3 903C64");
    }

    @Test
    void aNodeThatHoldsItselfIsRefused() {
        assertThatThrownBy(() -> Imported.text("<urn:s> <urn:p> _:a . _:a <urn:k> _:a ."))
                .hasMessageContaining("nested more than");
    }

    @Test
    void everyInstalledPresetWithStateOpens() throws IOException {
        Path folder = Needs.bundle("eg-params.lv2").getParent();
        Pattern state = Pattern.compile("(?m)^\\s*state:state\\s+\\[");
        int opened = 0;
        try (Stream<Path> files = Files.find(
                folder, 2, (file, attributes) -> file.toString().endsWith(".ttl") && attributes.size() < 100_000)) {
            for (Path file : files.filter(each -> !each.getParent().endsWith("state.lv2"))
                    .toList()) {
                long states = state.matcher(Files.readString(file, StandardCharsets.ISO_8859_1))
                        .results()
                        .count();
                if (states > 0) {
                    assertThat(Imported.file(file).records().stream()
                                    .map(record -> record.instance().number())
                                    .distinct())
                            .as(file.toString())
                            .hasSize((int) states);
                    opened++;
                }
            }
        }
        assertThat(opened).isPositive();
        assertThat(Summaries.value(Imported.file(folder.resolve("eg-params.lv2/params.ttl"))
                        .state("#string")))
                .contains("Hello, world");
    }
}
