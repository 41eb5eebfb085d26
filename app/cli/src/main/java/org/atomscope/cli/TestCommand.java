package org.atomscope.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.atomscope.capture.Failures;
import org.atomscope.capture.NativeFiles;
import org.atomscope.capture.ScratchFolder;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.Offer;
import org.atomscope.capture.runner.RunResult;
import org.atomscope.capture.runner.Runner;
import org.atomscope.capture.scenario.Scenarios;
import org.atomscope.capture.scenario.TestSetup;
import org.atomscope.model.Text;
import org.atomscope.model.record.RecordKind;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code atomscope test}. */
@Command(name = "test", description = "Run each plugin under built-in traffic, then print findings as check does.")
final class TestCommand extends Subcommand {
    private static final int LAST_RECORDS = 1000;

    @Parameters(paramLabel = "PLUGIN", arity = "1..*", description = HostingOptions.PLUGIN)
    List<String> plugins = new ArrayList<>();

    @Option(names = "--keep", paramLabel = "FOLDER", description = "Keep the captures in this folder.")
    @Nullable
    Path keep;

    @Mixin
    ReportOptions reportOptions = new ReportOptions();

    @Mixin
    HostingOptions hostingOptions = new HostingOptions();

    private volatile boolean interrupted;

    @Override
    public Integer call() throws IOException {
        plugins = hostingOptions.allPlugins(plugins);
        Hosting hosting = hostingOptions.hosting();
        NativeFiles.find();
        if (plugins.size() == 1) {
            Offer.hostable(hosting.plugins(), plugins.get(0));
        }
        Report report = reportOptions.open(console());
        if (keep != null) {
            Files.createDirectories(keep);
        }
        return Interruption.during(() -> interrupted = true, () -> testAll(hosting, report));
    }

    private int testAll(Hosting hosting, Report report) throws IOException {
        int worst = OK;
        try (ScratchFolder folder = ScratchFolder.create()) {
            for (int i = 0; i < plugins.size() && !interrupted; i++) {
                String uri = plugins.get(i);
                console().err().println("[" + (i + 1) + "/" + plugins.size() + "] " + Text.printable(uri));
                Path capture = keep == null ? folder.resolve("test.atomscope") : keep.resolve(fileName(uri));
                worst = Math.max(worst, test(uri, hosting, capture, report));
            }
        }
        return Math.max(worst, report.finish());
    }

    /** Returns the exit status for what no finding tells of, and prints a line that says what that was. */
    private int test(String uri, Hosting hosting, Path file, Report report) throws IOException {
        RunResult outcome;
        try {
            TestSetup setup = TestSetup.of(Offer.hostable(hosting.plugins(), uri));
            try (Runner runner = Runner.start(Scenarios.named("basic").script(setup), hosting, file)) {
                runner.play();
                outcome = runner.finish();
            }
        } catch (IOException e) {
            console().warn(Failures.describe(e));
            return BAD_INPUT;
        }
        outcome.notes().forEach(console()::warn);
        try (Capture capture = Capture.open(file, uri)) {
            report.check(capture);
            console().out().flush();
            return (outcome.crashed() || outcome.hung()) && !holdsFault(capture) ? FOUND : OK;
        }
    }

    /** A plugin that fails while its library is being loaded leaves none. */
    private static boolean holdsFault(Capture capture) throws IOException {
        return capture.records(Math.max(0, capture.endRecord() - LAST_RECORDS), LAST_RECORDS).stream()
                .anyMatch(record -> record.kind() == RecordKind.FAULT);
    }

    /** Readable, and different for URIs that differ only in their punctuation. */
    private static String fileName(String uri) {
        String words = uri.replaceFirst("^\\w+:/*", "").replaceAll("[^\\w.]+", "-");
        return words.substring(Math.max(0, words.length() - 100)) + "-"
                + HexFormat.of().toHexDigits(uri.hashCode()) + ".atomscope";
    }
}
