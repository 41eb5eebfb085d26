package org.atomscope.capture.live;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.model.internal.FileNames;

/** What Linux tells of a process. Each answer is empty for one that has gone, or that belongs to another user. */
final class Proc {
    private Proc() {}

    /** Unlike {@link ProcessHandle#isAlive}, false for one that has ended and waits for its parent. */
    static boolean isRunning(long pid) {
        String state = state(pid);
        return !state.isEmpty() && !state.equals("Z") && !state.equals("X");
    }

    /** Whether a signal or a debugger has stopped it. */
    static boolean isStopped(long pid) {
        return state(pid).equalsIgnoreCase("T");
    }

    /** Linux keeps 15 characters of it, so the rest is taken from the command. */
    static String name(long pid) {
        String name = read(pid, "comm").strip();
        String program = command(pid).stream().findFirst().orElse("");
        String whole = FileNames.of(program);
        return name.length() == 15 && whole.startsWith(name) ? whole : name;
    }

    static List<String> command(long pid) {
        return words(read(pid, "cmdline"));
    }

    /** Whether {@code launch} started it, and not only an ancestor of it. */
    static boolean wasLaunched(long pid) {
        return words(read(pid, "environ")).contains("ATOMSCOPE_LAUNCH=" + pid);
    }

    static int owner(long pid) throws IOException {
        return (Integer) Files.getAttribute(Path.of("/proc/" + pid), "unix:uid");
    }

    static long self() {
        return ProcessHandle.current().pid();
    }

    private static String state(long pid) {
        String stat = read(pid, "stat");
        int at = stat.lastIndexOf(") ") + 2;
        return at < 2 || at >= stat.length() ? "" : stat.substring(at, at + 1);
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split("\0"));
    }

    private static String read(long pid, String file) {
        try {
            return new String(Files.readAllBytes(Path.of("/proc/" + pid, file)), StandardCharsets.UTF_8);
        } catch (IOException gone) {
            return "";
        }
    }
}
