package org.atomscope.desktop.workbench;

import java.nio.file.Path;
import java.time.LocalTime;
import org.atomscope.capture.workbench.BuildChanges;

/** What the workbench has to say about its latest build. */
sealed interface BuildReport {
    /** Nothing has happened yet. */
    record None() implements BuildReport {}

    /** Work is under way. */
    record Busy(String text) implements BuildReport {}

    /** The build was not taken. */
    record Refused(String reason) implements BuildReport {}

    /** The new build has been given what the old one had, and both were cleaned up. */
    record Rebuilt(LocalTime time, BuildChanges changes, Path before, Path after) implements BuildReport {}
}
