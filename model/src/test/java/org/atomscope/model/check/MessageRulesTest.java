package org.atomscope.model.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.atomscope.model.Script;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.LogEntry;
import org.atomscope.model.uri.Lv2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageRulesTest extends StatefulHost {
    @Test
    void aGetNeedsAReplyOnceThePluginHasHadTime() {
        script.run(1).port(Script.IN, get()).run(3).port(Script.OUT, level(1));
        script.run(1).port(Script.IN, get()).run(2);
        assertThat(verdicts()).isEmpty();

        script.run(20).run(1).port(Script.IN, level(2)).port(Script.OUT, level(2));
        assertThat(verdicts()).containsExactly("warning patch-unanswered plugin in");
    }

    @Test
    void noReplyIsOwedAboutAnotherSubjectAnUnknownPropertyOrAFileThatIsNotLoaded() {
        script.run(1)
                .port(
                        Script.IN,
                        build.object(Lv2.PATCH_GET, build.property(Lv2.PATCH_SUBJECT, build.urid("urn:other"))),
                        build.object(Lv2.PATCH_GET, build.property(Lv2.PATCH_PROPERTY, build.urid("urn:other"))),
                        build.object(Lv2.PATCH_GET, build.property(Lv2.PATCH_PROPERTY, build.urid(FILE))))
                .run(100);

        assertThat(verdicts()).isEmpty();
    }

    @Test
    void anErrorIsRightForInvalidInputAndWrongForValid() {
        for (Atom invalid : List.of(
                level(101),
                script.set(LEVEL, build.ofInt(1)),
                script.set(FILE, build.path("/elsewhere/a.wav")),
                build.object("urn:Unknown"))) {
            script.run(10).run(1).port(Script.IN, invalid);
            logError(Call.RUN);
            logError(Call.WORK);
        }
        assertThat(verdicts()).isEmpty();

        script.run(10).run(1).port(Script.IN, level(100));
        logError(Call.RUN);
        assertThat(verdicts()).containsExactly("warning plugin-logged-error plugin run()");
    }

    @Test
    void aFileOfThePluginsOwnBundleIsValid() {
        script.run(1).port(Script.IN, script.set(FILE, build.path("/bundle/a.wav")));
        logError(Call.WORK);

        assertThat(message()).isEqualTo("After valid input (record 0), the plugin logged the error \"Bad\".");
    }

    @ParameterizedTest
    @CsvSource({
        "http://lv2plug.in/ns/ext/state#Changed, http://lv2plug.in/ns/ext/state#StateChanged",
        "http://lv2plug.in/ns/ext/patch#set, http://lv2plug.in/ns/ext/patch#Set",
        "http://lv2plug.in/ns/ext/time#beatsPerMinut, http://lv2plug.in/ns/ext/time#beatsPerMinute",
        "http://lv2plug.in/ns/ext/atom#MidiEvent, http://lv2plug.in/ns/ext/midi#MidiEvent",
        "https://lv2plug.in/ns/ext/patch#Put, http://lv2plug.in/ns/ext/patch#Put"
    })
    void anUnknownTermGetsTheNearest(String used, String nearest) {
        script.run(1).port(Script.OUT, build.object("http://lv2plug.in/plugins/eg-sampler#Own"), build.object(used));

        assertThat(message()).isEqualTo("No LV2 vocabulary has " + used + "; the nearest term is " + nearest + ".");
    }

    @Test
    void aNumberThatIsNotFiniteIsFoundAmongFiniteOnesOfTheSameShape() {
        for (float value : new float[] {1, 2, Float.NEGATIVE_INFINITY, 3, Float.NaN}) {
            script.run(1)
                    .port(Script.OUT, build.vector(AtomType.FLOAT, List.of(build.ofFloat(0), build.ofFloat(value))));
        }

        assertThat(verdicts()).containsExactly("error output-not-finite plugin out");
        assertThat(script.findings().get(0).count()).isEqualTo(2);
    }

    @Test
    void aPutNeedsABody() {
        script.run(1).port(Script.OUT, build.object(Lv2.PATCH_PUT, build.property(LEVEL, build.ofFloat(1))));

        assertThat(verdicts()).containsExactly("error patch-missing-key plugin out");
        assertThat(message()).isEqualTo("The patch:Put has no patch:body.");
    }

    @Test
    void aNoteThatOutlastsAllNotesOffIsStuckEvenIfALaterKeyReleasesIt() {
        Atom on = build.midi(0x90, 60, 100);
        Atom off = build.midi(0x80, 60, 0);
        script.run(1).port(Script.IN, on).port(Script.OUT, on);
        script.run(1).port(Script.IN, build.midi(0xB0, 123, 0)).run(200);
        script.run(1).port(Script.IN, on, off).port(Script.OUT, on, off).call(Call.DEACTIVATE);

        assertThat(message())
                .isEqualTo("The note C4 on channel 1 is still down after the plugin was sent All Notes Off.");
    }

    @Test
    void aTransferToTheUiIsCheckedAmongSoundOnesOfTheSameShape() {
        script.call(Call.UI_INSTANTIATE);
        for (float value : new float[] {1, 2, 3, 4}) {
            script.run(1).port(Script.OUT, level(value));
            if (value != 3) {
                script.ui(Script.OUT, level(value));
            }
        }
        script.ui(Script.IN, level(1)).ui(Script.IN, level(Float.NaN));

        assertThat(verdicts()).containsExactly("warning message-lost host out", "warning output-not-finite ui in (UI)");
    }

    private void logError(Call call) {
        script.add(call, stamp -> new LogEntry(stamp, build.id(Lv2.LOG + "Error"), "Bad\n"));
    }
}
