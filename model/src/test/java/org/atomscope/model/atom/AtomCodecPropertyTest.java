package org.atomscope.model.atom;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.atomscope.model.Bytes;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.UriMap;

class AtomCodecPropertyTest {
    @Property(tries = 300, seed = "1")
    void aBuiltAtomIsSoundAndItsFieldsCoverEveryByteOnce(@ForAll Dialect dialect, @ForAll long seed) {
        Atom atom = random(new AtomBuilder(dialect, UriMap.distinct()), new Random(seed), 3);

        assertThat(atom.firstDamage()).isNull();
        assertThat(coverage(atom)).containsOnly(1);
    }

    @Property(tries = 300, seed = "2")
    void anAtomComesBackFromAnotherMapAndDialectToTheByte(
            @ForAll Dialect from, @ForAll Dialect through, @ForAll long seed) {
        AtomBuilder home = new AtomBuilder(from, UriMap.shared());
        AtomBuilder abroad = new AtomBuilder(through, UriMap.distinct());
        abroad.id("urn:shifts-the-numbers");
        Atom atom = random(home, new Random(seed), 3);

        assertThat(home.adopt(abroad.adopt(atom))).isEqualTo(atom);
    }

    @Property(tries = 2000, seed = "3")
    void damagedBytesDecodeWithoutLosingOne(@ForAll Dialect dialect, @ForAll long seed) {
        Random random = new Random(seed);
        AtomBuilder builder = new AtomBuilder(dialect, UriMap.shared());
        byte[] bytes = random(builder, random, 3).encode();
        for (int hits = random.nextInt(4); hits >= 0; hits--) {
            bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? random.nextInt(24) : random.nextInt());
        }
        Bytes damaged =
                Bytes.wrap(bytes).slice(0, random.nextBoolean() ? bytes.length : 1 + random.nextInt(bytes.length));

        Atom atom = builder.decoder().decode(damaged);

        assertThat(atom.bytes()).isEqualTo(damaged.slice(0, atom.range().end()));
        assertThat(coverage(atom)).containsOnly(1);
        assertThat(Summaries.of(atom)).isNotEmpty().doesNotContainPattern("\\p{Cntrl}");
    }

    private static int[] coverage(Atom atom) {
        int[] hits = new int[atom.range().end()];
        cover(atom, hits);
        return hits;
    }

    private static void cover(Atom atom, int[] hits) {
        atom.fields()
                .forEach(field -> IntStream.range(
                                field.range().start(), field.range().end())
                        .forEach(at -> hits[at]++));
        atom.children().forEach(child -> cover(child, hits));
    }

    /** Of the types that both dialects have. */
    private static Atom random(AtomBuilder build, Random random, int depth) {
        String uri = "urn:" + random.nextInt(9);
        IntStream few = IntStream.range(0, random.nextInt(4));
        return switch (random.nextInt(depth == 0 ? 12 : 18)) {
            case 0 -> build.nullAtom();
            case 1 -> build.ofInt(random.nextInt());
            case 2 -> build.ofLong(random.nextLong());
            case 3 -> build.ofFloat(Float.intBitsToFloat(random.nextInt()));
            case 4 -> build.ofDouble(Double.longBitsToDouble(random.nextLong()));
            case 5 -> build.ofBool(random.nextBoolean());
            case 6 -> build.urid(uri);
            case 7 -> build.string("é\n".repeat(random.nextInt(5)));
            case 8 -> build.literal("x".repeat(random.nextInt(9)), uri, null);
            case 9 -> build.midi(few.toArray());
            case 10 -> build.raw(uri, Bytes.of(few.toArray()));
            case 11 ->
                build.vector(
                        AtomType.URID, few.mapToObj(i -> build.urid(uri + i)).toList());
            case 12 -> build.propertyAtom(build.property(uri, random(build, random, depth - 1)));
            case 13, 14 ->
                build.tuple(
                        AtomType.TUPLE,
                        few.mapToObj(i -> random(build, random, depth - 1)).toList());
            default ->
                build.object(
                        random.nextBoolean() ? uri : null,
                        random.nextBoolean() ? "urn:Class" : null,
                        few.mapToObj(i -> build.property(uri + i, random(build, random, depth - 1)))
                                .toList());
        };
    }
}
