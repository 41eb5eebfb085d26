package org.atomscope.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the short commands once on a tiny input, so that Java can archive the classes that they load. */
final class ClassArchiveRun {
    private static final String EVENT = "{\"atom\":{\"type\":\"midi:MidiEvent\",\"hex\":\"903C00\"}}\n";

    private ClassArchiveRun() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("atomscope");
        Path input = Files.writeString(folder.resolve("event.jsonl"), EVENT);
        Path capture = folder.resolve("event.atomscope");
        try {
            run("convert", input.toString(), capture.toString());
            for (String command : List.of("show", "check", "stats")) {
                run(command, capture.toString());
                run(command, capture.toString(), "--format", command.equals("stats") ? "json" : "jsonl");
            }
            run("--help");
        } finally {
            for (Path file : List.of(input, capture, folder)) {
                Files.deleteIfExists(file);
            }
        }
    }

    private static void run(String... args) {
        Main.run(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), args);
    }
}
