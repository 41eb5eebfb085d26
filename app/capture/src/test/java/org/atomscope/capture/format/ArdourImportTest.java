package org.atomscope.capture.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ArdourImportTest {
    @Test
    void aHeadingGivesThePluginThePortAndTheDirection() throws IOException {
        Imported log = Imported.text("Ardour: [INFO]: Loading bindings\n" + ImportersTest.sample("ardour") + """
                lv2atomtoui: Plugin[Other [mono]] -> UI: port 3 (4 bytes)
                @prefix eg: <urn:example:> .
                [] rdf:value eg:word .
                """);

        assertThat(log.records())
                .map(record -> record.instance().name() + " " + record.port().symbol() + " "
                        + record.direction().id())
                .containsExactly("Demo port_0 in", "Demo port_1 out", "Other [mono] port_3 out");
        assertThat(log.json().get(1)).contains("\"otype\":\"patch:Set\"", "\"type\":\"atom:Float\",\"value\":0.5");
        assertThat(log.json().get(2)).contains("urn:example:word");
        assertThat(log.warnings()).isEmpty();
    }

    @Test
    void aSizeThatTheTextDoesNotBearOutIsAWarning() throws IOException {
        assertThat(Imported.text(ImportersTest.sample("ardour").replace("64 bytes", "640 bytes"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("line 5: the heading gives 640 bytes");
    }
}
