package org.atomscope.model.atom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.atomscope.model.ByteRange;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.event.EventBuffer;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AtomLayoutTest {
    private final UriMap uris = UriMap.shared();
    private final AtomBuilder current = new AtomBuilder(Dialect.CURRENT, uris);
    private final AtomBuilder draft = new AtomBuilder(Dialect.DRAFT, uris);

    AtomLayoutTest() {
        Map.of(
                        1,
                        Lv2.MIDI_EVENT,
                        2,
                        Lv2.ATOM + "Int",
                        3,
                        Lv2.ATOM + "Int32",
                        4,
                        Lv2.ATOM + "Tuple",
                        5,
                        Lv2.ATOM + "Vector",
                        6,
                        Lv2.ATOM + "String",
                        7,
                        Lv2.ATOM + "Blank",
                        8,
                        Lv2.ATOM + "Float32",
                        9,
                        Lv2.ATOM + "Sequence",
                        100,
                        "urn:key")
                .forEach((id, uri) -> uris.put(null, id, uri));
    }

    @Test
    void aDraftBlankHasItsFieldsInPlace() {
        Atom blank = draft.object(AtomType.BLANK, 1, 0, List.of(draft.property("urn:key", draft.ofInt(42))));

        assertThat(blank.bytes()).isEqualTo(Bytes.fromHex("0700 1400 00000000 01000000 64000000 0300 0400 2a000000"));
        assertThat(blank.fields())
                .extracting(Field::name, field -> field.range().start())
                .containsExactly(
                        tuple("type", 0), tuple("size", 2), tuple("context", 4), tuple("id", 8), tuple("key", 12));
        assertThat(blank.children().get(0).bodyRange()).isEqualTo(new ByteRange(20, 24));
        assertThat(((ObjectAtom) blank).uri()).isNull();
    }

    @Test
    void anEventOfAnEventBufferIsADraftAtom() {
        EventBuffer buffer = EventBuffer.of(
                draft,
                List.of(Event.atSubframe(5, 0, current.midi(0x90, 60, 100)), Event.atSubframe(6, 9, draft.ofLong(7))));

        assertThat(buffer.bytes().slice(24, 40)).isEqualTo(Bytes.fromHex("05000000 00000000 0100 0300 903c64 00"));
        assertThat(buffer.size()).isEqualTo(16 + 24);
        assertThat(buffer.damage()).isNull();
        assertThat(buffer.events(draft.decoder()))
                .extracting(Event::frame, Event::subframes, Event::atom)
                .containsExactly(tuple(5L, 0L, draft.midi(0x90, 60, 100)), tuple(6L, 9L, draft.ofLong(7)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CURRENT | 040000                                               | TRUNCATED           | 0
            CURRENT | 08000000 06000000 6100                               | TRUNCATED           | 0
            CURRENT | 10000000 04000000 ffffffff 02000000 01000000 00000000 | OVERRUNS_PARENT     | 8
            CURRENT | 04000000 04000000 00000000                           | OVERRUNS_PARENT     | 8
            CURRENT | 00000000 06000000                                    | STRING_UNTERMINATED | 0
            CURRENT | 0e000000 05000000 04000000 02000000 010000000200     | VECTOR_GEOMETRY     | 8
            CURRENT | 18000000 09000000 0000000000000000 03000000 01000000 903c640000000000 | EVENT_TIME_MISSING | 16
            DRAFT   | 0300 0200 0100                                       | SCALAR_SIZE         | 0
            DRAFT   | 0700 0400 00000000                                   | BODY_TOO_SMALL      | 0
            DRAFT   | 0500 0c00 0100 0300 01000000 00000000                | VECTOR_GEOMETRY     | 4
            """)
    void damageIsNamedAtItsByte(Dialect dialect, String hex, Damage.Kind kind, int at) {
        Damage damage =
                new AtomDecoder(dialect, uris).decode(Bytes.fromHex(hex)).firstDamage();

        assertThat(damage.kind()).isEqualTo(kind);
        assertThat(damage.range().start()).isEqualTo(at);
    }

    @Test
    void whatComesBeforeTheDamageIsRead() {
        Bytes whole =
                current.tuple(current.ofInt(1), current.string("a long text")).bytes();

        Atom cut = current.decoder().decode(whole.slice(0, whole.length() - 10));

        assertThat(cut.children()).extracting(Summaries::value).containsExactly("1", "\"a long\"");
    }

    @Test
    void aParentMayLeaveOutItsLastPadding() {
        assertThat(current.decoder()
                        .decode(Bytes.fromHex("0c000000 04000000 04000000 02000000 01000000"))
                        .firstDamage())
                .isNull();
        assertThat(draft.decoder()
                        .decode(Bytes.fromHex("0400 0800 0600 0200 6100 ffff"))
                        .firstDamage())
                .isNull();
    }

    @Test
    void theDraftTakesIngensNameForFloat() {
        assertThat(((RealAtom) draft.decoder().decode(Bytes.fromHex("0800 0400 0000003f"))).value())
                .isEqualTo(0.5);
    }

    @Test
    void aReferenceCannotBeCopiedAsPlainData() {
        Atom reference = draft.decoder().decode(Bytes.fromHex("0000 0400 01020304"));

        assertThat(reference).isInstanceOf(ReferenceAtom.class);
        assertThatThrownBy(reference::encode).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> draft.tuple(reference)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> current.adopt(reference)).isInstanceOf(InputException.class);
        assertThat(draft.tuple(draft.nullAtom()).children()).singleElement().isInstanceOf(NullAtom.class);
    }

    @Test
    void whatTheDraftCannotHoldIsRefused() {
        assertThatThrownBy(() -> draft.string("x".repeat(65_535))).hasMessageContaining("65,535");
        assertThatThrownBy(() -> draft.adopt(current.path("/a"))).hasMessageContaining("no type PATH");
    }

    @Test
    void millionsOfLevelsOrAtomsStopAtTheLimits() {
        ByteWriter deep = new ByteWriter();
        IntStream.range(0, 1_000_000)
                .forEach(level -> deep.i32(8 * (999_999 - level)).i32(4));
        Bytes wide = new ByteWriter()
                .i32(8_000_000)
                .i32(4)
                .raw(Bytes.wrap(new byte[8_000_000]))
                .toBytes();

        assertThat(current.decoder().decode(deep.toBytes()).firstDamage().kind())
                .isEqualTo(Damage.Kind.LIMIT_EXCEEDED);
        assertThat(current.decoder().decode(wide).firstDamage().kind()).isEqualTo(Damage.Kind.LIMIT_EXCEEDED);
    }
}
