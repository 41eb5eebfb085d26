package org.atomscope.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the tap costs a host: in a plugin's {@code run()}, and in the allocator outside plugins. */
final class Tapping {
    private static final int ROUNDS = 9;
    private static final String FIFTHS = "/usr/lib/lv2/eg-fifths.lv2";

    private final Path root;
    private final Path fixtures;
    private final Path scratch;

    Tapping(Path root, Path scratch) {
        this.root = root;
        this.scratch = scratch;
        fixtures = root.resolve("app/native/target/native-test");
    }

    void run() throws IOException, InterruptedException {
        String capture = scratch.resolve("tapped.atomscope").toString();
        besideUntapped("tapped `run()` of eg-fifths", "3 × or less", "record", "-o", capture);
        besideUntapped("the same, tap asleep", "1.3 × or less", "launch");
    }

    void malloc() throws IOException, InterruptedException {
        List<TimedRun> ours = new ArrayList<>();
        List<TimedRun> bare = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            ours.add(TimedRun.of(atomscope("malloc-bench", "launch")));
            ProcessBuilder peer =
                    new ProcessBuilder(fixtures.resolve("malloc-bench").toString());
            peer.environment()
                    .put("LD_PRELOAD", fixtures.resolve("libpass-through.so").toString());
            bare.add(TimedRun.of(peer));
        }
        List<String> works = List.of("`malloc` and `free` outside plugins", "a lock and unlock outside plugins");
        for (int word = 0; word < works.size(); word++) {
            Table.row(
                    works.get(word),
                    numbers(ours, word),
                    "a bare interposer",
                    numbers(bare, word),
                    "ns",
                    "1.25 × or less");
        }
    }

    private static List<Double> numbers(List<TimedRun> runs, int word) {
        return runs.stream().map(run -> run.number(word)).toList();
    }

    /** The host times both ways in turns, and prints the untapped time first. */
    private void besideUntapped(String work, String target, String... command)
            throws IOException, InterruptedException {
        List<Double> ours = new ArrayList<>();
        List<Double> untapped = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            ProcessBuilder host = atomscope("tap-bench", command);
            host.command().add(FIFTHS);
            TimedRun run = TimedRun.of(host);
            untapped.add(run.number(0));
            ours.add(run.number(1));
        }
        Table.row(work, ours, "untapped", untapped, "ns", target);
    }

    private ProcessBuilder atomscope(String host, String... command) {
        ProcessBuilder builder = new ProcessBuilder(root.resolve("atomscope").toString());
        builder.command().addAll(List.of(command));
        builder.command().addAll(List.of("--", fixtures.resolve(host).toString()));
        return builder;
    }
}
