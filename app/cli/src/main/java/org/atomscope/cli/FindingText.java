package org.atomscope.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.internal.FindingGroup;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Instance;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/** The lines below a finding's heading, for a person. All are safe to print. */
final class FindingText {
    private static final int MAX_FRAMES = 8;
    private static final int MAX_OTHERS = 10;
    private static final int MAX_OTHERS_IN_FULL = 3;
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
        if (!finding.file().isEmpty()) {
            lines.add("Source: " + finding.file() + ":" + finding.line());
        } else if (finding.stack() != 0) {
            lines.add("Source: not known. Build the plugin with -g to see the file and line.");
        }
        lines.add("Blame: " + finding.blame().id() + ". Count: " + Text.grouped(finding.count()) + "."
                + (finding.bytes() < 0 ? "" : " Bytes: " + Text.grouped(finding.bytes()) + ".")
                + (finding.unsure() ? " Unsure: " + finding.unsureReason() + "." : "")
                + (finding.beforeCrash() ? " It came just before the crash, and may have caused it." : ""));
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
        addStack(lines, capture, finding.stack());
        finding.relatedStacks().forEach((label, stack) -> {
            lines.add(label + ":");
            addStack(lines, capture, stack);
        });
        lines.add("Fix: " + finding.rule().fix());
        lines.replaceAll(Text::printable);
        return lines;
    }

    /** Names the other places of a group. */
    static List<String> others(FindingGroup group) {
        Finding leader = group.leader();
        Set<String> places = new HashSet<>(Set.of(leader.place()));
        List<Finding> others = group.members().stream()
                .filter(member -> places.add(member.place()))
                .toList();
        List<String> lines = new ArrayList<>();
        for (Finding other : others.subList(0, Math.min(others.size(), MAX_OTHERS))) {
            String source = other.file().isEmpty() ? "" : " (" + other.file() + ":" + other.line() + ")";
            lines.add("Also: " + other.place() + source + ", count " + Text.grouped(other.count()) + ", record "
                    + other.record() + ".");
            if (others.size() <= MAX_OTHERS_IN_FULL && !other.message().equals(leader.message())) {
                lines.add("  " + other.message());
            }
        }
        if (others.size() > MAX_OTHERS) {
            lines.add("And " + Text.count(others.size() - MAX_OTHERS, "more place") + ", which --format jsonl lists.");
        }
        lines.replaceAll(Text::printable);
        return lines;
    }

    private static void addStack(List<String> lines, Capture capture, int stack) {
        capture.catalog().stack(stack).stream()
                .limit(MAX_FRAMES)
                .forEach(frame -> lines.add("  at " + frame.describe()));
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
