package org.atomscope.capture.scenario;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.runner.Offer;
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
 * @param ownFiles data files of its bundle and of the user, which may be the only ones in a format that it reads
 */
public record TestSetup(PluginDescription plugin, Conditions usual, List<String> presets, List<Path> ownFiles) {
    private static final int BUNDLE_FILES = 3;
    private static final long MAX_FILE_BYTES = 4 << 20;

    /** Not data that a plugin loads on request. */
    private static final Pattern NO_DATA = Pattern.compile(
            "(?i)[^.]*|.*\\.(ttl|so(\\.\\d+)*|dll|dylib|o|a|d|c|h|cpp|png|jpe?g|svg|ttf|otf|css|html|js|md|txt|in|cmake)");

    /**
     * Looks the plugin up, and fails with one line if the runner cannot host it.
     *
     * @param files for its file properties, beside those of its bundle
     */
    public static TestSetup of(Plugins plugins, String uri, Conditions usual, List<Path> files) throws IOException {
        PluginDescription plugin = Offer.hostable(plugins, uri);
        List<String> presets =
                plugins.presets(uri).stream().map(Plugins.Preset::uri).toList();
        try (Stream<Path> bundle =
                Files.walk(Path.of(plugins.find(uri).bundle()).toAbsolutePath(), 3, FileVisitOption.FOLLOW_LINKS)) {
            Stream<Path> data = bundle.filter(Files::isRegularFile)
                    .filter(file ->
                            !NO_DATA.matcher(String.valueOf(file.getFileName())).matches())
                    .filter(file -> file.toFile().length() <= MAX_FILE_BYTES)
                    .sorted()
                    .limit(BUNDLE_FILES);
            return new TestSetup(
                    plugin,
                    usual,
                    presets,
                    Stream.concat(data, files.stream().map(Path::toAbsolutePath))
                            .toList());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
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
