package org.atomscope.model.diff;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.edit.NewBlob;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;
import org.junit.jupiter.api.Test;

class AtomDiffTest {
    private static final String GAIN = "urn:example:gain";

    private final AtomBuilder a = new AtomBuilder(Dialect.CURRENT, UriMap.shared());
    private final AtomBuilder b = new AtomBuilder(Dialect.CURRENT, otherNumbers());
    private final AtomDiff exact = new AtomDiff(DiffOptions.EXACT);

    static UriMap otherNumbers() {
        UriMap map = UriMap.shared();
        IntStream.range(0, 7).forEach(i -> map.map("urn:example:filler" + i));
        return map;
    }

    static Atom set(AtomBuilder builder, Atom value) {
        return builder.object(
                Lv2.PATCH_SET,
                builder.property(Lv2.PATCH_PROPERTY, builder.urid(GAIN)),
                builder.property(Lv2.PATCH_VALUE, value));
    }

    private List<String> changes(Atom left, Atom right) {
        assertThat(exact.same(left, right)).isFalse();
        return exact.tree(left, right).changes().stream().map(Change::toString).toList();
    }

    private void assertSame(AtomDiff diff, Atom left, Atom right) {
        assertThat(diff.same(left, right)).isTrue();
        assertThat(diff.hash(left)).isEqualTo(diff.hash(right));
        assertThat(diff.tree(left, right).changes()).isEmpty();
    }

    @Test
    void numbersAndDialectsDoNotCount() {
        Atom left = set(a, a.tuple(a.ofInt(1), a.vector(AtomType.URID, List.of(a.urid(GAIN))), a.string("x")));
        assertThat(b.adopt(left).bytes()).isNotEqualTo(left.bytes());
        assertSame(exact, left, b.adopt(left));
        assertSame(exact, left, new AtomBuilder(Dialect.DRAFT, UriMap.distinct()).adopt(left));
    }

    @Test
    void equalNumbersForOtherUrisDiffer() {
        AtomBuilder c = new AtomBuilder(Dialect.CURRENT, UriMap.shared());
        Atom left = a.urid("urn:example:one");
        Atom right = c.urid("urn:example:two");
        assertThat(right.bytes()).isEqualTo(left.bytes());
        assertThat(changes(left, right)).containsExactly("value: urn:example:one → urn:example:two");
    }

    @Test
    void paddingAndTheOrderOfPropertiesDoNotCount() {
        Atom left = set(a, a.ofInt(1));
        byte[] dirty = left.encode();
        dirty[dirty.length - 1] = 0x55;
        assertSame(exact, left, a.decoder().decode(Bytes.wrap(dirty)));
        List<Property> properties = ((ObjectAtom) left).properties();
        assertSame(exact, left, a.object(Lv2.PATCH_SET, properties.get(1), properties.get(0)));
    }

    @Test
    void namesThePartThatDiffers() {
        assertThat(changes(set(a, a.ofFloat(0.5f)), set(b, b.ofFloat(0.25f))))
                .containsExactly("patch:value: 0.5 → 0.25");
        assertThat(changes(set(a, a.ofFloat(1)), set(b, b.ofInt(1))))
                .containsExactly("patch:value / type: atom:Float → atom:Int");
        assertThat(changes(a.midi(0x90, 60, 100), b.midi(0x90, 62, 100))).containsExactly("note: 60 (C4) → 62 (D4)");
        assertThat(changes(a.object(Lv2.PATCH_GET), set(b, b.ofInt(3))))
                .containsExactly(
                        "otype: patch:Get → patch:Set",
                        "patch:property: (absent) → urn:example:gain",
                        "patch:value: (absent) → 3");
        assertThat(changes(a.tuple(a.ofInt(1), a.ofInt(2), a.ofInt(3)), b.tuple(b.ofInt(1), b.ofInt(3))))
                .containsExactly("[1]: 2 → (absent)");
    }

    @Test
    void findsOneElementOrByteInALongValue() {
        List<Atom> numbers = new ArrayList<>(Collections.nCopies(5000, a.ofInt(0)));
        Atom left = a.vector(AtomType.INT, numbers);
        numbers.set(4321, a.ofInt(9));
        assertThat(changes(left, a.vector(AtomType.INT, numbers))).containsExactly("[4321]: 0 → 9");
        byte[] bytes = new byte[100];
        bytes[98] = 7;
        assertThat(changes(a.chunk(Bytes.wrap(new byte[100])), b.chunk(Bytes.wrap(bytes))))
                .containsExactly("from byte 98: 00 00 → 07 00");
    }

