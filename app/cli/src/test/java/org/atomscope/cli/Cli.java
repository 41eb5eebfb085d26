package org.atomscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;

/** Runs the command line inside the test's own JVM. */
final class Cli {
    private Cli() {}

    static Outcome run(Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(out, err, Processes.words(args).toArray(String[]::new));
        return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
