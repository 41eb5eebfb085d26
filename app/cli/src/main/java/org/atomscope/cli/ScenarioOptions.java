package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.capture.scenario.Scenario;
import org.atomscope.capture.scenario.Scenarios;
import org.atomscope.capture.scenario.TestSetup;
import org.atomscope.capture.script.Conditions;
import org.atomscope.model.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what {@code test} plays. */
final class ScenarioOptions {
    private static final String RANDOM = "random";
    private static final String NONE = "none";
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|min|h|)");

    @Option(
            names = "--scenario",
            paramLabel = "NAME",
            split = ",",
            description = "Run only this one: basic, replace, messages, controls, audio, sizes, tight, bare, state,"
                    + " instances, random or none. May be repeated.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--for",
            paramLabel = "DURATION",
            description = "Go on with random scripts for so long, such as 30s or 5m.")
    @Nullable
    String duration;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed of the first random script. The default is a new one.")
    long seed = ThreadLocalRandom.current().nextInt(1_000_000_000);

    @Option(names = "--block", paramLabel = "N", description = "Frames in a cycle. The default is 256.")
    int block = Conditions.DEFAULT_BLOCK;

    @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate. The default is 48000.")
    double rate = Conditions.DEFAULT_RATE;

    @Option(
            names = "--file",
            paramLabel = "FILE",
            description =
                    "Also load this file into file properties, for a plugin that reads no WAVE files. May be repeated.")
    List<Path> files = new ArrayList<>();

    /** Fails with one line if an option makes no sense. */
    void validate() throws IOException {
        named();
        usual();
        randomNanos();
        for (Path file : files) {
            if (!Files.exists(file)) {
                throw new NoSuchFileException(file.toString());
            }
        }
    }

    /** A scenario that was asked for by name is played whether or not it applies. */
    List<Scenario> scenarios(TestSetup setup) {
        return names.isEmpty() ? Scenarios.applyingTo(setup) : named();
    }

    Conditions usual() {
        return Conditions.USUAL.withRate(rate).withBlocks(block, block);
    }

    boolean wantsRandom() {
        return duration != null || names.contains(RANDOM);
    }

    long randomNanos() {
        if (duration == null) {
            return 0;
        }
        Matcher parts = DURATION.matcher(duration);
        if (!parts.matches()) {
            throw new InputException("--for takes a duration such as 30s, 5m or 1h, not " + duration);
        }
        double unit =
                switch (parts.group(2)) {
                    case "ms" -> 1e6;
                    case "m", "min" -> 60e9;
                    case "h" -> 3600e9;
                    default -> 1e9;
                };
        return (long) Math.min(Long.MAX_VALUE / 2.0, Double.parseDouble(parts.group(1)) * unit);
    }

    private List<Scenario> named() {
        return names.stream()
                .filter(name -> !name.equals(RANDOM) && !name.equals(NONE))
                .distinct()
                .map(Scenarios::named)
                .toList();
    }
}
