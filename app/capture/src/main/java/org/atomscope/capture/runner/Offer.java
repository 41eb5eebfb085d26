package org.atomscope.capture.runner;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.atomscope.capture.plugin.FoundPlugin;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.plugin.Sanitizer;
import org.atomscope.capture.script.Conditions;
import org.atomscope.capture.script.HostStep;
import org.atomscope.capture.script.Value;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/** What the runner gives one instance: the script's conditions, as far as the plugin's requirements allow. */
public final class Offer {
    private static final String EXT = "http://lv2plug.in/ns/ext/";
    private static final String SIZE = EXT + "buf-size#";
    private static final String FIXED = SIZE + "fixedBlockLength";
    private static final String COARSE = SIZE + "coarseBlockLength";
    private static final String POWER_OF_2 = SIZE + "powerOf2BlockLength";
    private static final String STRICT_BOUNDS = EXT + "port-props#supportsStrictBounds";
    private static final String IN_PLACE_BROKEN = Lv2.CORE + "inPlaceBroken";
    private static final String SAMPLE_RATE = EXT + "parameters#sampleRate";
    private static final List<String> BLOCK_OPTIONS = List.of(
            SIZE + "minBlockLength", SIZE + "maxBlockLength", SIZE + "nominalBlockLength", SIZE + "sequenceSize");

    /** The features that the runner offers unless they are withheld. */
    public static final List<String> USUAL = List.of(
            EXT + "urid#map",
            EXT + "urid#unmap",
            EXT + "worker#schedule",
            EXT + "options#options",
            Lv2.LOG + "log",
            Lv2.STATE + "loadDefaultState",
            Lv2.STATE + "threadSafeRestore",
            Lv2.STATE + "mapPath",
            Lv2.STATE + "makePath",
            Lv2.STATE + "freePath",
            SIZE + "boundedBlockLength");

    /** Passed only where they are true, or to a plugin that requires them. */
    private static final List<String> OCCASIONAL = List.of(
            FIXED,
            COARSE,
            POWER_OF_2,
            STRICT_BOUNDS,
            IN_PLACE_BROKEN,
            Lv2.CORE + "hardRTCapable",
            Lv2.CORE + "isLive",
            EXT + "atom");

    /** The tap adds these for a plugin that names them. */
    private static final Set<String> OF_THE_DRAFT = Set.of(
            EXT + "uri-map", EXT + "uri-unmap", EXT + "event", Lv2.ATOM + "blobSupport", Lv2.ATOM + "BlobSupport");

    private final FoundPlugin plugin;
    private final Conditions conditions;
    private final @Nullable Sanitizer sanitizer;

    private Offer(FoundPlugin plugin, Conditions conditions) throws NotLoadedException {
        this.plugin = plugin;
        this.conditions = conditions;
        this.sanitizer = Sanitizer.of(plugin.library());
        requireSupport(plugin);
        if (plugin.requires(FIXED) && !isFixed() && !isRecorded()) {
            throw refusal(plugin, "it requires a fixed block length, and " + lengths());
        }
        if (plugin.requires(POWER_OF_2) && !isRecorded() && !(isFixed() && isPowerOf2())) {
            throw refusal(plugin, "it requires a block length that is a power of two, and " + lengths());
        }
    }

    /** Fails with one line if the plugin is not found, or requires what the runner or the conditions cannot give. */
    static Offer of(Plugins plugins, HostStep.Make make) throws IOException {
        return new Offer(plugins.find(make.plugin()), make.conditions());
    }

    /** The description of a plugin that the runner can host; else one line that says why not. */
    public static PluginDescription hostable(Plugins plugins, String uri) throws IOException {
        FoundPlugin plugin = plugins.find(uri);
        requireSupport(plugin);
        return plugin.description();
    }

    /** Whether the runner can offer a feature. */
    public static boolean has(String feature) {
        return USUAL.contains(feature) || OCCASIONAL.contains(feature) || OF_THE_DRAFT.contains(feature);
    }

    private static void requireSupport(FoundPlugin plugin) throws NotLoadedException {
        for (String feature : plugin.description().requiredFeatures()) {
            if (!has(feature)) {
                throw refusal(plugin, "it requires the feature " + feature + ", which the runner lacks");
            }
        }
        for (String option : plugin.requiredOptions()) {
            if (!option.equals(SAMPLE_RATE) && !BLOCK_OPTIONS.contains(option)) {
                throw refusal(plugin, "it requires the option " + option + ", which the runner lacks");
            }
        }
        for (Port port : plugin.description().ports()) {
            if (port.type() == Port.Type.OTHER && !port.has(Port.OPTIONAL)) {
                throw refusal(plugin, "its port " + port.symbol() + " is of a class that the runner does not know");
            }
        }
    }

