package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.atomscope.capture.Failures;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.replay.Cases;
import org.atomscope.capture.replay.Minimizer;
import org.atomscope.capture.scenario.Tester;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code test} that write cases and replay them. */
final class CaseOptions {
    @Option(
            names = "--save-cases",
            paramLabel = "FOLDER",
            description = "Write a shrunk capture for each finding, with the files that it needs inside it.")
    @Nullable
    Path saveTo;

    @Option(
            names = "--cases",
            paramLabel = "FOLDER",
            description = "Also replay each capture there to this build, and check it.")
    @Nullable
    Path folder;

    @Option(names = "--with-files", description = "Put your own files, given with --file, into the cases too.")
    boolean withFiles;

    /** The cases for each plugin under test. One that is for none of them is named, so that it does not seem to pass. */
    Map<String, List<Path>> find(List<String> plugins, Console console) throws IOException {
        Map<String, List<Path>> cases = new HashMap<>();
        if (folder == null) {
            return cases;
        }
        List<Path> files;
        try (Stream<Path> all = Files.list(folder)) {
            files = all.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".atomscope"))
                    .sorted()
                    .toList();
        }
        if (files.isEmpty()) {
            console.warn(folder + " holds no case");
        }
        for (Path file : files) {
            try (Capture capture = Capture.open(file)) {
                List<String> wanted = Cases.plugins(capture);
                Optional<String> plugin =
                        wanted.stream().filter(plugins::contains).findFirst();
                plugin.ifPresentOrElse(
                        uri -> cases.computeIfAbsent(uri, unused -> new ArrayList<>())
                                .add(file),
                        () -> console.warn(file + " was not replayed: it is for "
                                + (wanted.isEmpty() ? "no plugin" : String.join(", ", wanted))));
            }
        }
        return cases;
    }

    /** Shrinks the capture of each finding that was printed, side by side. */
    void save(List<Reported> printed, List<PluginTest.Result> results, Tester tester, Console console)
            throws IOException {
        if (saveTo == null) {
            return;
        }
        Files.createDirectories(saveTo);
        List<Future<List<String>>> saving = new ArrayList<>();
        Set<Path> names = new HashSet<>();
        for (PluginTest.Result result : results) {
            Path capture = result.capture();
            for (Reported reported : result.checked().findings()) {
                if (capture != null && !reported.isAboutCoverage() && printed.contains(reported)) {
                    Path file = unused(saveTo, reported, names);
                    saving.add(tester.submit(() -> save(capture, reported.finding(), tester, file)));
                }
            }
        }
        for (Future<List<String>> each : saving) {
            Tester.await(each).forEach(console::warn);
        }
    }

    /** A fault that a replay does not bring back, such as a race, gets a line and no case: that would always pass. */
    private List<String> save(Path capture, Finding finding, Tester tester, Path file) {
        try (Capture opened = Capture.open(capture)) {
            Minimizer.Progress done = new Minimizer(opened, finding)
                    .hosting(tester.hosting().withQuiet(true))
                    .carryOwnFiles(withFiles)
                    .writeTo(file);
            return Stream.concat(Stream.of("saved " + file), done.notes().stream())
                    .toList();
        } catch (IOException e) {
            return List.of("no case was saved for " + finding.rule().id() + ": " + Failures.describe(e));
        }
    }

    /** The same finding gets the same name again after its line has moved, so it replaces its earlier case. */
    private static Path unused(Path folder, Reported reported, Set<Path> names) {
        String uri = reported.instance().uri();
        String name = Prefixes.localName(uri).replaceAll("[^\\w.]+", "-") + "-"
                + reported.finding().rule().id() + "-"
                + HexFormat.of().toHexDigits((uri + reported.stableSite()).hashCode());
        Path file = folder.resolve(name + ".atomscope");
        for (int i = 2; !names.add(file); i++) {
            file = folder.resolve(name + "-" + i + ".atomscope");
        }
        return file;
    }
}
