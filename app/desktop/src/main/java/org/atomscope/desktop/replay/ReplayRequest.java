package org.atomscope.desktop.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongPredicate;
import org.atomscope.capture.edit.Edits;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.Inputs;
import org.atomscope.capture.plugin.PluginBuild;
import org.atomscope.capture.plugin.PluginLookup;
import org.atomscope.capture.replay.Replay;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.Runner;
import org.atomscope.desktop.edit.EditModel;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.filter.Filter;
import org.jspecify.annotations.Nullable;

/**
 * What to replay, and how.
 *
 * @param range only the inputs among these records; null for all
 * @param instance 0 for all
 * @param plugin a URI or a path; null for the recorded one
 * @param stopFilter blank for none
 * @param paused it waits before its first cycle
 */
record ReplayRequest(
        Edits edits,
        @Nullable RecordRange range,
        int instance,
        @Nullable String plugin,
        @Nullable Path preset,
        String stopFilter,
        boolean stopOnFinding,
        boolean paused) {

    /** All of a capture as it is now, to the recorded plugins. */
    static ReplayRequest whole(Session session) {
        return new ReplayRequest(EditModel.of(session).edits().get(), null, 0, null, null, "", false, false);
    }

    /**
     * Starts the runner. Not for the UI thread.
     *
     * @param scratch where the edited capture may be written; it is gone again when this returns
     */
    Runner start(Session source, Hosting hosting, Path scratch, Path out) throws IOException {
        LongPredicate selected = range == null ? record -> true : range::contains;
        if (edits.isEmpty()) {
            return start(new Replay(source.file()).select(selected), hosting, out);
        }
        try {
            edits.write(source.capture(), source.file(), scratch, selected);
            return start(new Replay(scratch), hosting, out);
        } finally {
            Files.deleteIfExists(scratch);
        }
    }

    private Runner start(Replay replay, Hosting hosting, Path out) throws IOException {
        replay.instance(instance).hosting(hosting);
        if (plugin != null) {
            PluginBuild build = PluginLookup.one(hosting.plugins(), plugin);
            replay.plugin(build.uri()).hosting(Hosting.of(hosting.plugins().with(build)));
        }
        if (preset != null) {
            try (Capture opened = Inputs.open(preset)) {
                replay.preset(opened);
            }
        }
        if (!stopFilter.isBlank()) {
            replay.stopOn(Filter.parse(stopFilter));
        }
        if (stopOnFinding) {
            replay.stopOnFinding(null);
        }
        return replay.start(out);
    }
}
