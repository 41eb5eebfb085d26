package org.atomscope.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The window, as a service that the command line finds without depending on it. Both calls return when it closes. */
public interface Viewer {
    /**
     * Opens these files, and a workbench for each of these plugins; the start page if there are none.
     *
     * @param plugins names that each stand for one plugin
     */
    void open(List<Path> files, List<String> plugins) throws IOException;

    /** Opens the window on a live run of the leaky example plugins. */
    void demo() throws IOException;
}
