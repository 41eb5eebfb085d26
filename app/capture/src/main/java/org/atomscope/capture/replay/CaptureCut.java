package org.atomscope.capture.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.atomscope.capture.ScratchFolder;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureFindings;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.capture.file.OutputFile;
import org.atomscope.capture.format.reading.EachEntry;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.LogEntry;
import org.atomscope.model.record.OwnershipEntry;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.StackEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.record.internal.AudioEntry;
import org.jspecify.annotations.Nullable;

/** Cuts a capture down to the instance and the cycles that show a finding. Nothing is run. */
final class CaptureCut {
    /** How many cycles stay after that of the finding. */
    private static final int AFTER = 2;

    private final Capture input;
    private final Finding finding;
    private final long cycle;

    private CaptureCut(Capture input, Finding finding) throws IOException {
        this.input = input;
        this.finding = finding;
        CaptureRecord record = input.record(finding.record());
        this.cycle = record == null ? 0 : Math.max(record.stamp().cycle(), 0);
    }

    /** Whether the host was the runner, or an import: its faults are those of its input, which a replay sends again. */
    static boolean ranInRunner(Capture capture, Finding finding) {
        ProcessEntry process = capture.catalog()
                .process(capture.catalog()
                        .instance(finding.instance())
                        .definition()
                        .process());
        return process != null && process.has(ProcessEntry.RUNNER | ProcessEntry.IMPORTED);
    }

    /** Keeps ever more cycles before the finding, until the cut capture raises it too. */
    static Minimizer.Progress write(Capture input, Finding finding, Path output) throws IOException {
        CaptureCut cut = new CaptureCut(input, finding);
        try (OutputFile file = OutputFile.create(output);
                ScratchFolder folder = ScratchFolder.create()) {
            Path trial = folder.resolve("cut.atomscope");
            long last = cut.cycle + AFTER;
            for (long before = 0; ; before = 4 * before + 1) {
                long first = Math.max(cut.cycle - before, 0);
                cut.write(trial, first, last);
                if (cut.raises(trial)) {
                    Files.copy(trial, file.stream());
                    file.commit();
                    String cycles = last == Long.MAX_VALUE
                            ? "all its cycles"
                            : "cycles " + Text.grouped(first) + " to " + Text.grouped(last);
                    return new Minimizer.Progress(
                            0,
                            0,
                            0,
                            List.of("the fault is the host's, so the capture was cut to "
                                    + (finding.instance() == 0 ? "" : "instance " + finding.instance() + " and ")
                                    + cycles + ", and not replayed"));
                } else if (first == 0 && last == Long.MAX_VALUE) {
                    throw new IOException("no single instance of " + input.name() + " shows "
                            + finding.rule().id());
                }
                last = first == 0 ? Long.MAX_VALUE : last;
            }
        }
    }

    private void write(Path path, long first, long last) throws IOException {
        try (CaptureWriter writer = CaptureWriter.atomic(path)) {
            EachEntry.of(input, entry -> {
                Entry kept = kept(entry, first, last);
                if (kept != null) {
                    writer.write(kept);
                }
            });
            writer.finish();
        }
    }

    private @Nullable Entry kept(Entry entry, long first, long last) {
        Stamp stamp = entry.stamp();
        if (entry instanceof OwnershipEntry && finding.instance() != 0) {
            return null;
        }
        if (stamp.instance() != 0 && finding.instance() != 0 && stamp.instance() != finding.instance()) {
            // Instances share their numbering and their stacks, whichever of them defined a URI or a stack first.
            Stamp nobody = new Stamp(Call.NONE, Stamp.QUIET, 0, stamp.thread(), stamp.time(), -1);
            return entry instanceof UriEntry uri
                    ? new UriEntry(nobody, uri.space(), uri.id(), uri.source(), uri.context(), uri.uri())
                    : entry instanceof StackEntry stack ? new StackEntry(nobody, stack.stack(), stack.frames()) : null;
        }
        if (entry instanceof CyclesEntry cycles) {
            long from = Math.max(stamp.cycle(), first);
            long count = Math.min(stamp.cycle() + cycles.count() - 1, last) - from + 1;
            Stamp moved = new Stamp(stamp.call(), stamp.flags(), stamp.instance(), stamp.thread(), stamp.time(), from);
            return count > 0 ? new CyclesEntry(moved, cycles.frames(), (int) count) : null;
        }
        boolean traffic = entry instanceof BufferEntry
                || entry instanceof AudioEntry
                || entry instanceof UiEntry
                || entry instanceof WorkEntry
                || entry instanceof LogEntry
                || entry instanceof StateEntry
                || (entry instanceof ControlEntry && !stamp.isQuiet());
        return traffic && (Math.max(stamp.cycle(), 0) < first || stamp.cycle() > last) ? null : entry;
    }

    private boolean raises(Path path) throws IOException {
        try (Capture cut = Capture.open(path)) {
            return CaptureFindings.of(cut).stream().anyMatch(other -> ReplayOutcome.isSame(finding, other));
        }
    }
}
