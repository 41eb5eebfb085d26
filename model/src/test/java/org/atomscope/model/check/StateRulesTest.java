package org.atomscope.model.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.atomscope.model.Bytes;
import org.atomscope.model.Script;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.WorkEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StateRulesTest extends StatefulHost {
    @Test
    void aPropertyThatIsNotSavedIsLostInTheNextInstance() {
        script.run(1).port(Script.IN, level(77));
        ask(level(77));
        save();
        script.instance(SECOND);
        restore();
        ask(level(20));

        assertThat(verdicts()).containsExactly("error state-round-trip plugin urn:level");
        assertThat(message()).contains("was 77", "but is 20", "save() stores nothing under that key");
    }

    @Test
    void theFastPathKeepsTheLatestOfManyValues() {
        for (int value = 1; value < 50; value++) {
            script.run(1).port(Script.IN, level(value)).port(Script.OUT, level(value));
        }
        save(LEVEL, build.ofFloat(49));
        script.instance(SECOND);
        restore(LEVEL, build.ofFloat(49));
        ask(level(49));
        ask(level(24.5f));

        assertThat(message()).contains("was 49", "but is 24.5");
    }

    @Test
    void aSavedValueThatFallsBackToItsDefaultIsLost() {
        save("urn:patch", build.string("init"));
        script.run(1).port(Script.IN, build.midi(0xC0, 3));
        save("urn:patch", build.string("organ"));
        script.instance(SECOND);
        restore("urn:patch", build.string("organ"));
        script.run(1);
        save("urn:patch", build.string("init"));

        assertThat(verdicts()).containsExactly("error state-round-trip plugin urn:patch");
    }

    @Test
    void aSavedTextMayChangeInItsNumbersButNotInItsWords() {
        save("urn:rules", build.string("80/ef at 12:00:01"), "urn:note", build.string("saved at 12:00:01"));
        script.instance(SECOND);
        restore("urn:rules", build.string("80/ef at 12:00:01"), "urn:note", build.string("saved at 12:00:01"));
        script.run(1);
        save("urn:rules", build.string("50/ff at 12:00:01"), "urn:note", build.string("saved at 12:00:02"));

        assertThat(verdicts()).containsExactly("error state-round-trip plugin urn:rules");
    }

    @Test
    void aPropertyThatDecaysByItselfIsNotJudged() {
        ask(level(77));
        save(LEVEL, build.ofFloat(77));
        script.instance(SECOND);
        restore(LEVEL, build.ofFloat(77));
        List.of(76f, 75f, 74f).forEach(value -> script.run(1).port(Script.OUT, level(value)));

        assertThat(verdicts()).isEmpty();
    }

    @Test
    void aValueThatAnEmptyStateLeavesIsAWarning() {
        save(LEVEL, build.ofFloat(20));
        script.run(1).port(Script.IN, script.set(FILE, build.path("/a.wav")), level(30));
        restore(LEVEL, null, FILE, null);
        script.run(1);
        save(LEVEL, build.ofFloat(20), FILE, build.path("a.wav"));

        assertThat(verdicts()).containsExactly("warning state-round-trip plugin urn:file");
    }

    @Test
    void aFileThatHasMovedWithItsSessionIsTheSame() {
        script.run(1).port(Script.IN, script.set(FILE, build.path("/old/a.wav")));
        ask(script.set(FILE, build.path("/old/a.wav")));
        save(FILE, build.path("a.wav"));
        script.instance(SECOND);
        restore(FILE, build.path("a.wav"));
        ask(script.set(FILE, build.path("/new/a.wav")));
        save(FILE, build.path("a.wav"));

        assertThat(verdicts()).isEmpty();
    }

    @Test
    void aValueIsNotJudgedWhileTheWorkerIsStillLoadingIt() {
        ask(script.set(FILE, build.path("/a.wav")));
        save(FILE, build.path("a.wav"));
        script.instance(SECOND);
        restore(FILE, build.path("a.wav"));
        script.add(Call.RESTORE, stamp -> new WorkEntry(stamp, WorkEntry.Step.SCHEDULED, 0, 1, Bytes.of(1)));
        ask(level(20));
        save();

        assertThat(verdicts()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"SAVE", "RESTORE"})
    void aPathMustBeMappedIfTheHostCanMapIt(Call call) {
        script.call(call);
        property(call, FILE, build.path("/a.wav"), StateEntry.POD, 0);
        end(call);
        assertThat(verdicts()).as("without state:mapPath").isEmpty();

        begin(call, 0);
        property(call, FILE, build.tuple(build.path("/a.wav")), StateEntry.POD, 0);
        end(call);
        assertThat(verdicts()).containsExactly("error state-path-unmapped plugin state");
    }

    @Test
    void aPluginMayTryAgainWhenTheHostRefusesAValue() {
        begin(Call.SAVE, StateEntry.POD);
        property(Call.SAVE, "urn:blob", build.ofLong(1), 0, 3);
        property(Call.SAVE, "urn:blob", build.string("1"), StateEntry.POD, 0);
        end(Call.SAVE);

        assertThat(verdicts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"4, 0", "1, 1"})
    void onlyNativeStateMayHoldPointers(int hostsFlags, int findings) {
        begin(Call.SAVE, hostsFlags);
        property(Call.SAVE, "urn:blob", build.ofLong(1), 0, 0);
        end(Call.SAVE);

        assertThat(verdicts()).hasSize(findings).allMatch("warning state-not-pod plugin state"::equals);
    }

    @Test
    void aKeyOfTheDefaultStateMustBeAskedFor() {
        PluginDescription plugin = new PluginDescription(
                "urn:other",
                "",
                PluginDescription.STATE,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of("urn:name", "urn:gain"),
                List.of());
        script.instance(6)
                .add(Call.INSTANTIATE, stamp -> new InstanceEntry(stamp, 1, 1, 0, 48_000, "", List.of(), plugin));
        restore("urn:name", build.string("a"), "urn:volume", null);

        assertThat(verdicts()).containsExactly("warning state-round-trip plugin urn:gain");
        assertThat(message()).contains("asks in vain for urn:volume");
    }
}
