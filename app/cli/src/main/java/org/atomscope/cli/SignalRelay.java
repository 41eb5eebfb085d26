package org.atomscope.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.atomscope.capture.Failures;
import org.atomscope.capture.live.Recording;
import org.jspecify.annotations.Nullable;

/**
 * Passes signals on to a recorded host. One for the whole process group, such as Ctrl-C, has reached the host
 * already, and some hosts quit without saving on the second. Java cannot see who sent a signal, so an idle
 * {@code cat} in the same group stands witness: if it dies too, the signal was for all.
 */
final class SignalRelay implements AutoCloseable {
    private static final long WITNESS_MILLIS = 100;

    private final CompletableFuture<Recording> recording = new CompletableFuture<>();
    private final Console console;
    private final SignalHandlers signals;
    private @Nullable Process witness;

    /** Signals that come before the host has started wait for it. */
    SignalRelay(Console console) {
        this.console = console;
        signals = new SignalHandlers(List.of("INT", "TERM", "HUP", "USR1"), this::relay);
    }

    synchronized void passTo(Recording started) {
        callWitness();
        recording.complete(started);
    }

    @Override
    public synchronized void close() {
        signals.close();
        if (witness != null) {
            witness.destroyForcibly();
            witness = null;
        }
    }

    private void relay(String name) {
        Recording target = recording.join();
        try {
            if (!reachedGroup()) {
                target.signal(name);
            }
        } catch (IOException | InterruptedException e) {
            console.warn("cannot pass SIG" + name + " on to the host: " + Failures.describe(e));
        }
    }

    private synchronized boolean reachedGroup() throws InterruptedException {
        if (witness == null || !witness.waitFor(WITNESS_MILLIS, TimeUnit.MILLISECONDS)) {
            return false;
        }
        callWitness();
        return true;
    }

    private void callWitness() {
        try {
            witness = new ProcessBuilder("cat").start();
        } catch (IOException noCat) {
            witness = null;
        }
    }
}
