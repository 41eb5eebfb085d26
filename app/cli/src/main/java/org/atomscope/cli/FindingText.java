package org.atomscope.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Instance;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/** The lines below a finding's heading, for a person. All are safe to print. */
final class FindingText {
    private static final int MAX_FRAMES = 8;
    private static final int MAX_BYTES = 16;

    private FindingText() {}

    /** The instance and the place. */
    static String where(Capture capture, Finding finding) {
        Instance instance = capture.catalog().instance(finding.instance());
        String plugin = instance.uri().isEmpty() ? "" : instance.uri() + " (instance " + instance.number() + ")";
        return Text.printable(plugin + (plugin.isEmpty() || finding.place().isEmpty() ? "" : ", ") + finding.place());
    }

    static List<String> details(Capture capture, Finding finding) throws IOException {
        List<String> lines = new ArrayList<>();
        lines.add(finding.message());
        lines.add("Blame: " + finding.blame().id() + ". Count: " + Text.grouped(finding.count()) + "."
                + (finding.bytes() < 0 ? "" : " Bytes: " + Text.grouped(finding.bytes()) + ".")
                + (finding.unsure() ? " Unsure: records are missing." : ""));
        CaptureRecord record = capture.record(finding.record());
        if (record != null) {
            String when = Summaries.when(record);
            lines.add("Record " + record.number() + (when.isEmpty() ? "" : ", cycle " + when) + ": "
                    + Summaries.of(record));
        }
        ByteRange range = finding.range();
        Bytes bytes = bytes(capture, finding);
        if (range != null && bytes != null) {
            lines.add("At byte " + range.start() + ": " + Text.hex(bytes, MAX_BYTES));
        }
        capture.catalog().stack(finding.stack()).stream()
                .limit(MAX_FRAMES)
                .forEach(frame -> lines.add("  at " + frame.describe()));
        lines.add("Fix: " + finding.rule().fix());
        lines.replaceAll(Text::printable);
        return lines;
    }

    /** The bytes at which the finding points, or null. */
    static @Nullable Bytes bytes(Capture capture, Finding finding) throws IOException {
        ByteRange range = finding.range();
        CaptureRecord record = range == null ? null : capture.record(finding.record());
        return range == null
                        || record == null
                        || range.length() <= 0
                        || range.end() > record.bytes().length()
                ? null
                : record.bytes().slice(range);
    }
}
