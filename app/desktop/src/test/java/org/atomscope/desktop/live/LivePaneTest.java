package org.atomscope.desktop.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.TextField;
import org.atomscope.desktop.Traffic;
import org.atomscope.desktop.WindowTest;
import org.atomscope.desktop.findings.Leaks;
import org.atomscope.desktop.record.Recordings;
import org.atomscope.desktop.record.Sample;
import org.atomscope.desktop.references.LeakyRun;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Outline;
import org.atomscope.model.record.Direction;
import org.atomscope.testkit.Needs;
import org.junit.jupiter.api.Test;

class LivePaneTest extends WindowTest {
    @Test
    void theDemoShowsItsLeakWithNoClickAndItsLineWithOne() throws IOException {
        Needs.nativeParts();
        Path opened = folder.resolve("opened");
        fx(() -> Recordings.run(window, Sample.LEAKY_DEMO));

        for (String text : List.of("cutoff\n1200", "cutoff\n1400", "Wavetable “saw", "B, leaked")) {
            awaitText("#live-tree", text);
        }
        clickInTree("Tuning");
        awaitText("#cause", "Reference to blob 4 (Tuning, 64 bytes)");
        awaitText("#made", "send_tuning (blob-producer.c:");
        awaitText("#last-seen", "(blob-consumers.c:");
        awaitText("#last-seen .source-mark", "ref_get");

        Hyperlink frame = find("#last-seen .frame");
        fx(frame::fire);
        answer("sh -c 'sed -n \"$1p\" \"$0\" > " + opened + "' {file} {line}");
        await(
                "the editor",
                () -> Files.exists(opened) && Files.readString(opened).contains("ref_get"));

        menu("Stop");
        Session session = get(() -> window.session().getValue());
        await("the end", () -> session.analysis().progress().get().finished());
        assertThat(session.analysis().findings().list())
                .filteredOn(Leaks::isLeak)
                .extracting(each ->
                        session.capture().catalog().instance(each.instance()).name())
                .containsExactlyInAnyOrder("Example: leaky consumer", "Example: leaky sampler");
    }

    @Test
    void aLeakThroughTheWorkerShowsWhereItWasMadeAndWhoHadItLast() throws IOException {
        open(LeakyRun.of(folder, 8, "leaky-sampler"));

        clickInTree("Block from work");

        awaitText("#made .source-mark", "calloc(1, SAMPLE_SIZE)");
        awaitText("#last-seen", "work_response");
        awaitText("#cause", "worker");
    }

    @Test
    void twoClicksShowOnePluginOfManyAndAPortNarrowsTheList() throws IOException {
        Path file = folder.resolve("ten.atomscope");
        try (Traffic traffic = new Traffic(file, 10)) {
            traffic.playMelody(5);
            traffic.events(7, Direction.OUT, traffic.build().midi(0x90, 200, 1));
            traffic.finish();
        }
        Session session = open(file);
        awaitText("#live-tree", "1 finding");
        Outline<LiveNode> tree = find("#live-tree");
        assertThat(get(() -> tree.getTreeItem(0).getValue().name())).isEqualTo("synth #7");

        clickInTree("synth #7");
        robot.clickOn(this.<Button>find("#focus-plugin"));
        await("one plugin", () -> !textOf(tree).contains("synth #1"));
        assertThat(get(session.focus()::get)).isEqualTo(7);

        clickInTree("← out");
        await("one row", () -> ShownRows.of(session).source().get() != null);
        clickInTree("synth #7");
        await("all rows", () -> ShownRows.of(session).source().get() == null);
    }

    @Test
    void aPresetOpensAsItsFinishedTreeAndLongTextGetsAViewer() throws IOException {
        String xml =
                IntStream.range(0, 900).mapToObj(n -> "<slot n='" + n + "'/>").collect(Collectors.joining());
        open(Files.writeString(folder.resolve("preset.ttl"), """
                @prefix lv2: <http://lv2plug.in/ns/lv2core#> .
                <urn:test:preset> a <http://lv2plug.in/ns/ext/presets#Preset> ; lv2:appliesTo <urn:test:synth> ;
                    <http://lv2plug.in/ns/ext/state#state> [ <urn:test:gain> 3 ; <urn:test:document> "%s" ] .
                """.formatted(xml)));

        awaitText("#live-tree", "gain\n3");
        clickInTree("document");
        TextField search = find("#text-search");
        fx(() -> search.setText("n='850'"));
        awaitText("#text-rows", "<slot n='850'/>");
    }
}
