package org.atomscope.capture.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.NativeFiles;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.uri.Lv2;
import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void needsTheRunner() {
        Needs.nativeParts();
    }

    @Test
    void describesPortsAndParameters() throws IOException {
        PluginDescription plugin = Plugins.on(Project.lv2Path()).describe("urn:test:hosted:reports");

        assertThat(plugin.traits()).isEqualTo(PluginDescription.WORKER | PluginDescription.STATE);
        assertThat(plugin.ports()).map(Port::type).containsExactly(Port.Type.ATOM, Port.Type.ATOM, Port.Type.CONTROL);
        assertThat(plugin.port("level").range()).isEqualTo(new ValueRange(0, 100, 7, "dB", List.of()));
        assertThat(plugin.parameters())
                .containsExactly(new Parameter(
                        "urn:test:hosted:number",
                        "Number",
                        Lv2.ATOM + "Int",
                        Parameter.WRITABLE | Parameter.READABLE,
                        new ValueRange(1, 50, Double.NaN, "", List.of())));
    }

    @Test
    void describesABundleOffThePathWithWhatItsNeighboursAdd() throws IOException {
        String prefix = "@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n";
        Path own = Files.createDirectory(folder.resolve("own bundle.lv2"));
        Files.writeString(
                own.resolve("manifest.ttl"), prefix + "<urn:test:split> a lv2:Plugin ; lv2:binary <none.so> .");
        Files.writeString(
                Files.createDirectory(folder.resolve("more.lv2")).resolve("manifest.ttl"),
                prefix + "<urn:test:split> lv2:port [ a lv2:InputPort, <http://lv2plug.in/ns/ext/atom#MessagePort> ;"
                        + " lv2:index 0 ; lv2:symbol \"far\" ] .");

        PluginDescription plugin =
                PluginDescription.decode(Bytes.wrap(Plugins.describeBundle(own + "/", "urn:test:split")));

        assertThat(plugin.port("far").type()).isEqualTo(Port.Type.DRAFT_MESSAGE);
    }

    @Test
    void listsTheExamplesOnceWhateverThePath() throws IOException {
        for (Path path : List.of(folder, NativeFiles.find().examples())) {
            assertThat(Plugins.on(path.toString()).list())
                    .filteredOn(listing -> listing.uri().equals("urn:atomscope:example:blob-consumer"))
                    .singleElement()
                    .matches(listing -> !listing.name().isEmpty() && listing.messagePorts() > 0);
        }
    }
}
