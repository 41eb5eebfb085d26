package org.atomscope.capture.file;

import java.io.IOException;
import java.util.List;
import org.atomscope.model.check.Checker;
import org.atomscope.model.finding.Finding;

/** Checks a whole capture, for those who want its findings and no histories. */
public final class CaptureFindings {
    private CaptureFindings() {}

    /** In the order of their first records. */
    public static List<Finding> of(Capture capture) throws IOException {
        Checker checker = new Checker(capture.catalog());
        checker.ledger().keepNoHistories();
        capture.read(checker);
        return checker.findings().list();
    }
}
