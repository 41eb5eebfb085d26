package org.atomscope.desktop.session;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.edit.PlacedEvent;
import org.jspecify.annotations.Nullable;

/**
 * A producer whose plugin can be played, for which the live tree is the front panel. Its methods are called off the UI
 * thread, one at a time and in the order of the user's actions. Each takes effect in the next cycle.
 */
public interface Playable extends Settable {
    /** A preset of the plugin. */
    record Preset(String uri, String label) {}

    /**
     * What the plugin runs under.
     *
     * @param audio "silence", "noise", "sine", or the path of a WAVE file
     */
    record Setup(double rate, int block, String audio, boolean rolling, double beatsPerMinute) {}

    /** Sends an atom to the port of its target. The event's time is ignored. */
    void send(PlacedEvent event) throws IOException;

    void setControl(String symbol, float value) throws IOException;

    /** Plays the events of a file from now on, in place of the one that is playing; null only stops that one. */
    void playFile(@Nullable Path file) throws IOException;

    /** Does not block, and may be called on any thread. */
    Setup setup();

    /** A new rate or block size needs a new instance, into which the session so far is played. */
    void change(Setup setup) throws IOException;

    List<Preset> presets() throws IOException;

    void load(Preset preset) throws IOException;

    void saveState() throws IOException;

    /** Restores what was saved last. */
    void restoreState() throws IOException;
}
