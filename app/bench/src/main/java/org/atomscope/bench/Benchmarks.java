package org.atomscope.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs the benchmarks that are named behind the checkout and a scratch folder. scripts/benchmark.sh starts it. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path root = Path.of(args[0]);
        Path scratch = Path.of(args[1]);
        Reading reading = new Reading(root, scratch);
        Table.heading();
        for (String name : List.of(args).subList(2, args.length)) {
            switch (name) {
                case "read" -> reading.throughput();
                case "start" -> reading.startUp();
                case "scale" -> reading.scale();
                default -> throw new IllegalArgumentException("there is no benchmark " + name);
            }
        }
    }
}
