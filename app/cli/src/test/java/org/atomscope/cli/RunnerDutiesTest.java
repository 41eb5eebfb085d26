package org.atomscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.atomscope.model.Bytes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The runner keeps what the specification demands of a host, so that a finding under it is the plugin's. */
class RunnerDutiesTest extends Runs {
    private static final String EXT = "http://lv2plug.in/ns/ext/";
    private static final String PORT =
            "lv2:port [ lv2:index 3 ; lv2:symbol \"more\" ; lv2:name \"More\" ; a lv2:InputPort, ";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        <http://lv2plug.in/ns/ext/options#requiredOption> <urn:test:rare>           | requires the option urn:test:rare
        lv2:requiredFeature <http://lv2plug.in/ns/ext/buf-size#powerOf2BlockLength> | a power of two
        lv2:port [ a lv2:InputPort, :Odd ; lv2:index 3 ; lv2:symbol "odd" ]         | port odd is of a class
        """)
    void refusesAPluginWhoseDemandsItCannotMeet(String turtle, String reason) throws IOException {
        assertThat(refusal("run", describedWith(turtle), "--block", 100, "-o", newFile("atomscope")))
                .contains(reason);
    }

    @Test
    void passesEachFeatureThatItAccepts() throws IOException {
        Path capture = capture(
                0, "run", describedWith("lv2:requiredFeature lv2:isLive, lv2:inPlaceBroken, lv2:hardRTCapable"));

        assertThat(records(capture, "instance").toString())
                .contains("lv2core#isLive", "lv2core#inPlaceBroken", "lv2core#hardRTCapable");
    }

    @Test
    void scalesTheBoundsOfAControlByTheRate() throws IOException {
        String plugin = describedWith(
                PORT + "lv2:ControlPort ; lv2:portProperty lv2:sampleRate ; lv2:minimum 0.25 ; lv2:maximum 0.5 ]");

        Cli.run("test", plugin, "--scenario", "controls", "--keep", folder).expect(0);

        assertThat(records(folder.resolve(PluginTest.fileName(HOSTED + "through") + "-controls.atomscope"), "control"))
                .filteredOn(record -> record.path("port").asText().equals("more"))
                .extracting(record -> record.path("value").asDouble())
                .contains(24_000.0)
                .allMatch(hertz -> hertz >= 12_000 && hertz <= 24_000);
    }

    @Test
    void givesAVectorPortAVector() throws IOException {
        Path capture =
                capture(0, "run", describedWith(PORT + "atom:AtomPort ; atom:bufferType <" + EXT + "atom#Vector> ]"));

        assertThat(Cli.run("show", capture, "--filter", "port == more").out())
                .contains("Vector")
                .doesNotContain("null");
    }

    @Test
    void turnsAFilesNoteOnWithVelocityZeroIntoANoteOff() throws IOException {
        Path song = Files.write(
                newFile("mid"),
                Bytes.fromHex("4D546864 00000006 0000 0001 0060 4D54726B 0000000C 00903C64 10903C00 00FF2F00")
                        .toArray());

        assertThat(events(capture(0, "run", HOSTED + "through", "-i", song), 1, "in"))
                .extracting(event -> event.substring(event.indexOf(' ') + 1, event.length() - 2))
                .containsExactly("903C", "803C");
    }

    @Test
    void namesAControlThatThePluginLacks() throws IOException {
        Path input = lines("{\"cycle\":1,\"kind\":\"control\",\"port\":\"levle\",\"value\":3}");

        assertThat(Cli.run("run", HOSTED + "through", "-i", input, "-o", newFile("atomscope"))
                        .err())
                .contains("levle");
    }

    @Test
    void endsWithTheStatusOfTheToolThatWrapsIt() throws IOException {
        Cli.run("run", HOSTED + "through", "--wrap", "sh -c '\"$@\"; exit 7' sh", "-o", newFile("atomscope"))
                .expect(7);
    }

    /** The plugin that passes everything through, with more to its description. */
    private String describedWith(String turtle) throws IOException {
        Path installed = Project.fixture("lv2/hosted.lv2");
        Path bundle = Files.createDirectory(folder.resolve("more.lv2"));
        Files.copy(installed.resolve("hosted.so"), bundle.resolve("hosted.so"));
        Files.writeString(
                bundle.resolve("manifest.ttl"),
                Files.readString(installed.resolve("manifest.ttl")) + ":through " + turtle + " .\n");
        return bundle + "#through";
    }
}
