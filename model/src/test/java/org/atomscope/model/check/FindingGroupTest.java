package org.atomscope.model.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.atomscope.model.Script;
import org.atomscope.model.atom.Event;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.internal.FindingGroup;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.ConnectEntry;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.StackEntry;
import org.junit.jupiter.api.Test;

class FindingGroupTest {
    private final Script script = new Script();

    @Test
    void aHabitOfTheHostIsOneGroupAfterThePluginsOwn() {
        for (int instance = 1; instance <= 3; instance++) {
            misalign(script.instance(instance).run(1));
        }
        script.port(Script.OUT, script.build.string("http://a.example/b"));

        assertThat(groups())
                .extracting(group -> group.key().rule(), FindingGroup::isHabit, group -> group.where(script.catalog))
                .containsExactly(
                        tuple("uri-as-string", false, "Plugin, out"),
                        tuple("atom-misaligned", true, "3 instances of Plugin, in"));
    }

    @Test
    void aFaultJustBeforeACrashIsNoHabit() {
        misalign(script.instance(2).run(1));
        misalign(script.instance(1).run(1));
        script.run(5).events(Script.IN, Event.atFrame(999, script.build.midi(0xF8)));
        script.run(1)
                .events(
                        Script.IN,
                        Event.atFrame(9, script.build.midi(0xF8)),
                        Event.atFrame(8, script.build.midi(0xF8)));
        script.run(1).add(Call.RUN, stamp -> new FaultEntry(stamp, 1, false, 11, 0));

        assertThat(groups())
                .filteredOn(group -> !FindingGroup.isFatal(group.leader()))
                .extracting(group -> group.key().rule(), FindingGroup::isHabit)
                .containsExactly(
                        tuple("event-time-order", false),
                        tuple("atom-misaligned", true),
                        tuple("event-time-range", true));
    }

    @Test
    void aFindingNamesTheLineOfThePluginsOwnFrame() {
        List<StackEntry.Frame> frames = List.of(
                new StackEntry.Frame("memcpy", "memcpy.S", 5, "/lib/libc.so.6", 1),
                new StackEntry.Frame("render", "/src/synth.c", 42, "/lv2/synth.so", 2),
                new StackEntry.Frame("run", "/src/synth.c", 90, "/lv2/synth.so", 3));
        script.run(1)
                .add(Call.RUN, stamp -> new StackEntry(stamp, 1, frames))
                .add(Call.RUN, stamp -> new FaultEntry(stamp, 1, false, 11, 1));

        assertThat(script.findings())
                .extracting(Finding::file, Finding::line)
                .containsExactly(tuple("/src/synth.c", 42));
    }

    private static void misalign(Script script) {
        script.add(Call.RUN, stamp -> new ConnectEntry(stamp, Script.IN, 0x1004, 0, 0, 0));
    }

    private List<FindingGroup> groups() {
        return FindingGroup.of(script.findings(), script.catalog);
    }
}
