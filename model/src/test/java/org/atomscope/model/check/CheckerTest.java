package org.atomscope.model.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.atomscope.model.Script.IN;
import static org.atomscope.model.Script.OUT;

import java.util.ArrayList;
import java.util.List;
import org.atomscope.model.Bytes;
import org.atomscope.model.Script;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Event;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.ConnectEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.SpaceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.uri.Lv2;
import org.junit.jupiter.api.Test;

/** Blame across instances, and the ordinary traffic that must stay quiet. Each rule also has a compiled plugin. */
class CheckerTest {
    private final Script script = new Script();
    private final AtomBuilder build = script.build;

    @Test
    void aFaultPassedDownAChainIsBlamedOnceWhereItBegan() {
        Event[] backwards = {Event.atFrame(100, build.midi(0xF8)), Event.atFrame(20, build.midi(0xF8))};
        for (int cycle = 0; cycle < 2; cycle++) {
            script.run(1).instance(1).events(OUT, backwards);
            script.instance(2)
                    .events(IN, backwards)
                    .events(OUT, backwards)
                    .instance(3)
                    .events(IN, backwards);
        }

        assertThat(findings())
                .extracting(
                        finding -> finding.rule().id(),
                        Finding::instance,
                        Finding::blame,
                        Finding::count,
                        Finding::record)
                .containsExactly(tuple("event-time-order", 1, Blame.PLUGIN, 2L, 1L));
    }

    @Test
    void whatIsAppendedAfterRunFollowsItsOwnCycleOnly() {
        Event late = Event.atFrame(64, build.midi(0xF8));
        Event early = Event.atFrame(0, build.midi(0xF8));

        // An empty output has no entry, so the appended copy is its cycle's first.
        script.run(1).events(OUT, late).run(1);
        append(List.of(), early);
        assertThat(findings()).isEmpty();

        script.run(1).events(OUT, late);
        append(List.of(late), early);
        assertThat(findings())
                .extracting(Finding::message)
                .containsExactly("An event at frame 0 follows one at frame 64.");
    }

    @Test
    void aKeyboardsZeroVelocityIsANoteEvenWhenTransposedOrDelayed() {
        script.run(1)
                .port(IN, build.midi(0x90, 60, 0))
                .port(OUT, build.midi(0x90, 67, 0))
                .run(50)
                .port(OUT, build.midi(0x90, 60, 0));

        assertThat(findings())
                .extracting(Finding::severity, Finding::blame, Finding::count)
                .containsExactly(tuple(Severity.NOTE, Blame.HOST, 1L));
    }

    @Test
    void preRollIsNoFaultButABeatBeyondTheBarIs() {
        script.run(1).port(IN, position(-48_000, -2));
        assertThat(findings()).isEmpty();

        script.run(1).port(IN, position(0, 4.5f));
        assertThat(findings()).extracting(finding -> finding.rule().id()).containsExactly("time-value");
    }

    @Test
    void anAtomLongerThanItsBufferIsTruncatedAndSilencesTheVocabulary() {
        Bytes set = script.set("urn:level", build.ofFloat(1)).bytes();
        script.run(1).add(Call.RUN, stamp -> BufferEntry.of(stamp, IN, Direction.IN, BufferEntry.Layout.ATOM, set));
        assertThat(findings()).isEmpty();

        script.add(
                Call.RUN, stamp -> BufferEntry.of(stamp, IN, Direction.IN, BufferEntry.Layout.ATOM, set.slice(0, 40)));
        assertThat(findings()).extracting(finding -> finding.rule().id()).containsExactly("atom-truncated");
    }

    @Test
    void whatIsStillUnderWayAtTheEndIsNotLost() {
        script.call(Call.UI_INSTANTIATE)
                .run(1)
                .port(OUT, build.ofInt(1))
                .ui(OUT, build.ofInt(1))
                .run(1)
                .port(OUT, build.ofInt(2))
                .run(20)
                .ui(IN, build.ofInt(3));
        script.add(Call.RUN, stamp -> new WorkEntry(stamp, WorkEntry.Step.SCHEDULED, 0, 1, Bytes.of(1)));
        script.run(1).call(Call.UI_CLEANUP).call(Call.CLEANUP);

        assertThat(findings()).isEmpty();
    }

