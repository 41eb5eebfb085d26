package org.atomscope.desktop.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.Traffic;
import org.atomscope.desktop.live.LiveNode.Trait;
import org.atomscope.desktop.references.LeakyRun;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.model.uri.Lv2;
import org.junit.jupiter.api.Test;

class LiveModelTest extends ModelTest {
    private Session session;
    private LiveModel model;

    @Test
    void showsWhoLastSetAValueAndLightsWhatJustChanged() throws IOException {
        show(melody(30));

        moveTo(47);
        assertThat(line("synth", "Properties", "gain"))
                .extracting(LiveNode::value, LiveNode::setBy, LiveModelTest::isLit)
                .containsExactly("11", "host #47", true);
        moveTo(46);
        assertThat(line("synth", "Properties", "gain"))
                .extracting(LiveNode::value, LiveNode::setBy, LiveModelTest::isLit)
                .containsExactly("10", "host #43", false);
        assertThat(line("synth", "Notes down").children()).hasSize(12 + 11);
        assertThat(line("synth", "Controls").value()).isEqualTo("level 5");
    }

    @Test
    void onlyTheLeafThatChangedIsLitAndASearchOpensTheWayToIt() throws IOException {
        show(traffic(traffic -> {
            AtomBuilder build = traffic.build();
            for (float attack : List.of(1f, 2f)) {
                Atom envelope = build.object(
                        "urn:test:Envelope",
                        build.property("urn:test:attack", build.ofFloat(attack)),
                        build.property("urn:test:release", build.ofFloat(9)));
                traffic.events(1, Direction.OUT, traffic.set("urn:test:envelope", envelope));
            }
        }));
        moveTo(2);
        moveTo(3);

        assertThat(line("synth", "Properties", "envelope").children())
                .extracting(LiveNode::name, LiveModelTest::isLit)
                .containsExactly(tuple("attack", true), tuple("release", false));

        model.search().set("RELEA");
        ui.await(() -> roots().size() == 1);
        assertThat(line("synth").children())
                .extracting(LiveNode::name, LiveNode::startsOpen)
                .containsExactly(tuple("Properties", true));
        assertThat(line("synth", "Properties", "envelope").children())
                .extracting(LiveNode::name)
                .containsExactly("release");
    }

    @Test
    void blankObjectsThatShareANumberAreToldApartByTheirClass() throws IOException {
        show(traffic(traffic -> {
            AtomBuilder build = traffic.build();
            for (String type : List.of("ui_state", "rawaudio", "ui_state")) {
                traffic.events(
                        1,
                        Direction.OUT,
                        build.object(
                                Lv2.ATOM + "Blank",
                                "urn:test:" + type,
                                List.of(build.property("urn:test:n", build.ofInt(type.length())))));
            }
        }));
        moveTo(4);

        assertThat(line("synth", "Objects").children())
                .extracting(LiveNode::name, LiveNode::record)
                .containsExactly(tuple("ui_state", 4L), tuple("rawaudio", 3L));
    }

    @Test
    void aWatchedValueComesFirstWithItsNumbersUpToTheCursor() throws IOException {
        show(melody(600));
        moveTo(3 + 4 * 500);
        model.selected().set(line("synth", "Properties", "gain"));
        model.toggleWatch();

        for (int cycle : List.of(500, 499, 590, 3)) {
            moveTo(3 + 4L * cycle);
            List<Double> expected = IntStream.rangeClosed(Math.max(0, cycle - 39), cycle)
                    .mapToObj(n -> (double) n)
                    .toList();
            ui.await(() -> roots().get(0).children().get(0).subject() instanceof LiveNode.Value value
                    && value.plot().equals(expected));
            assertThat(line("Watched", "gain").value()).isEqualTo(Integer.toString(cycle));
        }
    }

    @Test
    void aLeakMarksEachLineAboveItAndAHeldBlobOpensIntoItsBytes() throws IOException {
        show(ui.open(LeakyRun.chain(folder)));
        long lastCycle = session.capture().records(0, 1000).stream()
                .filter(record -> record.kind() == RecordKind.EVENT)
                .reduce((one, next) -> next)
                .orElseThrow()
                .number();
        moveTo(lastCycle);
        ui.await(() -> line("leaky consumer", "Holds").children().size() == 2
                && line("leaky consumer", "Holds", "Tuning").children().size() == 2);

        assertThat(List.of(
                        line("leaky consumer"),
                        line("leaky consumer", "Holds"),
                        line("leaky consumer", "Holds", "Tuning")))
                .extracting(LiveNode::severity)
                .containsOnly(Severity.ERROR);
        assertThat(line("blob producer").severity()).isNull();
        assertThat(line("leaky consumer", "Holds", "Tuning").value()).isEqualTo("× 2, 128 B, leaked");
        LiveNode kept = line("leaky consumer", "Holds", "Wavetable “saw 7”");
        assertThat(kept.value()).startsWith("640 B, held");
        assertThat(kept.children().get(0).value()).startsWith("73 61 77 20 37");

        session.focus().set(2);
        ui.await(() -> roots().size() == 2);
        assertThat(roots()).extracting(LiveNode::name).containsExactly("leaky consumer", "Runner (host)");
    }

    @Test
    void aBlobOfAnAtomsTypeOpensAsATree() throws IOException {
        show(traffic(traffic -> {
            ReferenceEntry.Blob blob =
                    new ReferenceEntry.Blob(1, traffic.build().id(Lv2.MIDI_EVENT), 3, Bytes.of(0x90, 60, 100));
            traffic.write(
                    new ReferenceEntry(traffic.stamp(1), 0, ReferenceEntry.Action.CREATED, 0, -1, 1, 0, 7, 0, 0, blob));
        }));
        moveTo(2);
        ui.await(() -> line("synth").children().get(0).name().equals("Holds"));

        assertThat(line("synth", "Holds", "MidiEvent").children().get(0).value())
                .startsWith("Note on C4");
    }

    private interface Writing {
        void to(Traffic traffic) throws IOException;
    }

    private Session traffic(Writing writing) throws IOException {
        Path file = folder.resolve("made.atomscope");
        try (Traffic traffic = new Traffic(file, 1)) {
            writing.to(traffic);
            traffic.finish();
        }
        return ui.open(file);
    }

    private void show(Session opened) {
        session = opened;
        model = LiveModel.of(session);
        Widgets.watch(model::refresh, model.inputs());
    }

    private void moveTo(long record) {
        session.cursor().jump(record);
        ui.await(() -> model.state().get() != null && model.state().get().record() == record);
    }

    private List<LiveNode> roots() {
        return model.state().get().roots();
    }

    private LiveNode line(String... names) {
        LiveNode line = LiveNode.group("", 0, "", roots());
        for (String name : names) {
            List<LiveNode> children = line.children();
            line = children.stream()
                    .filter(child -> child.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("no " + name + " in " + children));
        }
        return line;
    }

    private static boolean isLit(LiveNode line) {
        return line.is(Trait.CHANGED);
    }
}
