package org.atomscope.desktop.session;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What writes a capture while the window shows it: a recording, a run or a replay. */
public interface Producer {
    /** For the status bar, such as "Recording jalv". */
    String activity();

    /**
     * Blocks, off the UI thread, until the capture is closed.
     *
     * @return sentences that the user should see; often none
     */
    List<String> await() throws IOException, InterruptedException;

    /** The growing file of what the process prints; null if that is not kept. */
    default @Nullable Path output() {
        return null;
    }

    /** Asks it to end. Called off the UI thread, maybe more than once. */
    void stop() throws IOException;
}
