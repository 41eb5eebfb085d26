package org.atomscope.model.record.internal;

import java.util.List;

/** The names of Linux's signals. */
public final class SignalNames {
    private static final List<String> NAMES = List.of(
            "HUP", "INT", "QUIT", "ILL", "TRAP", "ABRT", "BUS", "FPE", "KILL", "USR1", "SEGV", "USR2", "PIPE", "ALRM",
            "TERM");

    private SignalNames() {}

    /** For instance "SIGSEGV", or "signal 31". */
    public static String of(int signal) {
        return signal >= 1 && signal <= NAMES.size() ? "SIG" + NAMES.get(signal - 1) : "signal " + signal;
    }
}
