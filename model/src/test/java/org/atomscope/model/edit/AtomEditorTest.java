package org.atomscope.model.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AtomEditorTest {
    private static final String GAIN = "urn:example:gain";
    private static final String FILE = "urn:example:file";
    private static final PluginDescription PLUGIN = new PluginDescription(
            "urn:example:plugin",
            "Example",
            0,
            List.of(),
            List.of(),
            List.of(),
            List.of(
                    new Parameter(
                            GAIN,
                            "Gain",
                            Lv2.ATOM + "Float",
                            Parameter.WRITABLE,
                            new ValueRange(-6, 6, 3, "dB", List.of())),
                    new Parameter(FILE, "File", Lv2.ATOM + "Path", Parameter.WRITABLE, ValueRange.NONE),
                    new Parameter("urn:example:level", "Level", "", Parameter.READABLE, ValueRange.NONE)));

    private final AtomBuilder b = new AtomBuilder(Dialect.CURRENT, UriMap.shared());
    private final AtomEditor editor = new AtomEditor(b);
    private final Slots slots = new Slots(PLUGIN);

    private Slot slot(Atom root, String... labels) {
        Slot slot = slots.root(root);
        for (String label : labels) {
            slot = slots.children(slot).stream()
                    .filter(each -> each.label().equals(label))
                    .findFirst()
                    .orElseThrow();
        }
        return slot;
    }

    private Atom set(Atom root, String text, String... labels) {
        return editor.set(root, slot(root, labels), text);
    }

    private Atom patchSet(String property, Atom value) {
        return b.object(
                Lv2.PATCH_SET, b.property(Lv2.PATCH_PROPERTY, b.urid(property)), b.property(Lv2.PATCH_VALUE, value));
    }

    @Test
    void aLongerValueResizesEveryContainerRoundIt() {
        Atom before = b.tuple(patchSet(FILE, b.path("/a.wav")), b.ofInt(7));
        assertThat(set(before, "/some/where/else.wav", "[0]", "patch:value"))
                .isEqualTo(b.tuple(patchSet(FILE, b.path("/some/where/else.wav")), b.ofInt(7)));
    }

    @ParameterizedTest
    @CsvSource({
        "note,62,903E64",
        "note,d4,903E64",
        "velocity,0x7f,903C7F",
        "channel,16,9F3C64",
        "message,Note off,803C64",
        "message,Program change,C03C"
    })
    void midiIsSetFieldByField(String field, String text, String hex) {
        assertThat(set(b.midi(0x90, 60, 100), text, field).body().hex()).isEqualTo(hex);
    }

    @Test
    void setsTheFieldsOfOtherTypes() {
        assertThat(set(b.midi(0xE0, 0, 64), "-8192", "bend")).isEqualTo(b.midi(0xE0, 0, 0));
        assertThat(set(b.object(Lv2.PATCH_GET), "patch:Set", "otype")).isEqualTo(b.object(Lv2.PATCH_SET));
        assertThat(set(b.literal("a", null, null), "<urn:x:de>", "lang")).isEqualTo(b.literal("a", null, "urn:x:de"));
        Atom vector = b.vector(AtomType.INT, List.of(b.ofInt(1)));
        assertThat(set(vector, "4, 5")).isEqualTo(b.vector(AtomType.INT, List.of(b.ofInt(4), b.ofInt(5))));
        assertThat(set(vector, "atom:Double", "child type"))
                .isEqualTo(b.vector(AtomType.DOUBLE, List.of(b.ofDouble(1))));
        assertThat(set(b.sequence(null, List.of(Event.atFrame(1, vector))), "9", "[0] frame"))
                .isEqualTo(b.sequence(null, List.of(Event.atFrame(9, vector))));
        Atom blob = new NewBlob(GAIN, 1, Bytes.EMPTY).toAtom(b);
        assertThat(NewBlob.of(set(blob, "01 02", "data"))).isEqualTo(new NewBlob(GAIN, 2, Bytes.of(1, 2)));
    }

    @Test
    void textThatDoesNotFitIsRefusedWithTheReason() {
        assertThatThrownBy(() -> set(b.midi(0x90, 60, 100), "128", "note"))
                .hasMessage("'128' is not between 0 and 127");
        assertThatThrownBy(() -> set(b.ofInt(0), "1.5")).hasMessage("'1.5' is not a whole number");
        assertThatThrownBy(() -> set(b.ofFloat(0), "1e60")).hasMessage("'1e60' is too large for a Float");
        assertThatThrownBy(() -> set(b.ofFloat(0), "1f")).hasMessageContaining("is not a number");
        assertThatThrownBy(() -> set(b.urid(GAIN), "gain")).hasMessageContaining("is not a URI");
        assertThatThrownBy(() -> set(b.chunk(Bytes.of(1)), "ABC")).hasMessageContaining("is not pairs of hex digits");
        assertThatThrownBy(() -> editor.insert(b.object(null), List.of(), 0, " ", b.ofInt(1)))
                .hasMessageContaining("needs a key");
    }

    @Test
    void addsRemovesRenamesAndReordersProperties() {
        var one = b.property(GAIN, b.ofInt(1));
        var two = b.property(FILE, b.string("x"));
        Atom both = editor.insert(b.object(null, one), List.of(), 1, FILE, b.string("x"));
        assertThat(both).isEqualTo(b.object(null, one, two));
        assertThat(editor.move(both, List.of(1), 0)).isEqualTo(b.object(null, two, one));
        assertThat(editor.remove(both, List.of(0))).isEqualTo(b.object(null, two));
        assertThat(AtomEditor.key(editor.rename(both, List.of(0), "patch:value"), List.of(0)))
                .isEqualTo("patch:value");
    }

    @Test
    void aNewTypeKeepsWhatItCanOfTheValue() {
        assertThat(editor.changeType(b.ofFloat(1.6f), List.of(), AtomType.INT)).isEqualTo(b.ofInt(2));
        assertThat(editor.changeType(b.string("0.5"), List.of(), AtomType.DOUBLE))
                .isEqualTo(b.ofDouble(0.5));
        assertThat(editor.changeType(b.string("/a"), List.of(), AtomType.PATH)).isEqualTo(b.path("/a"));
        assertThat(editor.changeType(b.urid(GAIN), List.of(), AtomType.URI)).isEqualTo(b.uri(GAIN));
        assertThat(editor.changeType(b.tuple(b.ofInt(1), b.ofFloat(2)), List.of(), AtomType.VECTOR))
                .isEqualTo(b.vector(AtomType.INT, List.of(b.ofInt(1), b.ofInt(2))));
    }

    @Test
    void aReferenceIsNeverCopied() {
        Atom reference = b.decoder().decode(Bytes.fromHex("08000000 00000000 0102030405060708"));
        assertThatThrownBy(() -> editor.insert(b.tuple(), List.of(), 0, "", reference))
                .hasMessage("a Reference cannot be copied as plain data");
    }

    @Test
    void templatesFollowThePluginsDescription() {
        Map<String, Atom> templates =
                Template.all(b, PLUGIN).stream().collect(Collectors.toMap(Template::name, Template::atom));
        assertThat(templates)
                .containsEntry("Set Gain", patchSet(GAIN, b.ofFloat(3)))
                .containsEntry("Set File", patchSet(FILE, b.path("")))
                .containsKeys("Get Level", "Note on", "Position, rolling")
                .doesNotContainKeys("Set Level", "New blob");
        assertThat(slot(templates.get("Set Gain"), "patch:value").range().unit())
                .isEqualTo("dB");
    }

    @Property(tries = 300, seed = "11")
    void anyRunOfEditsLeavesASoundAtom(@ForAll Dialect dialect, @ForAll Random random) {
        AtomBuilder builder = new AtomBuilder(dialect, UriMap.distinct());
        AtomEditor editing = new AtomEditor(builder);
        Atom root = builder.tuple(pick(Template.all(builder, PLUGIN), random).atom());
        for (int step = 0; step < 25; step++) {
            Slot slot = pick(all(slots.root(root)), random);
            root = edit(editing, root, slot, random);
            assertThat(root.firstDamage()).isNull();
            assertThat(root.bytes().length()).isEqualTo(root.size() + dialect.headerSize());
        }
        for (Slot slot : all(slots.root(root))) {
            if (slot.editor() != Slot.Editor.NONE) {
                assertThat(editing.set(root, slot, slot.text()))
                        .as("%s set to what it shows", slot)
                        .isEqualTo(root);
            }
        }
    }

    private static Atom edit(AtomEditor editing, Atom root, Slot slot, Random random) {
        List<Integer> path = slot.path();
        Atom parent = path.isEmpty() ? null : AtomEditor.at(root, path.subList(0, path.size() - 1));
        int count = AtomEditor.memberCount(slot.atom());
        if (count >= 0 && random.nextInt(3) > 0) {
            int index = random.nextInt(count + 1);
            Atom longer = editing.insert(root, path, index, GAIN, editing.empty(pick(editing.types(), random)));
            assertThat(editing.remove(longer, Containers.child(path, index))).isEqualTo(root);
            return longer;
        }
        if (parent != null
                && AtomEditor.memberCount(parent) > 0
                && (parent instanceof VectorAtom || random.nextBoolean())) {
            int index = random.nextInt(AtomEditor.memberCount(parent));
            Atom moved = editing.move(root, path, index);
            List<Integer> there = Containers.child(path.subList(0, path.size() - 1), index);
            assertThat(editing.move(moved, there, path.get(path.size() - 1))).isEqualTo(root);
            return moved;
        }
        AtomType type = pick(editing.types(), random);
        Atom changed = editing.changeType(root, path, type);
        assertThat(AtomEditor.at(changed, path).type()).isEqualTo(type);
        return changed;
    }

    private List<Slot> all(Slot slot) {
        List<Slot> all = new ArrayList<>(List.of(slot));
        slots.children(slot).forEach(child -> all.addAll(all(child)));
        return all;
    }

    private static <T> T pick(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }
}