    @Test
    void toleranceAndIgnoredPropertiesReachAnyDepth() {
        Atom left = set(a, a.vector(AtomType.FLOAT, List.of(a.ofFloat(1), a.ofFloat(Float.NaN))));
        Atom right = set(b, b.vector(AtomType.FLOAT, List.of(b.ofFloat(1.001f), b.ofFloat(Float.NaN))));
        assertSame(new AtomDiff(DiffOptions.EXACT.tolerating(0.01)), left, right);
        assertThat(new AtomDiff(DiffOptions.EXACT.tolerating(0.0001)).same(left, right))
                .isFalse();
        DiffOptions ignoring = DiffOptions.EXACT.ignoring(DiffOptions.properties("patch:value"));
        assertSame(new AtomDiff(ignoring), a.tuple(left), b.tuple(right));
    }

    @Test
    void addressesAndTokensDoNotCountButOtherWordsDo() {
        assertSame(exact, a.ofLong(0x55D0_1234_5670L), b.ofLong(0x7F11_0000_1000L));
        assertSame(exact, pointer(a, 0x55D0_1234_5670L, 1), pointer(b, 0x7F11_0000_1000L, 1));
        assertThat(changes(pointer(a, 0x55D0_1234_5670L, 1), pointer(b, 0x55D0_1234_5670L, 2)))
                .hasSize(1);
        assertThat(changes(a.ofLong(0x55D0_1234_5670L), b.ofLong(0))).hasSize(1);
        assertThat(changes(a.ofLong(48_000), b.ofLong(96_000))).hasSize(1);
        Atom reference = a.decoder().decode(Bytes.fromHex("04000000 00000000 01020304"));
        assertSame(exact, reference, b.decoder().decode(Bytes.fromHex("04000000 00000000 09090909")));
        assertSame(exact, reference, new NewBlob(GAIN, 8, Bytes.EMPTY).toAtom(b));
    }

    @Test
    void textIsNoAddress() {
        Atom paused = a.raw("urn:example:state", Bytes.wrap("paused\0\0".getBytes(StandardCharsets.UTF_8)));
        Atom played = a.raw("urn:example:state", Bytes.wrap("played\0\0".getBytes(StandardCharsets.UTF_8)));

        assertThat(new AtomDiff(DiffOptions.EXACT).same(paused, played)).isFalse();
    }

    @Test
    void anObjectThatIsNumberedOneIsABlankNodeInEveryHost() {
        List<Atom> objects = new ArrayList<>();
        for (String first : List.of(Lv2.ATOM + "Chunk", Lv2.MIDI_EVENT)) {
            AtomBuilder host = new AtomBuilder(Dialect.CURRENT, UriMap.shared());
            objects.add(host.object(AtomType.OBJECT, host.id(first), host.id("urn:example:class"), List.of()));
        }

        assertThat(objects).allMatch(atom -> ((ObjectAtom) atom).id() == 1 && ((ObjectAtom) atom).uri() == null);
        assertSame(new AtomDiff(DiffOptions.EXACT), objects.get(0), objects.get(1));
        assertThat(((ObjectAtom) b.adopt(objects.get(0))).id()).isEqualTo(1);
    }

    @Test
    void describedBlobsCompareByTheUriOfTheirType() {
        NewBlob blob = new NewBlob(GAIN, 8, Bytes.of(1));
        assertSame(exact, blob.toAtom(a), blob.toAtom(b));
        assertThat(changes(blob.toAtom(a), new NewBlob(GAIN, 9, Bytes.of(1)).toAtom(b)))
                .containsExactly("blob size: 8 → 9");
    }

    @Test
    void damageIsADifference() {
        Atom sound = a.string("abc");
        assertThat(changes(sound, a.raw(Lv2.ATOM + "String", Bytes.of('a', 'b', 'c'))))
                .containsExactly("size: (absent) → 3");
    }

    private static Atom pointer(AtomBuilder builder, long address, int tag) {
        return builder.raw(
                "urn:example:free", new ByteWriter().i64(address).i32(tag).toBytes());
    }
}
