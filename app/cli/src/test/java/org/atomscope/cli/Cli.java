package org.atomscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;

/** Runs the command line inside the test's own JVM. Each capture that it checks is checked without the fast path too. */
final class Cli {
    private Cli() {}

    static Outcome run(Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(out, err, Processes.words(args).toArray(String[]::new));
        if (status < 2 && args.length > 1 && args[0].equals("check") && args[1] instanceof Path file) {
            FastPath.assertChangesNothing(file);
        }
        return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
