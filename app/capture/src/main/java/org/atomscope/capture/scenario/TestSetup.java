package org.atomscope.capture.scenario;

import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.script.Conditions;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.uri.Lv2;

/**
 * What scenarios know of the plugin under test.
 *
 * @param usual the rate and block length for scenarios that do not vary them
 * @param presets the URIs of its installed presets
 * @param ownFiles data files of its bundle, which may be the only ones in a format that it reads
 */
public record TestSetup(PluginDescription plugin, Conditions usual, List<String> presets, List<Path> ownFiles) {
    /** With no presets or files, at the usual rate and block length. */
    public static TestSetup of(PluginDescription plugin) {
        return new TestSetup(plugin, Conditions.USUAL, List.of(), List.of());
    }

    List<Port> ports(Direction direction, Port.Type... types) {
        return plugin.ports().stream()
                .filter(port -> port.direction() == direction && List.of(types).contains(port.type()))
                .toList();
    }

    List<Port> messagePorts(Direction direction) {
        return plugin.ports().stream()
                .filter(port -> port.direction() == direction && port.type().carriesMessages())
                .toList();
    }

    /** Control inputs and CV inputs, which a script holds at a level. */
    List<Port> controls() {
        return ports(Direction.IN, Port.Type.CONTROL, Port.Type.CV);
    }

    List<Parameter> writable() {
        return plugin.parameters().stream()
                .filter(parameter -> parameter.has(Parameter.WRITABLE))
                .toList();
    }

    List<Parameter> fileProperties() {
        return writable().stream()
                .filter(parameter -> TestValues.typeOf(parameter.type()) == AtomType.PATH)
                .toList();
    }

    boolean hasFixedBlock() {
        return Conditions.needsFixedBlock(plugin);
    }

    boolean makesSound() {
        return !ports(Direction.OUT, Port.Type.AUDIO).isEmpty();
    }

    boolean sendsNotes() {
        return messagePorts(Direction.OUT).stream()
                .anyMatch(port -> port.supports().contains(Lv2.MIDI_EVENT));
    }
}
