package org.atomscope.cli;

import java.io.OutputStream;
import java.util.Arrays;
import java.util.Objects;
import org.atomscope.capture.Failures;
import org.atomscope.capture.file.ClosedPipeException;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;

/** The entry point: picks the command, and turns whatever goes wrong into one line and an exit status. */
public final class Main {
    private Main() {}

    static {
        // No option has such a type, and picocli would load dozens of classes for them at every start.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
    }

    public static void main(String[] args) {
        System.exit(run(Console.standard(), args));
    }

    /** Runs a command line inside this process, with no colour, and returns its exit status. */
    public static int run(OutputStream out, OutputStream err, String... args) {
        return run(new Console(out, err, false), args);
    }

    private static int run(Console console, String[] args) {
        try {
            try {
                return dispatch(console, args);
            } finally {
                console.out().flush();
            }
        } catch (ParameterException e) {
            String command = e.getCommandLine().getCommandSpec().qualifiedName();
            console.warn(Failures.describe(e) + " (see " + command + " --help)");
            return Subcommand.BAD_INPUT;
        } catch (OutOfMemoryError e) {
            console.warn("out of memory; give Java more with, say, JAVA_TOOL_OPTIONS=-Xmx4g");
            return Subcommand.OUR_FAULT;
        } catch (Exception | StackOverflowError | LinkageError e) {
            if (console.endsWithReader() && ClosedPipeException.caused(e)) {
                return Subcommand.OK;
            } else if (Failures.isBadInput(e)) {
                console.warn(Failures.describe(e));
                return Subcommand.BAD_INPUT;
            }
            console.warn("internal error: " + e + "; set ATOMSCOPE_DEBUG=1 to see where");
            if (Failures.tracesWanted()) {
                e.printStackTrace(console.err());
            }
            return Subcommand.OUR_FAULT;
        }
    }

    private static int dispatch(Console console, String[] args) throws Exception {
        Subcommand named = args.length == 0 ? null : Commands.create(args[0]);
        Subcommand command = named != null ? named : new WindowCommand();
        command.connect(console);
        CommandLine parser = parser(command);
        if (named != null) {
            parser.setCommandName("atomscope " + args[0]);
        }
        parser.parseArgs(named != null ? Arrays.copyOfRange(args, 1, args.length) : args);
        if (parser.isUsageHelpRequested()) {
            console.out().write((named != null ? parser : wholeParser()).getUsageMessage(Ansi.OFF));
            return Subcommand.OK;
        }
        return command.call();
    }

    /** With every command in it, for help and completion. */
    static CommandLine wholeParser() {
        CommandLine whole = parser(new WindowCommand());
        for (String name : Commands.NAMES) {
            whole.addSubcommand(name, parser(Objects.requireNonNull(Commands.create(name))));
        }
        return whole;
    }

    private static CommandLine parser(Subcommand command) {
        return new CommandLine(command)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100);
    }
}
