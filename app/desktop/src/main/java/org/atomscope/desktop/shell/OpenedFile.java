package org.atomscope.desktop.shell;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.CaptureFile;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.work.Job;

/** A file that has been read far enough to show it, with what its importer had to say. */
record OpenedFile(CaptureFile file, Capture capture, List<String> warnings) {
    private static final int MAX_WARNINGS = 100;

    static OpenedFile of(Workspace.Importer importer, Job job) throws IOException {
        List<String> warnings = new ArrayList<>();
        CaptureFile file = importer.run(warning -> {
            if (warnings.size() < MAX_WARNINGS) {
                warnings.add(warning);
            }
        });
        try {
            job.checkCancelled();
            return new OpenedFile(file, file.open(), warnings);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }
}
