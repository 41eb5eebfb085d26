package org.atomscope.model.atom;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.Script;
import org.atomscope.model.diff.AtomDiff;
import org.atomscope.model.diff.DiffOptions;
import org.atomscope.model.filter.Filter;
import org.atomscope.model.summary.Summaries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OscTest {
    private static final String PACKET = "http://opensoundcontrol.org/spec-1_0Packet";
    private static final String OSC = "http://open-music-kontrollers.ch/lv2/osc#";

    /** The second example of the OSC 1.0 specification. */
    private static final String FOO =
            "2f666f6f00000000 2c69697366660000 000003e8 ffffffff 68656c6c6f000000 3f9df3b6 40b5b22d";

    private static final String BUNDLE =
            "2362756e646c6500 0000000000000001 00000028 " + FOO + " 0000000c 2f610000 2c544e00 00000000";

    private final Script script = new Script();
    private final AtomBuilder build = script.build;

    private Atom packet(String hex) {
        return build.raw(PACKET, Bytes.fromHex(hex.replace(" ", "")));
    }

    private Atom message(String address, Atom... arguments) {
        return build.object(
                OSC + "Message",
                build.property(OSC + "messagePath", build.string(address)),
                build.property(OSC + "messageArguments", build.tuple(arguments)));
    }

    @Test
    void aPacketShowsItsAddressAndArguments() {
        assertThat(Summaries.of(packet(FOO))).isEqualTo("OSC /foo 1000 -1 \"hello\" 1.234 5.678");
        assertThat(Summaries.of(packet(BUNDLE)))
                .isEqualTo("OSC bundle [/foo 1000 -1 \"hello\" 1.234 5.678; /a true (nil)]");
        assertThat(packet(FOO).fields())
                .contains(
                        new Field("address", Field.Part.BODY, ByteRange.of(8, 8)),
                        new Field("argument 3", Field.Part.BODY, ByteRange.of(32, 8)));
    }

    @Test
    void objectsShowLikePackets() {
        Atom now = build.object(
                OSC + "Timetag",
                build.property(OSC + "timetagIntegral", build.ofLong(0)),
                build.property(OSC + "timetagFraction", build.ofLong(1)));
        Atom message = message("/a", build.ofFloat(0.1f), build.string("x"), build.literal("", OSC + "Nil", null));
        Atom bundle = build.object(
                OSC + "Bundle",
                build.property(OSC + "bundleTimetag", now),
                build.property(OSC + "bundleItems", build.tuple(message, message("/b"))));

        assertThat(Summaries.of(bundle)).isEqualTo("OSC bundle [/a 0.1 \"x\" (nil); /b]");
    }

    @ParameterizedTest
    @CsvSource({
        "osc.address == \"/foo\", 0 1",
        "osc.address == \"/a\", 1 2",
        "osc.argument == 1.234, 0 1 2",
        "osc.argument > 999, 0 1",
        "text contains hell, 0 1",
        "!osc.address, 3"
    })
    void filtersKnowAddressesAndArguments(String text, String records) {
        script.run(1)
                .port(Script.IN, packet(FOO), packet(BUNDLE), message("/a", build.ofFloat(1.234f)), build.ofInt(1));
        Filter filter = Filter.parse(text);

        assertThat(script.records().stream()
                        .filter(record -> filter.test(record, Filter.Facts.NONE))
                        .map(record -> "" + record.number()))
                .containsExactly(records.split(" "));
    }

    @Test
    void aComparisonNamesTheArgument() {
        Atom changed = packet(BUNDLE.replace("3f9df3b6", "3fa00000"));

        assertThat(new AtomDiff(DiffOptions.EXACT).tree(packet(BUNDLE), changed).changes())
                .map(Object::toString)
                .containsExactly("element 1 / argument 4: 1.234 → 1.25");
        assertThat(new AtomDiff(DiffOptions.EXACT.tolerating(0.1)).same(packet(BUNDLE), changed))
                .isTrue();
    }

    @Test
    void aPacketThatIsCutShortDecodesAsFarAsItGoes() {
        Atom cut = packet(FOO.substring(0, FOO.length() - 4));

        assertThat(Summaries.of(cut)).isEqualTo("OSC /foo 1000 -1 \"hello\" 1.234 (damaged)");
        assertThat(cut.damage().range()).isEqualTo(ByteRange.of(44, 2));
    }

    @Property(seed = "1", tries = 2000)
    void everyByteOfADamagedPacketHasOneField(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = Bytes.fromHex(BUNDLE.replace(" ", "")).toArray();
        for (int i = 0; i < 3; i++) {
            bytes[random.nextInt(bytes.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt() : "bsdhtrm[".charAt(random.nextInt(8)));
        }
        Atom atom = build.raw(PACKET, Bytes.wrap(bytes).slice(0, random.nextInt(bytes.length + 1)));

        assertThat(atom.fields().stream()
                        .mapToInt(field -> field.range().length())
                        .sum())
                .isEqualTo(atom.range().length());
        assertThat(Summaries.of(atom)).isNotEmpty();
    }
}
