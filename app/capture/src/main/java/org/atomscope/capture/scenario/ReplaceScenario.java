package org.atomscope.capture.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.atomscope.capture.script.Audio;
import org.atomscope.model.record.Parameter;

/** Loads each file property again and again, while notes sound and with the worker early and late. */
final class ReplaceScenario implements Scenario {
    /** Jobs and responses, in cycles after the request. */
    private static final int[][] DELAYS = {{0, 0}, {0, 1}, {0, 5}, {3, 2}};

    /** A drum sampler has hundreds of like properties. The first few get every file, and the others three. */
    private static final int THOROUGH = 3;

    @Override
    public String name() {
        return "replace";
    }

    @Override
    public boolean applies(TestSetup setup) {
        return !setup.fileProperties().isEmpty();
    }

    @Override
    public void write(ScriptWriter script) {
        List<Parameter> properties = script.setup().fileProperties();
        List<Parameter> first = properties.subList(0, Math.min(THOROUGH, properties.size()));
        script.start(script.usual());
        script.signal(Audio.SINE);
        for (Parameter property : first) {
            for (int[] delay : DELAYS) {
                script.workerDelay(delay[0], delay[1]);
                oneAfterAnother(script, property);
                overlapping(script, property);
            }
            script.workerDelay(0, 1);
            badFiles(script, property);
        }
        for (TestFile file : List.of(TestFile.TONE, TestFile.SHORT, TestFile.MISSING)) {
            for (Parameter property : properties.subList(first.size(), properties.size())) {
                script.load(property, file.path());
                script.tick();
            }
            play(script);
        }

        // A host need not restore the default state, so there may be no earlier file.
        script.start(script.withoutDefaultState());
        play(script);
        TestTraffic.askForProperties(script);
        first.forEach(property -> oneAfterAnother(script, property));

        script.start(script.withoutDefaultState());
        first.forEach(property -> badFiles(script, property));
    }

    /** Each file comes while voices are far into the one before. */
    static void oneAfterAnother(ScriptWriter script, Parameter property) {
        Stream.concat(
                        TestFile.GOOD.stream().map(TestFile::path),
                        script.setup().ownFiles().stream().map(Path::toString))
                .forEach(path -> {
                    script.load(property, path);
                    play(script);
                });
    }

    /** The next file is asked for before the last has arrived: in the same cycle, and in the next. */
    static void overlapping(ScriptWriter script, Parameter property) {
        script.load(property, TestFile.SHORT.path());
        script.load(property, TestFile.LONG.path());
        play(script);
        for (TestFile file : List.of(TestFile.TONE, TestFile.TONE, TestFile.SHORT)) {
            script.load(property, file.path());
            script.rest(1);
        }
        play(script);
    }

    /** The empty path means no file. After each failure the plugin must still play, answer and load. */
    static void badFiles(ScriptWriter script, Parameter property) {
        Stream.concat(TestFile.BAD.stream().map(TestFile::path), Stream.of("")).forEach(path -> {
            script.load(property, path);
            play(script);
            script.send(TestMessages.getAll());
            script.tick();
            script.load(property, TestFile.TONE.path());
            play(script);
        });
    }

    private static void play(ScriptWriter script) {
        script.settle();
        script.chord();
        script.rest(ScriptWriter.REST);
    }
}
