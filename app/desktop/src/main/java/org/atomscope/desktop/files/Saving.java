package org.atomscope.desktop.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.atomscope.capture.edit.Edits;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.capture.format.Exports;
import org.atomscope.capture.format.FileFormat;
import org.atomscope.capture.format.reading.EachEntry;
import org.atomscope.desktop.edit.EditModel;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Producer;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.desktop.work.Job;
import org.atomscope.model.Text;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureRecord;

/** Writes a capture, with its edits, in the format of the name that the user gives. */
public final class Saving {
    private Saving() {}

    /**
     * Asks what is to become of a tab's work, if it has any that would be lost.
     *
     * @param closeLater is run once the user has saved it
     * @return whether it may close now
     */
    public static boolean mayClose(Workspace workspace, Session session, Runnable closeLater) {
        Producer producer = session.producer().get();
        boolean empty =
                producer == null && session.capture().catalog().instances().isEmpty();
        if (!session.unsaved().get() || empty) {
            return true;
        }
        boolean edited = EditModel.of(session).hasUnsavedEdits();
        String what = edited
                ? "The edits of " + session.title().get() + " have"
                : session.title().get()
                        + (session.overlay().get() == null ? " has" : " as it was recorded, without the edits, has");
        String question = producer == null
                ? what + " not been saved."
                : producer.activity() + " is still going on. Closing stops it, and it has not been saved.";
        String answer =
                Dialogs.choose(workspace.window(), "Close " + session.title().get(), question, "Discard", "Save…");
        if (answer.equals("Save…")) {
            save(workspace, session, edited, closeLater);
        }
        return answer.equals("Discard");
    }

    /** A recording that is under way is stopped first. */
    static void save(Workspace workspace, Session session, boolean withEdits, Runnable then) {
        EditModel model = EditModel.of(session);
        if (withEdits && !model.commitTyped()) {
            return;
        }
        Edits edits = withEdits ? model.edits().get() : Edits.NONE;
        Path out = workspace.chooseNewFile(
                "Save as .atomscope, .jsonl, .ttl or .mid",
                suggestedName(session, edits.isEmpty() ? ".atomscope" : "-edited.atomscope"));
        if (out == null) {
            return;
        }
        Path named = String.valueOf(out.getFileName()).contains(".") || Files.exists(Path.of(out + ".atomscope"))
                ? out
                : Path.of(out + ".atomscope");
        session.stop();
        write(workspace, session, edits, named, () -> {
            boolean whole = FileFormat.ofName(named) != FileFormat.MIDI;
            if (whole) {
                model.savedWith(edits);
            }
            if (session.source().get() == null && whole && edits.isEmpty()) {
                session.source().set(named);
                session.title().set(Text.printable(String.valueOf(named.getFileName())));
            }
            then.run();
        });
    }

    /** Writes the rows that pass the filter and lie in the selection, as they were recorded. */
    static void exportShown(Workspace workspace, Session session) {
        Path out = workspace.chooseNewFile("Export as .jsonl, .ttl or .mid", suggestedName(session, ".jsonl"));
        if (out == null) {
            return;
        } else if (FileFormat.ofName(out) == FileFormat.CAPTURE) {
            workspace.error("A capture is saved whole. Export a part as .jsonl, .ttl or .mid.");
            return;
        }
        Predicate<CaptureRecord> shown = ShownRows.of(session).test();
        RecordRange range = session.cursor().range().get();
        Path source = session.source().get();
        workspace
                .background()
                .start(
                        "Exporting " + out.getFileName(),
                        job -> {
                            refuseOpenFiles(List.of(Objects.requireNonNullElse(source, session.file())), out);
                            export(
                                    session.capture(),
                                    shown.and(record -> range == null || range.contains(record.number())),
                                    out,
                                    job);
                            return out;
                        },
                        written -> workspace.notice("Exported " + written.getFileName()));
    }

    private static void write(Workspace workspace, Session session, Edits edits, Path out, Runnable then) {
        List<Path> open = workspace.sessions().stream()
                .flatMap(each -> Stream.of(
                        each.file(), Objects.requireNonNullElse(each.source().get(), each.file())))
                .toList();
        workspace
                .background()
                .start(
                        "Saving " + out.getFileName(),
                        job -> {
                            refuseOpenFiles(open, out);
                            while (!session.analysis().hasEnded()
                                    && session.analysis().pause()) {
                                job.checkCancelled();
                            }
                            if (edits.isEmpty()) {
                                export(session.capture(), record -> true, out, job);
                                return out;
                            }
                            Path edited = workspace.temporaryFile("edited.atomscope");
                            try {
                                double end = session.capture().endRecord();
                                edits.write(session.capture(), session.file(), edited, record -> {
                                    report(job, record, end);
                                    return true;
                                });
                                try (Capture capture = Capture.open(edited)) {
                                    export(capture, record -> true, out, job);
                                }
                            } finally {
                                Files.deleteIfExists(edited);
                            }
                            return out;
                        },
                        written -> {
                            RecentFiles.add(workspace.settings(), written);
                            workspace.notice("Saved " + written.getFileName());
                            then.run();
                        });
    }

    private static void export(Capture capture, Predicate<CaptureRecord> wanted, Path out, Job job) throws IOException {
        double end = capture.endRecord();
        FileFormat format = Exports.formatOf(out);
        if (format != FileFormat.CAPTURE) {
            Exports.convert(
                    capture,
                    format,
                    record -> {
                        report(job, record.number(), end);
                        return wanted.test(record);
                    },
                    out);
            return;
        }
        try (CaptureWriter writer = CaptureWriter.atomic(out)) {
            long[] records = {0};
            EachEntry.of(capture, entry -> {
                records[0] += entry instanceof BufferEntry buffer
                        ? buffer.eventCount()
                        : entry.stamp().isQuiet() ? 0 : 1;
                report(job, records[0], end);
                writer.write(entry);
            });
            writer.finish();
        }
    }

    private static void report(Job job, long record, double end) {
        job.checkCancelled();
        job.progress(record / end);
    }

    private static void refuseOpenFiles(List<Path> open, Path out) throws IOException {
        for (Path file : open) {
            if (Files.exists(out) && Files.exists(file) && Files.isSameFile(file, out)) {
                throw new IOException(out + " is open, and an open capture never changes; choose another name");
            }
        }
    }

    private static String suggestedName(Session session, String extension) {
        String stem = session.title().get().replaceFirst("\\.\\w+$", "").replaceAll("[^\\p{L}\\p{N}._-]+", "-");
        return stem + extension;
    }
}
