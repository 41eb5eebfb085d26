package org.atomscope.cli;

import java.io.IOException;
import java.util.List;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.finding.Finding;

/** One way to print findings. */
interface ReportFormat {
    /** Prints the findings of one capture, whose name is also that of the test. The capture is open. */
    void print(Capture capture, List<Finding> findings) throws IOException;

    /** Ends the output. */
    void finish() throws IOException;
}
