package org.atomscope.model.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.atomscope.model.Script.IN;
import static org.atomscope.model.Script.OUT;

import java.util.List;
import org.atomscope.model.Script;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.state.LiveValue.Group;
import org.atomscope.model.state.LiveValue.Origin;
import org.atomscope.model.state.internal.MessageLinks;
import org.atomscope.model.uri.Lv2;
import org.junit.jupiter.api.Test;

class LiveObjectsTest {
    private final Script script = new Script();
    private final AtomBuilder build = script.build;

    @Test
    void objectsOfDifferentClassesStayApartWhateverTheirId() {
        int first = build.id(Lv2.ATOM + "Chunk");
        int named = build.id("urn:thing");
        for (int id : new int[] {first, named}) {
            for (String otype : List.of("urn:ui_state", "urn:rawaudio")) {
                script.run(1).port(OUT, build.object(AtomType.OBJECT, id, build.id(otype), List.of()));
            }
        }

        assertThat(script.tell(new LiveObjects(script.catalog)).values(1, Group.OBJECT))
                .extracting(LiveValue::key)
                .containsExactly("urn:ui_state", "urn:rawaudio", "urn:thing", "urn:thing urn:rawaudio");
    }

    @Test
    void aPropertyHasItsLatestValueAndWhoSetIt() {
        script.run(1)
                .ui(IN, script.set("urn:level", build.ofFloat(1)))
                .port(OUT, script.set("urn:level", build.ofFloat(2)));
        PluginDescription plugin = script.catalog.instance(1).description();

        assertThat(script.tell(new LiveObjects(script.catalog)).values(1, Group.PROPERTY))
                .extracting(
                        value -> value.label(plugin), value -> value.text(plugin), LiveValue::origin, LiveValue::record)
                .containsExactly(tuple("Level", "2 dB", Origin.PLUGIN, 1L));
    }

    @Test
    void notesAreDownUntilReleasedInAnyWay() {
        script.run(1)
                .port(
                        IN,
                        build.midi(0x90, 60, 9),
                        build.midi(0x90, 61, 9),
                        build.midi(0x91, 62, 9),
                        build.midi(0x90, 63, 9),
                        build.midi(0x80, 60, 0),
                        build.midi(0x90, 61, 0),
                        build.midi(0xB1, 123, 0));

        assertThat(script.tell(new LiveObjects(script.catalog)).notes(1))
                .containsExactly(new HeldNote(IN, Direction.IN, 1, 63, 9, 3));
    }

    @Test
    void aCopyDoesNotSeeWhatComesLater() {
        script.run(1).port(IN, script.set("urn:a", build.ofInt(1)), script.set("urn:a", build.ofInt(2)));
        LiveObjects live = new LiveObjects(script.catalog);
        live.record(script.records().get(0));
        LiveObjects checkpoint = live.copy();
        live.record(script.records().get(1));

        assertThat(checkpoint.values(1, Group.PROPERTY))
                .extracting(LiveValue::atom)
                .containsExactly(build.ofInt(1));
        assertThat(live.values(1, Group.PROPERTY)).extracting(LiveValue::atom).containsExactly(build.ofInt(2));
    }

    @Test
    void twinsLinkAUiWriteToItsArrivalItsReplyAndThatReplysArrival() {
        Atom get = build.object(Lv2.PATCH_GET);
        Atom reply = script.set("urn:level", build.ofFloat(0));
        script.ui(IN, get)
                .run(1)
                .port(IN, get)
                .port(OUT, reply)
                .ui(OUT, reply)
                .run(9)
                .port(OUT, reply);
        MessageLinks twins = new MessageLinks();

        assertThat(script.records().stream().map(twins::earlier).toList()).containsExactly(-1L, 0L, 1L, 2L, -1L);
        assertThat(MessageLinks.among(1, script.records())).containsExactly(0L, 2L);
    }
}
