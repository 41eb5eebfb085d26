package org.atomscope.model.summary;

import org.atomscope.model.record.internal.SignalNames;

/**
 * The names of Linux's signals.
 *
 * @deprecated Public by accident. The summary of a record names its signal.
 */
@Deprecated
@SuppressWarnings("InlineMeSuggester")
public final class Signals {
    private Signals() {}

    /** For instance "SIGSEGV", or "signal 31". */
    public static String name(int signal) {
        return SignalNames.of(signal);
    }
}
