package org.atomscope.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How fast the command line gets through a capture, and how small that is. Times are those of whole processes. */
final class Reading {
    private static final long EVENTS = 10_000_000;
    private static final int ROUNDS = 5;
    private static final String NO_MATCH = "(type == midi:MidiEvent && midi.note >= 120) || time:speed != 1";

    private final Path root;
    private final Path scratch;
    private final Path small;
    private final Path large;
    private final long atomBytes;

    Reading(Path root, Path scratch) throws IOException {
        this.root = root;
        this.scratch = scratch;
        small = scratch.resolve("small.atomscope");
        large = scratch.resolve("large.atomscope");
        Mix.write(small, 1000);
        atomBytes = Mix.write(large, EVENTS);
    }

    void throughput() throws IOException, InterruptedException {
        besideSratom("`check`, all rules", "25 × or more", large, "check");
        Path withUi = scratch.resolve("ui.atomscope");
        Mix.write(withUi, EVENTS, true);
        besideSratom("the same with an open UI, strings and vectors", "12.5 × or more", withUi, "check");
        Files.delete(withUi);
        besideSratom("`show --filter`", "20 × or more", large, "show", "--filter", NO_MATCH);
        besideSratom("`show --format turtle`", "3 × or more", large, "show", "--format", "turtle");
        double size = (double) Files.size(large);
        Table.row(
                "size on disk",
                Table.figure(size / EVENTS, "bytes an event"),
                "raw atoms: " + Table.figure((double) atomBytes / EVENTS, "bytes"),
                size / atomBytes,
                "0.33 × or less");
    }

    void startUp() throws IOException, InterruptedException {
        List<Double> ours = new ArrayList<>();
        List<Double> hello = new ArrayList<>();
        for (int round = 0; round < 21; round++) {
            ours.add(TimedRun.timed(new ProcessBuilder(root.resolve("atomscope").toString(), "stats", small.toString()))
                            .seconds()
                    * 1000);
            hello.add(TimedRun.timed(new ProcessBuilder(
                                    TimedRun.JAVA,
                                    "-cp",
                                    root.resolve("app/bench/target/classes").toString(),
                                    Hello.class.getName()))
                            .seconds()
                    * 1000);
        }
        Table.row("`stats` on 1,000 events", ours, "Java printing a line", hello, "ms", "6 × or less");
    }

    void scale() throws IOException, InterruptedException {
        Path huge = scratch.resolve("huge.atomscope");
        Mix.write(huge, 10 * EVENTS);
        TimedRun ten = atomscope(large, "check");
        TimedRun hundred = atomscope(huge, "check");
        Table.row(
                "`check` of 100 M events, time",
                Table.figure(hundred.seconds(), "s"),
                "of 10 M: " + Table.figure(ten.seconds(), "s"),
                hundred.seconds() / ten.seconds(),
                "about 10 ×");
        Table.row(
                "the same, peak resident memory",
                Table.figure(hundred.peakBytes() / 1e6, "MB"),
                "of 10 M: " + Table.figure(ten.peakBytes() / 1e6, "MB"),
                (double) hundred.peakBytes() / ten.peakBytes(),
                "about 1 ×");
        Files.delete(huge);
    }

    /** Start-up is left out by taking off the time for the small capture. The peer runs between the rounds. */
    private void besideSratom(String work, String target, Path capture, String... command)
            throws IOException, InterruptedException {
        List<Double> ours = new ArrayList<>();
        List<Double> sratom = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            ours.add(EVENTS
                    / 1e6
                    / (atomscope(capture, command).seconds()
                            - atomscope(small, command).seconds()));
            sratom.add(peer("sratom", !capture.equals(large)));
        }
        String walk = command[0].equals("check")
                ? "; a bare C walk: " + Table.figure(peer("walk", !capture.equals(large)), "M/s")
                : "";
        Table.row(
                work,
                Table.figure(Table.median(ours), "M events/s"),
                "sratom: " + Table.figure(Table.median(sratom), "M/s") + walk,
                Table.median(ours) / Table.median(sratom),
                target);
    }

    private TimedRun atomscope(Path capture, String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = TimedRun.atomscope(root, (Object[]) command);
        builder.command().add(capture.toString());
        return TimedRun.timed(builder);
    }

    /** In millions of events a second. */
    private double peer(String mode, boolean withUi) throws IOException, InterruptedException {
        Mix mix = new Mix(withUi);
        Path sequence =
                Files.write(scratch.resolve("sequence"), mix.sequence(50_000).toArray());
        ProcessBuilder builder =
                new ProcessBuilder(root.resolve("app/bench/target/peers").toString(), mode, sequence.toString());
        builder.command().addAll(mix.uris().values());
        return TimedRun.of(builder).number(0) / 1e6;
    }
}
