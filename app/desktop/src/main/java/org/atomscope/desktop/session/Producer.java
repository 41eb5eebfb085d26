package org.atomscope.desktop.session;

import java.io.IOException;
import java.util.List;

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

    /** Asks it to end. Called off the UI thread, maybe more than once. */
    void stop() throws IOException;
}
