package org.atomscope.capture.runner;

import java.util.List;

/**
 * How a playback ended. The capture is written in every case.
 *
 * @param notes lines for the user: what could not be sent, and how a plugin failed
 */
public record Outcome(boolean crashed, boolean hung, List<String> notes) {}
