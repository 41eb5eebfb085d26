package org.atomscope.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the benchmarks that are named after the checkout and a scratch folder. scripts/benchmark.sh starts it. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path root = Path.of(args[0]);
        Path scratch = Path.of(args[1]);
        Tapping tapping = new Tapping(root, scratch);
        Reading reading = new Reading(root, scratch);
        Leaking leaking = new Leaking(root, scratch);
        Table.heading();
        for (String name : List.of(args).subList(2, args.length)) {
            switch (name) {
                case "tap" -> tapping.run();
                case "malloc" -> tapping.malloc();
                case "read" -> reading.throughput();
                case "start" -> reading.startUp();
                case "scale" -> reading.scale();
                case "leaks" -> leaking.run();
                case "test" -> Testing.run(root);
                case "window" ->
                    inWindow(
                            WindowBenchmark.class,
                            scratch,
                            root,
                            leaking.record("blocks", 200_000, 100_000),
                            leaking.record("leaks", 200_000, 100_000));
                case "workbench" -> inWindow(WorkbenchBenchmark.class, scratch, root.resolve("atomscope"));
                default -> throw new IllegalArgumentException("there is no benchmark " + name);
            }
        }
    }

    /** In a process of its own, for its display and its small heap. */
    private static void inWindow(Class<?> benchmark, Path... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("xvfb-run", "-a", "-s", "-screen 0 1280x720x24");
        builder.command().addAll(List.of(TimedRun.JAVA, "-Xmx256m", "-XX:+UseSerialGC"));
        builder.command().addAll(List.of("-cp", System.getProperty("java.class.path", "")));
        builder.command().add("-Datomscope.native=" + System.getProperty("atomscope.native", ""));
        builder.command().add(benchmark.getName());
        Stream.of(arguments).map(Path::toString).forEach(builder.command()::add);
        if (builder.inheritIO().start().waitFor() != 0) {
            throw new IOException("the window's benchmark failed");
        }
    }
}