    @Test
    void aNoteIsNotStuckWhileItsKeyOrPedalIsDownOrRecordsAreMissing() {
        Atom on = build.midi(0x90, 60, 100);
        Atom off = build.midi(0x80, 60, 0);
        script.instance(1).run(1).port(IN, on).port(OUT, on).call(Call.DEACTIVATE);
        script.instance(2)
                .run(1)
                .port(IN, on, build.midi(0xB0, 64, 127), off)
                .port(OUT, on)
                .call(Call.DEACTIVATE);
        script.instance(3)
                .run(1)
                .port(IN, on, off)
                .port(OUT, on)
                .add(Call.NONE, stamp -> new GapEntry(stamp, 1, GapEntry.Cause.RING_FULL, 1))
                .call(Call.DEACTIVATE);

        assertThat(findings()).extracting(finding -> finding.rule().id()).containsExactly("capture-incomplete");
    }

    @Test
    void aCrashNamesItsCallAndInput() {
        script.run(1).port(IN, build.midi(0x90, 60, 100));
        script.add(Call.RUN, stamp -> new FaultEntry(stamp, 1, false, 11, 0));
        assertThat(findings())
                .extracting(Finding::message)
                .containsExactly(
                        "The plugin crashed with SIGSEGV in run() of cycle 0. Its input: Note on C4, velocity 100, channel 1 (record 0).");
    }

    @Test
    void repeatsFoldButEachRecordStaysMarked() {
        script.run(1).port(OUT, build.midi(0x3C), build.midi(0xF8), build.midi(0x3D));
        Findings findings = script.tell(new Checker(script.catalog)).findings();

        assertThat(findings.list()).extracting(Finding::count).containsExactly(2L);
        assertThat(List.of(findings.next(-1), findings.next(0), findings.next(2), findings.previous(2)))
                .containsExactly(0L, 2L, -1L, 0L);
        assertThat(findings.at(1)).isEmpty();
        assertThat(findings.at(2)).hasSize(1);
    }

    @Test
    void aTypeThatTheCaptureCannotResolveIsNoFault() {
        Port out = new Port(
                0,
                "out",
                "",
                Port.Type.ATOM,
                Direction.OUT,
                0,
                0,
                ValueRange.NONE,
                List.of(Lv2.ATOM + "Sequence"),
                List.of());
        script.catalog.define(new SpaceEntry(Stamp.NONE, 2, 0));
        script.instance(4)
                .add(
                        Call.INSTANTIATE,
                        stamp -> new InstanceEntry(
                                stamp, 1, 2, 0, 48_000, "", List.of(), PluginDescription.of("urn:other", List.of(out))))
                .run(1)
                .add(Call.RUN, stamp -> new ConnectEntry(stamp, 0, 4096, 0, 900, 1024))
                .add(
                        Call.RUN,
                        stamp -> BufferEntry.of(
                                stamp,
                                0,
                                Direction.OUT,
                                BufferEntry.Layout.SEQUENCE,
                                build.sequence(null, List.of()).bytes()));

        assertThat(findings()).isEmpty();
    }

    @Test
    void aBufferThatTheTapCutShortIsNamedAndIsNoDamage() {
        Bytes whole = build.sequence(null, List.of(Event.atFrame(0, build.string("x".repeat(99)))))
                .bytes();
        script.run(1)
                .add(
                        Call.RUN,
                        stamp -> new BufferEntry(
                                stamp,
                                IN,
                                Direction.IN,
                                BufferEntry.Layout.SEQUENCE,
                                BufferEntry.CUT,
                                0,
                                0,
                                0,
                                whole.slice(0, 64)));

        assertThat(findings())
                .extracting(Finding::message)
                .containsExactly("The buffer holds 136 bytes, and only the first 64 were recorded.");
    }

    private void append(List<Event> written, Event event) {
        int from = build.sequence(null, written).bytes().length();
        List<Event> all = new ArrayList<>(written);
        all.add(event);
        Bytes bytes = build.sequence(null, all).bytes();
        script.add(
                Call.WORK_RESPONSE,
                stamp -> new BufferEntry(stamp, OUT, Direction.OUT, BufferEntry.Layout.SEQUENCE, 0, 0, 0, from, bytes));
    }

    private Atom position(long frame, float barBeat) {
        return build.object(
                Lv2.TIME_POSITION,
                build.property(Lv2.TIME + "frame", build.ofLong(frame)),
                build.property(Lv2.TIME + "barBeat", build.ofFloat(barBeat)),
                build.property(Lv2.TIME + "beatsPerBar", build.ofFloat(4)));
    }

    private List<Finding> findings() {
        return script.findings();
    }
}
