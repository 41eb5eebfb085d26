package org.atomscope.model.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.atomscope.model.Bytes;
import org.atomscope.model.Script;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.LogEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.uri.Lv2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is ordinary in real plugins and hosts, and may raise a note at most. */
class NotFaultsTest extends StatefulHost {
    @Test
    void anEmptyPathForNoFile() {
        ask(script.set(FILE, build.path("")));
        begin(Call.SAVE, 0);
        property(Call.SAVE, FILE, build.path(""), StateEntry.POD, 0);
        end(Call.SAVE);

        assertThat(verdicts()).allMatch(verdict -> verdict.startsWith("note path-not-absolute"));
    }

    @Test
    void aLongSysEx() {
        int[] sysEx = new int[300];
        sysEx[0] = 0xF0;
        sysEx[299] = 0xF7;
        script.run(1).port(Script.IN, build.midi(sysEx)).port(Script.OUT, build.midi(sysEx));

        assertThat(verdicts()).isEmpty();
    }

    @Test
    void preRollAndAPositionSentOnlyOnChangeOrRoundedThroughAFloat() {
        script.run(1).port(Script.IN, position(-48_000, -2)).run(5000);
        for (long frame = 100_000_001; frame < 100_002_000; frame += 256) {
            script.run(1).port(Script.IN, position((long) (float) frame, 1));
        }

        assertThat(verdicts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, host", "1, input"})
    void anInputAtExactlyTheBlockLengthInAHostOrItsReplay(int stampIsOurs, String blame) {
        Bytes late = build.sequence(null, List.of(Event.atFrame(256, build.midi(0xF8))))
                .bytes();
        script.run(1)
                .add(
                        Call.RUN,
                        stamp -> BufferEntry.of(
                                new Stamp(Call.RUN, stampIsOurs * Stamp.OURS, FIRST, 1, 0, stamp.cycle()),
                                Script.IN,
                                Direction.IN,
                                BufferEntry.Layout.SEQUENCE,
                                late))
                .events(Script.OUT, Event.atFrame(256, build.midi(0xF8)));

        assertThat(verdicts()).containsExactly("note event-time-range " + blame + " in");
    }

    @Test
    void velocityZeroFromAKeyboardButNotFromThePluginThatMadeIt() {
        script.run(1).port(Script.IN, build.midi(0x90, 60, 0)).port(Script.OUT, build.midi(0x90, 60, 0));
        assertThat(verdicts()).containsExactly("note midi-note-on-zero host in");

        script.run(1).port(Script.OUT, build.midi(0x90, 61, 0));
        assertThat(verdicts()).contains("error midi-note-on-zero plugin out");
    }

    @Test
    void aNanThatIsForwardedLaterInAnotherMessageAndOnToTheNextPlugin() {
        Atom put = put(build.ofFloat(Float.NaN));
        script.run(1).port(Script.IN, level(Float.NaN)).run(50).port(Script.OUT, put);
        script.instance(SECOND).port(Script.IN, put).port(Script.OUT, put);

        assertThat(verdicts()).containsExactly("warning output-not-finite host in");
    }

    @Test
    void aPutWithNoSubject() {
        ask(put(build.ofFloat(1)));

        assertThat(verdicts()).isEmpty();
    }

    @Test
    void anObjectWithASmallIdThatWasNeverMapped() {
        for (int id : List.of(1, 60)) {
            script.run(1).port(Script.OUT, build.object(AtomType.OBJECT, id, build.id("urn:Levels"), List.of()));
        }

        assertThat(verdicts()).isEmpty();
    }

    @Test
    void aTraceOnTheAudioThreadAndAnErrorOnTheWayToACrash() {
        script.run(1).port(Script.IN, level(1));
        script.add(Call.RUN, stamp -> new LogEntry(stamp, build.id(Lv2.LOG + "Trace"), "Set"));
        assertThat(verdicts()).isEmpty();

        script.add(Call.RUN, stamp -> new LogEntry(stamp, build.id(Lv2.LOG + "Error"), "Assertion failed"));
        script.add(Call.RUN, stamp -> new FaultEntry(stamp, 1, false, 6, 0));
        assertThat(script.findings()).extracting(finding -> finding.rule().id()).containsExactly("plugin-crashed");
    }

    @ParameterizedTest
    @CsvSource({"clamps, 50", "refuses, 20"})
    void aPluginThatClampsOrRefusesAValue(String habit, float held) {
        ask(level(20));
        save(LEVEL, build.ofFloat(20));
        script.run(1).port(Script.IN, level(90));
        ask(level(held));
        save(LEVEL, build.ofFloat(held));
        script.instance(SECOND);
        restore(LEVEL, build.ofFloat(held));
        ask(level(held));
        save(LEVEL, build.ofFloat(held));

        assertThat(verdicts()).as(habit).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"a time, 1000 1001 1002 1003", "a count of saves, 1 2 3 1", "a count of notes, 0 5 5 0"})
    void aStateThatHoldsATimeOrACounter(String what, String values) {
        List<Atom> stored = Stream.of(values.split(" "))
                .map(value -> build.ofLong(Long.parseLong(value)))
                .toList();
        save(LEVEL, build.ofFloat(20), "urn:extra", stored.get(0));
        script.run(1).port(Script.IN, level(30));
        save(LEVEL, build.ofFloat(30), "urn:extra", stored.get(1));
        save(LEVEL, build.ofFloat(30), "urn:extra", stored.get(2));
        script.instance(SECOND);
        restore(LEVEL, build.ofFloat(30));
        script.run(1);
        save(LEVEL, build.ofFloat(30), "urn:extra", stored.get(3));

        assertThat(verdicts()).as(what).isEmpty();
    }

    private Atom put(Atom level) {
        return build.object(
                Lv2.PATCH_PUT, build.property(Lv2.PATCH_BODY, build.object(null, build.property(LEVEL, level))));
    }

    private Atom position(long frame, float barBeat) {
        return build.object(
                Lv2.TIME_POSITION,
                build.property(Lv2.TIME + "frame", build.ofLong(frame)),
                build.property(Lv2.TIME + "barBeat", build.ofFloat(barBeat)));
    }
}
