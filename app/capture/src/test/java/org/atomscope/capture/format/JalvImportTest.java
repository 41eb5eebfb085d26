package org.atomscope.capture.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class JalvImportTest {
    @Test
    void bothStylesAreReadThroughColoursAndOtherLines() throws IOException {
        Imported dump = Imported.text("""
                Plugin:       urn:p
                Block length: 64 frames
                > \u001b[0;36m
                ## UI => Plugin (8 bytes) ##
                []
                \ta patch:Get .

                \u001b[0mgain = 0.5
                \u001b[0;35m# Plugin => UI (12 bytes):
                error: something else
                []
                JackEngine::XRun happened
                \t<http://www.w3.org/1999/02/22-rdf-syntax-ns#value> \"""a "b" .
                c d\""" .
                ## Plugin => UI (8 bytes) ##

                # Position:
                []
                \ta time:Position ;
                \ttime:speed "1.0"^^xsd:float .
                ## Plugin => UI (56 bytes) ##
                []
                \ta patch:Set ;
                """);

        assertThat(dump.records().stream()
                        .map(record -> record.direction().id() + " " + AtomNotation.json(record.atom())))
                .containsExactly(
                        "in {\"type\":\"atom:Object\",\"otype\":\"patch:Get\",\"properties\":[]}",
                        "out {\"type\":\"atom:String\",\"value\":\"a \\\"b\\\" .\\nc d\"}",
                        "out {\"type\":\"atom:Object\",\"otype\":null,\"properties\":[]}",
                        "in {\"type\":\"atom:Object\",\"otype\":\"time:Position\",\"properties\":[{\"key\":\"time:speed\",\"type\":\"atom:Float\",\"value\":1.0}]}");
        assertThat(dump.records().get(0).instance().uri()).isEqualTo("urn:p");
        assertThat(dump.warnings()).singleElement().asString().contains("line 21: the last message is cut short");
    }

    @Test
    void aWrongLineIsNamedByItsNumberInTheDump() {
        assertThatThrownBy(() -> Imported.text("x\n\n## Position ##\n[]\n\ta time:Position ;\n\ttime:speed ? .\n"))
                .hasMessageContaining("line 6: not valid Turtle");
    }
}
