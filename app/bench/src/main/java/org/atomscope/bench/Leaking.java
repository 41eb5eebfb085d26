package org.atomscope.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.Text;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;

/** How fast references are recorded and checked, beside heaptrack on the same plugin and host. */
final class Leaking {
    private static final int REFERENCES = 200_000;
    private static final int PACE = 100_000;
    private static final int ROUNDS = 5;

    private final Path root;
    private final Path scratch;
    private final Path fixtures;

    Leaking(Path root, Path scratch) {
        this.root = root;
        this.scratch = scratch;
        fixtures = root.resolve("app/native/target/native-test");
    }

    void run() throws IOException, InterruptedException {
        Path sound = record("blocks", REFERENCES, PACE);
        besideHeaptrack("`check` of 200,000 blocks that are freed", sound, "blocks");
        besideHeaptrack("the same, each leaked", record("leaks", REFERENCES, PACE), "leaks");
        Path blobs = scratch.resolve("blobs.atomscope");
        TimedRun.timed(
                atomscope("run", fixtures.resolve("lv2/load.lv2#blobs"), "--cycles", REFERENCES / 100, "-o", blobs));
        besideHeaptrack("the same for blob references", blobs, "blocks");
        atScale();
        for (int pace : new int[] {PACE, 3 * PACE}) {
            double dropped = dropped(record("blocks", 10 * pace, pace));
            System.out.println("| records dropped in 10 s at " + Text.grouped(pace) + " blocks a second | "
                    + Table.figure(dropped, "%") + " | | | none |");
        }
        Path capture = scratch.resolve("memory.atomscope");
        double tapped = TimedRun.of(recording(capture, host("blocks", REFERENCES, PACE)))
                        .number(0)
                / 1000;
        double bare = TimedRun.of(new ProcessBuilder(host("blocks", REFERENCES, PACE)))
                        .number(0)
                / 1000;
        System.out.println("| a host's peak resident memory | " + Table.figure(tapped, "MB") + " | untapped: "
                + Table.figure(bare, "MB") + " | | 80 MB more |");
    }

    /** Leaves a capture of so many references of a plugin in {@code load.lv2}. */
    Path record(String plugin, int references, int pace) throws IOException, InterruptedException {
        Path capture = scratch.resolve(plugin + references + ".atomscope");
        TimedRun.timed(recording(capture, host(plugin, references, pace)));
        return capture;
    }

    private void besideHeaptrack(String work, Path capture, String plugin) throws IOException, InterruptedException {
        List<Double> ours = new ArrayList<>();
        List<Double> peer = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            ours.add(TimedRun.timed(atomscope("check", capture)).seconds());
            ProcessBuilder heaptrack = new ProcessBuilder(
                    "sh",
                    "-c",
                    "heaptrack -o \"$0\" \"$@\" && heaptrack_print \"$0\".*",
                    scratch.resolve("heaptrack").toString());
            heaptrack.command().addAll(host(plugin, REFERENCES, 0));
            peer.add(TimedRun.timed(heaptrack).seconds());
        }
        Table.row(work, ours, "heaptrack, recording and report", peer, "s", "1.5 × or less");
    }

    private void atScale() throws IOException, InterruptedException {
        TimedRun few = TimedRun.timed(atomscope("check", record("leaks", REFERENCES, PACE)));
        TimedRun many = TimedRun.of(atomscope("check", record("leaks", 10 * REFERENCES, PACE), "--format", "jsonl"));
        if (!many.output().contains("\"count\":" + 10 * REFERENCES + ",")) {
            throw new IOException("the leaks were miscounted: " + many.output());
        }
        Table.row(
                "`check` of 2 million leaks, counted exactly",
                List.of(many.seconds()),
                "of 200,000",
                List.of(few.seconds()),
                "s",
                "10 × or less");
    }

    /** In percent. */
    private static double dropped(Path file) throws IOException {
        long[] lost = {0};
        try (Capture capture = Capture.open(file)) {
            capture.read(new CaptureListener() {
                @Override
                public void entry(Entry entry, long record) {
                    lost[0] += entry instanceof GapEntry gap ? gap.lost() : 0;
                }
            });
            return 100.0 * lost[0] / (lost[0] + capture.endRecord());
        }
    }

    private List<String> host(String plugin, int references, int pace) {
        return List.of(
                fixtures.resolve("load-host").toString(),
                fixtures.resolve("lv2/load.lv2") + "/",
                "urn:load:" + plugin,
                Integer.toString(references),
                Integer.toString(pace));
    }

    private ProcessBuilder recording(Path capture, List<String> host) {
        ProcessBuilder builder = atomscope("record", "-o", capture, "--");
        builder.command().addAll(host);
        return builder;
    }

    private ProcessBuilder atomscope(Object... words) {
        return TimedRun.atomscope(root, words);
    }
}
