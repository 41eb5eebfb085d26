package org.atomscope.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands by name. Only the one that runs is loaded, since building them all would slow every start. */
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
            "show",
            "check",
            "refs",
            "stats",
            "convert",
            "diff",
            "minimize");

    private Commands() {}

    static @Nullable Subcommand create(String name) {
        if (!NAMES.contains(name)) {
            return null;
        }
        try {
            String type = "org.atomscope.cli." + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
            return Class.forName(type)
                    .asSubclass(Subcommand.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }
}
