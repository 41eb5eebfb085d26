package org.atomscope.capture.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.ScratchFolder;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.recorded.CaptureOutline;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.capture.runner.RunResult;
import org.atomscope.capture.runner.Runner;
import org.atomscope.model.record.Instance;

/** A case is a capture that carries its files, kept to see that a fault stays fixed. {@link Minimizer} shrinks one. */
public final class Cases {
    private Cases() {}

    /**
     * Replays a case to the builds that the hosting has. The findings of the output are those of these builds.
     *
     * @throws IOException also if the case needs a file that is missing, since it would then pass for no good reason
     */
    public static RunResult replay(Capture saved, Hosting hosting, Path output) throws IOException {
        try (Runner runner = new Replay(saved).hosting(hosting).start(output)) {
            runner.play();
            RunResult result = runner.finish();
            if (!result.files().missing().isEmpty()) {
                throw new IOException(saved.name() + " needs the file "
                        + result.files().missing().get(0) + ", which is missing");
            }
            return result;
        }
    }

    /** The URIs of the plugins that a case is for. */
    public static List<String> plugins(Capture saved) {
        return saved.catalog().instances().stream()
                .map(Instance::uri)
                .distinct()
                .toList();
    }

    /**
     * Writes a case of a whole capture, by replaying it. Returns a line for each file of this machine that it carries or
     * needs.
     */
    public static List<String> write(Capture capture, Hosting hosting, boolean carryOwnFiles, Path output)
            throws IOException {
        CaptureOutline outline = CaptureOutline.of(capture);
        List<ReplayedInstance> instances =
                ReplayedInstance.choose(capture.name(), outline, hosting.plugins(), null, 0, new ArrayList<>());
        try (OutputFile file = OutputFile.create(output);
                ScratchFolder folder = ScratchFolder.create()) {
            Trials trials = new Trials(outline, instances, hosting, folder, null);
            trials.holds(KeptParts.ALL);
            List<String> notes = trials.settleFiles(carryOwnFiles);
            Files.copy(trials.best(), file.stream());
            file.commit();
            return notes;
        }
    }
}
