package org.atomscope.model.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.atomscope.model.Bytes;
import org.atomscope.model.Script;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.record.internal.PathEntry;
import org.atomscope.model.uri.Lv2;

/** A made-up host with two instances of a plugin that has state, a level from 0 to 100, and a file. */
class StatefulHost {
    static final String PLUGIN = "urn:stateful";
    static final String LEVEL = "urn:level";
    static final String FILE = "urn:file";
    static final int FIRST = 4;
    static final int SECOND = 5;

    final Script script = new Script();
    final AtomBuilder build = script.build;

    StatefulHost() {
        List<String> supports = List.of(Lv2.MIDI_EVENT, Lv2.PATCH + "Message", Lv2.TIME_POSITION);
        PluginDescription plugin = new PluginDescription(
                PLUGIN,
                "Stateful",
                PluginDescription.STATE,
                List.of(),
                List.of(),
                Stream.of(Direction.values())
                        .map(way -> new Port(
                                way.ordinal(),
                                way.name().toLowerCase(Locale.ROOT),
                                "",
                                Port.Type.ATOM,
                                way,
                                0,
                                0,
                                ValueRange.NONE,
                                List.of(),
                                supports))
                        .toList(),
                List.of(
                        new Parameter(
                                LEVEL,
                                "",
                                Lv2.ATOM + "Float",
                                Parameter.WRITABLE,
                                new ValueRange(0, 100, 20, "", List.of())),
                        new Parameter(FILE, "", Lv2.ATOM + "Path", Parameter.WRITABLE, ValueRange.NONE)));
        for (int number : List.of(FIRST, SECOND)) {
            script.catalog.define(new InstanceEntry(
                    new Stamp(Call.NONE, 0, number, 0, 0, -1), 1, 1, 0, 48_000, "/bundle/", List.of(), plugin));
        }
        script.instance(FIRST);
    }

    Atom level(float value) {
        return script.set(LEVEL, build.ofFloat(value));
    }

    Atom get() {
        return build.object(Lv2.PATCH_GET);
    }

    /** Asks for all properties in a new cycle, and gets this answer. */
    void ask(Atom... answers) {
        script.run(1).port(Script.IN, get()).port(Script.OUT, answers);
    }

    void save(Object... keysAndValues) {
        state(Call.SAVE, 0, keysAndValues);
    }

    /** A null value is one that the state lacks. */
    void restore(Object... keysAndValues) {
        state(Call.RESTORE, 0, keysAndValues);
    }

    /** Maps each Path, as a sound plugin does. */
    void state(Call call, int flags, Object... keysAndValues) {
        begin(call, flags);
        for (int i = 0; i < keysAndValues.length; i += 2) {
            Atom value = (Atom) keysAndValues[i + 1];
            if (value instanceof TextAtom text && value.type() == AtomType.PATH) {
                PathEntry.Function function =
                        call == Call.SAVE ? PathEntry.Function.ABSTRACT : PathEntry.Function.ABSOLUTE;
                script.add(call, stamp -> new PathEntry(stamp, function, text.text(), text.text()));
            }
            property(call, (String) keysAndValues[i], value, StateEntry.POD, value == null ? 5 : 0);
        }
        end(call);
    }

    void begin(Call call, int flags) {
        script.add(call, stamp -> new CallEntry(stamp, false, flags, Lv2.STATE + "mapPath"));
    }

    void property(Call call, String key, Atom value, int flags, int status) {
        Bytes bytes = value == null ? Bytes.wrap(new byte[8]) : value.bytes();
        script.add(call, stamp -> new StateEntry(stamp, call == Call.RESTORE, build.id(key), flags, status, bytes));
    }

    void end(Call call) {
        script.add(call, stamp -> new CallEntry(stamp, true, 0, ""));
    }

    /** Each finding as its severity, rule, blame and place. */
    List<String> verdicts() {
        return script.findings().stream()
                .map(each -> String.join(
                        " ",
                        each.severity().id(),
                        each.rule().id(),
                        each.blame().id(),
                        each.place()))
                .toList();
    }

    String message() {
        List<Finding> findings = script.findings();
        assertThat(findings).hasSize(1);
        return findings.get(0).message();
    }
}