    private static NotLoadedException refusal(FoundPlugin plugin, String reason) {
        return new NotLoadedException(plugin.description().uri(), reason);
    }

    private String lengths() {
        return "the cycles have " + (isFixed() ? "" : conditions.minBlock() + " to ") + conditions.maxBlock()
                + " frames";
    }

    FoundPlugin plugin() {
        return plugin;
    }

    Conditions conditions() {
        return conditions;
    }

    /** Whether the promises are those of another host, which it may not have kept. */
    boolean isRecorded() {
        return conditions.features() != null;
    }

    private boolean isFixed() {
        return conditions.minBlock() == conditions.maxBlock();
    }

    private boolean isPowerOf2() {
        return Integer.bitCount(conditions.maxBlock()) == 1;
    }

    List<String> features() {
        Set<String> chosen = conditions.features();
        return Stream.concat(USUAL.stream(), OCCASIONAL.stream())
                .filter(uri -> isNeeded(uri) || (chosen == null ? isOwnChoice(uri) : chosen.contains(uri)))
                .toList();
    }

    /** Many hosts give the path features to {@code save()} and {@code restore()} only. */
    List<String> stateFeatures() {
        Stream<String> paths = USUAL.stream().filter(uri -> uri.endsWith("Path") && isOwnChoice(uri));
        return Stream.concat(features().stream(), paths).distinct().toList();
    }

    private boolean isNeeded(String feature) {
        boolean needsOptions = plugin.requires(SIZE + "boundedBlockLength")
                || !plugin.requiredOptions().isEmpty();
        return plugin.requires(feature) || (feature.equals(EXT + "options#options") && needsOptions && !isRecorded());
    }

    private boolean isOwnChoice(String feature) {
        if (conditions.withheld().contains(feature)) {
            return false;
        }
        return switch (feature) {
            case FIXED, COARSE -> isFixed();
            case POWER_OF_2 -> isFixed() && isPowerOf2();
            // It promises options.
            case SIZE + "boundedBlockLength" -> isOffered(EXT + "options#options");
            default -> USUAL.contains(feature);
        };
    }

    private boolean isOffered(String uri) {
        return isNeeded(uri) || !conditions.withheld().contains(uri);
    }

    List<Value> options() {
        AtomBuilder atoms = new AtomBuilder(Dialect.CURRENT, UriMap.shared());
        int[] numbers = {conditions.minBlock(), conditions.maxBlock(), conditions.maxBlock(), sequenceSize()};
        List<Value> own = new ArrayList<>(List.of(new Value(SAMPLE_RATE, atoms.ofFloat((float) conditions.rate()))));
        for (int i = 0; i < numbers.length; i++) {
            own.add(new Value(BLOCK_OPTIONS.get(i), atoms.ofInt(numbers[i])));
        }
        List<Value> given = conditions.options();
        if (given == null) {
            return own;
        }
        own.removeIf(option -> !plugin.requiredOptions().contains(option.key())
                || given.stream().anyMatch(other -> other.key().equals(option.key())));
        return Stream.concat(given.stream(), own.stream()).toList();
    }

    /** No Sequence is larger, unless the options are another host's. */
    int sequenceSize() {
        return plugin.description().ports().stream()
                .filter(port -> port.type() == Port.Type.ATOM)
                .mapToInt(this::bufferSize)
                .max()
                .orElse(conditions.capacity());
    }

    int bufferSize(Port port) {
        Integer own = conditions.capacities().get(port.symbol());
        // Hosts differ on whether rsz:minimumSize counts the header, so it is added unless a size was given.
        return own != null ? PortBuffers.size(port, own, 0) : PortBuffers.size(port, conditions.capacity(), 8);
    }

    @Nullable
    Sanitizer sanitizer() {
        return sanitizer;
    }

    /** ThreadSanitizer can only see a race between calls that are really made side by side. */
    boolean isConcurrent() {
        return conditions.concurrent() || (sanitizer != null && sanitizer.kind() == Sanitizer.Kind.THREAD);
    }

    boolean isInPlace() {
        return conditions.inPlace() && !plugin.names(IN_PLACE_BROKEN);
    }

    boolean keepsBounds() {
        return plugin.requires(STRICT_BOUNDS) && !isRecorded();
    }

    /** Throws if a cycle would break what the plugin was promised. */
    void requireBlock(int frames) {
        if (frames > conditions.maxBlock() || frames < (isRecorded() ? 0 : conditions.minBlock())) {
            throw new InputException("a script has a cycle of " + frames + " frames, though " + lengths());
        }
    }
}
