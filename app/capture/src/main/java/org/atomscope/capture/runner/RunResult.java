package org.atomscope.capture.runner;

import java.util.List;

/**
 * How a runner ended. The capture is written in every case.
 *
 * @param notes lines for the user: what could not be sent, and how a plugin failed
 */
public record RunResult(boolean crashed, boolean hung, List<String> notes) {}
