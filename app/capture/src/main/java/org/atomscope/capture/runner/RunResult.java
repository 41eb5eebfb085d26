package org.atomscope.capture.runner;

import java.util.List;

/**
 * How a runner ended. The capture is written in every case.
 *
 * @param exitStatus that of the tool that wraps the runner, or else the runner's own
 * @param notes lines for the user: what could not be sent, and how a plugin failed
 */
public record RunResult(boolean crashed, boolean hung, int exitStatus, List<String> notes, UsedFiles files) {
    /**
     * The files that plugins were given, apart from those in their bundles.
     *
     * @param carried those that the capture carries
     * @param own those on this machine, which it does not carry
     * @param absent those that do not exist
     * @param missing those that existed when the script was recorded, and do not now
     */
    public record UsedFiles(List<String> carried, List<String> own, List<String> absent, List<String> missing) {
        public static final UsedFiles NONE = new UsedFiles(List.of(), List.of(), List.of(), List.of());
    }
}
