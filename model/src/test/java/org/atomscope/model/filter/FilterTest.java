package org.atomscope.model.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.LogEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterTest {
    private static final AtomBuilder ATOMS = new AtomBuilder(Dialect.CURRENT, UriMap.shared());
    private static final List<CaptureRecord> RECORDS = records();
    private static final Filter.Facts FACTS = Filter.Facts.of(
            record -> record == 4
                    ? List.of(new Finding(
                            new Rule("path-not-absolute", Severity.ERROR, "", ""), Blame.HOST, 1, "in", 4, ""))
                    : List.of(),
            record -> record == 7 ? List.of(6L, 7L) : List.of());

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            dir == in && type == midi:MidiEvent && midi.note >= 60 ; 1
            otype == patch:Set && patch:property == <urn:example:gain> ; 3
            time:speed != 0 ; 6
            cycle in 100..200 ; 3 4 5
            kind == work || finding ; 4 7
            ref == 7 ; 7
            ref != 7 ; ~~
            text contains ".wav" ; 4 8
            text contains "Note on" ; 0 1 2
            "SET GAIN" ; 3
            midi.note != 60 ; 0 2
            !(midi.note == 60) ; 0 2 3 4 5 6 7 8 9
            midi.note in (B3, 62..70) ; 0 2
            midi.type == note-on and not dir == out ; 0 1
            dir == out || cycle == 0 && midi.note == 59 ; 0 2
            cycle<100&&frame>0 ; 1
            hex == "90 3c 64" ; 1
            patch:value == 0.1 ; 3
            patch:value < 0.1 ; ~~
            <urn:example:gain> > 0 ; 3 9
            time:frame == 9007199254740993 ; 6
            time:frame == 9007199254740992 ; ~~
            patch:body/<urn:example:list>[1] == true ; 9
            atom[0] == urn:example:gain ; 3
            value matches "^CLICK\\.w" ; 4
            plugin == http://example.org/plugin#a && port == out ; 2
            finding == path-not-absolute && blame == host ; 4
            level == log:Note ; 8
            job == 5 ; 7
            """)
    void aFilterPassesJustTheseRecords(String text, String numbers) {
        assertThat(passed(text).stream().map(String::valueOf).collect(Collectors.joining(" ")))
                .isEqualTo(numbers);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            cylce == 3 ; 0 ; 5 ; did you mean cycle?
            note > 3 ; 0 ; 4 ; did you mean midi.note?
            cycle == abc ; 9 ; 12 ; cycle is a number
            dir == up ; 7 ; 9 ; dir is one of in, out
            type == mdi:MidiEvent ; 8 ; 21 ; type is a URI
            tim:speed > 0 ; 0 ; 9 ; no standard prefix
            cycle > ; 7 ; 7 ; expected a value at the end
            (cycle > 1 ; 10 ; 10 ; expected a closing )
            cycle > 1 frame ; 10 ; 15 ; expected an operator
            cycle > 1 & frame ; 10 ; 11 ; expected an operator
            cycle in 3 ; 9 ; 10 ; expected a range
            text contains "a ; 14 ; 16 ; no closing quote
            text matches "(" ; 13 ; 16 ; not a regular expression
            """)
    void aMistakeIsNamedAtItsPlace(String text, int start, int end, String reason) {
        assertThatThrownBy(() -> Filter.parse(text)).isInstanceOfSatisfying(FilterException.class, e -> {
            assertThat(e.reason()).contains(reason);
            assertThat(List.of(e.start(), e.end())).containsExactly(start, end);
        });
    }

    @Test
    void anyTextIsAFilterOrAMistakeWithinIt() {
        List<String> parts = List.of(
                "cycle",
                "text",
                "atom",
                "time:bar",
                "in",
                "==",
                "<",
                ">",
                "(",
                ")",
                "[",
                "]",
                "/",
                "!",
                "&&",
                "||",
                "..",
                ",",
                "\"",
                "\\",
                " ",
                "1",
                "😀");
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            String text = random.ints(random.nextInt(1, 8), 0, parts.size())
                    .mapToObj(parts::get)
                    .collect(Collectors.joining());
            try {
                assertThat(passed(text)).hasSizeLessThanOrEqualTo(RECORDS.size());
            } catch (FilterException e) {
                assertThat(e.end()).as(text).isBetween(e.start(), text.length());
            }
        }
        assertThatThrownBy(() -> Filter.parse("(".repeat(100_000))).hasMessageContaining("nested more than 100 deep");
    }

    @Test
    void onlyFindingsAndReferencesNeedFacts() {
        assertThat(Stream.of("finding", "ref == 1", "cycle > 1", " ")
                        .map(text -> Filter.parse(text).needsFacts()))
                .containsExactly(true, true, false, false);
    }

    @Test
    void filteringOnAnyRowOrNodeKeepsItsRecordAndHidingItDoesNot() {
        for (CaptureRecord record : RECORDS) {
            List<String> filters = new ArrayList<>(List.of(Filters.matching(record)));
            Deque<Atom> nodes =
                    new ArrayDeque<>(Stream.ofNullable(record.atom()).toList());
            while (!nodes.isEmpty()) {
                filters.add(Filters.matching(record, nodes.peek()));
                nodes.addAll(PropertyPath.childrenOf(nodes.pop()));
            }
            for (String filter : filters) {
                assertThat(passed(filter)).as(filter).contains(record.number());
                assertThat(passed(Filters.and("midi || cycle", Filters.not(filter))))
                        .as(filter)
                        .doesNotContain(record.number());
            }
        }
    }

    @Test
    void theValueOfASetIsAColumnForItsProperty() {
        CaptureRecord set = RECORDS.get(3);
        Selector column = Selector.of(set, ((ObjectAtom) set.atom()).get(Lv2.PATCH_VALUE));

        assertThat(column).hasToString("<urn:example:gain>");
        assertThat(RECORDS.stream().map(record -> column.text(record, FACTS)))
                .containsExactly("", "", "", "0.1", "", "", "", "", "", "2");
        assertThat(Filters.matching(set)).isEqualTo("otype == patch:Set && patch:property == <urn:example:gain>");
        assertThat(Selector.fields().keySet())
                .allSatisfy(name ->
                        assertThat(Selector.parse(name).text(set, FACTS)).isNotNull());
    }

    private static List<Long> passed(String text) {
        Filter filter = Filter.parse(text);
        return RECORDS.stream()
                .filter(record -> filter.test(record, FACTS))
                .map(CaptureRecord::number)
                .toList();
    }

    private static List<CaptureRecord> records() {
        Atom list = ATOMS.tuple(
                ATOMS.string("a \"b\"\\\n\u001b"),
                ATOMS.ofBool(true),
                ATOMS.vector(AtomType.FLOAT, List.of(ATOMS.ofFloat(Float.NaN), ATOMS.ofFloat(1e-9f))));
        Atom body = ATOMS.object(
                null,
                ATOMS.property("urn:example:list", list),
                ATOMS.property("urn:example:gain", ATOMS.ofInt(2)),
                ATOMS.property("urn:example:gain", ATOMS.ofInt(3)));
        List<Entry> entries = List.of(
                buffer(
                        0,
                        Direction.IN,
                        Event.atFrame(0, ATOMS.midi(0x90, 59, 100)),
                        Event.atFrame(1, ATOMS.midi(0x90, 60, 100))),
                buffer(0, Direction.OUT, Event.atFrame(0, ATOMS.midi(0x90, 67, 100))),
                buffer(
                        100,
                        Direction.IN,
                        set("urn:example:gain", ATOMS.ofFloat(0.1f)),
                        set("urn:example:file", ATOMS.path("click.wav"))),
                buffer(200, Direction.IN, position(0, 0)),
                buffer(201, Direction.IN, position(1, (1L << 53) + 1)),
                new WorkEntry(stamp(201), WorkEntry.Step.SCHEDULED, 0, 5, Bytes.of(1)),
                new LogEntry(stamp(201), ATOMS.id(Lv2.LOG + "Note"), "Loading click.wav\n"),
                buffer(
                        202,
                        Direction.IN,
                        Event.atFrame(0, ATOMS.object(Lv2.PATCH_PUT, ATOMS.property(Lv2.PATCH_BODY, body)))));
        List<Port> ports = List.of(
                Port.of(0, "in", Port.Type.ATOM, Direction.IN), Port.of(1, "out", Port.Type.ATOM, Direction.OUT));
        Catalog catalog = new Catalog();
        catalog.define(new InstanceEntry(
                stamp(-1), 1, 1, 0, 48_000, "", List.of(), PluginDescription.of("http://example.org/plugin#a", ports)));
        ATOMS.decoder()
                .uris()
                .entries(null)
                .forEach((id, uri) -> catalog.define(new UriEntry(Stamp.NONE, 1, id, UriEntry.Source.PLUGIN, "", uri)));
        List<CaptureRecord> records = new ArrayList<>();
        entries.forEach(entry -> Entries.expand(entry, records.size(), catalog, records::add));
        return records;
    }

    private static Event set(String property, Atom value) {
        return Event.atFrame(
                0,
                ATOMS.object(
                        Lv2.PATCH_SET,
                        ATOMS.property(Lv2.PATCH_PROPERTY, ATOMS.urid(property)),
                        ATOMS.property(Lv2.PATCH_VALUE, value)));
    }

    private static Event position(float speed, long frame) {
        return Event.atFrame(
                0,
                ATOMS.object(
                        Lv2.TIME_POSITION,
                        ATOMS.property(Lv2.TIME + "speed", ATOMS.ofFloat(speed)),
                        ATOMS.property(Lv2.TIME + "frame", ATOMS.ofLong(frame))));
    }

    private static Entry buffer(long cycle, Direction direction, Event... events) {
        return BufferEntry.of(
                stamp(cycle),
                direction.ordinal(),
                direction,
                BufferEntry.Layout.SEQUENCE,
                ATOMS.sequence(null, List.of(events)).bytes());
    }

    private static Stamp stamp(long cycle) {
        return new Stamp(Call.RUN, 0, 1, 0, 0, cycle);
    }
}
