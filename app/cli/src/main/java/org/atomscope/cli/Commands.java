package org.atomscope.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands by name. Only the one that runs is given a parser, since building them all would slow every start. */
final class Commands {
    static final List<String> NAMES = List.of(
            "demo",
            "record",
            "launch",
            "ps",
            "attach",
            "probe",
            "run",
            "replay",
            "send",
            "test",
            "plugins",
            "show",
            "check",
            "rules",
            "refs",
            "stats",
            "convert",
            "diff",
            "minimize");

    private Commands() {}

    /** Null if there is no such command. */
    static @Nullable Subcommand create(String name) {
        return switch (name) {
            case "demo" -> new DemoCommand();
            case "record" -> new RecordCommand();
            case "launch" -> new LaunchCommand();
            case "ps" -> new PsCommand();
            case "attach" -> new AttachCommand();
            case "probe" -> new ProbeCommand();
            case "run" -> new RunCommand();
            case "replay" -> new ReplayCommand();
            case "send" -> new SendCommand();
            case "test" -> new TestCommand();
            case "plugins" -> new PluginsCommand();
            case "show" -> new ShowCommand();
            case "check" -> new CheckCommand();
            case "rules" -> new RulesCommand();
            case "refs" -> new RefsCommand();
            case "stats" -> new StatsCommand();
            case "convert" -> new ConvertCommand();
            case "diff" -> new DiffCommand();
            case "minimize" -> new MinimizeCommand();
            default -> null;
        };
    }
}
