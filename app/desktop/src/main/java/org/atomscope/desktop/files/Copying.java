package org.atomscope.desktop.files;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.AtomNotation;
import org.atomscope.desktop.atom.AtomTreeView;
import org.atomscope.desktop.list.Line;
import org.atomscope.desktop.rows.RowIndex;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Overlay;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Job;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/** Puts the selected records, or the atom that is selected in the tree, on the clipboard. */
public final class Copying {
    private static final int MAX_CHARACTERS = 20_000_000;

    private Copying() {}

    /** The ways to write a record or an atom. */
    enum Form {
        TEXT("Text", "Shortcut+C", Summaries::of),
        TURTLE("Turtle", "Shortcut+Alt+C", AtomNotation::turtle),
        JSON("JSON", "Shortcut+Shift+C", AtomNotation::json),
        HEX("Hex", "Shortcut+Shift+H", atom -> Text.hex(atom.bytes(), Integer.MAX_VALUE));

        private final String title;
        private final String keys;

        @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
        private final Function<Atom, String> ofAtom;

        Form(String title, String keys, Function<Atom, String> ofAtom) {
            this.title = title;
            this.keys = keys;
            this.ofAtom = ofAtom;
        }

        /** Empty if the record has nothing in this form. */
        String of(Row row) {
            Atom atom = row.record().atom();
            return switch (this) {
                case TEXT -> Line.of(row).text();
                case JSON -> AtomNotation.json(row.record());
                case TURTLE -> atom == null ? "" : ofAtom.apply(atom);
                case HEX -> Text.hex(atom == null ? row.record().bytes() : atom.bytes(), Integer.MAX_VALUE);
            };
        }
    }

    public static void install(Workspace workspace) {
        for (Form form : Form.values()) {
            Command copy = workspace
                    .command(Command.Heading.EDIT, "Copy as " + form.title, session -> copy(workspace, session, form))
                    .shortcut(form.keys)
                    .in(Command.Place.ROW, Command.Place.NODE)
                    .enabledWhen(workspace.when(session -> session.row().isNotNull()));
            workspace.add(form == Form.TEXT ? copy.startsGroup() : copy);
        }
    }

    private static void copy(Workspace workspace, Session session, Form form) {
        AtomNode node = workspace.window().getScene().getFocusOwner() instanceof AtomTreeView tree
                ? tree.selected().getValue()
                : null;
        Row row = Objects.requireNonNull(session.row().get());
        RecordRange range = session.cursor().range().get();
        RowIndex rows = ShownRows.of(session).rows().get();
        Overlay overlay = session.overlay().get();
        workspace
                .background()
                .start(
                        "Copying",
                        job -> node != null
                                ? form.ofAtom.apply(node.atom())
                                : range == null
                                        ? form.of(row)
                                        : lines(session.capture(), rows, range, overlay, form, job),
                        text -> {
                            if (!text.isEmpty()) {
                                Widgets.copy(text);
                            }
                            workspace.notice(
                                    text.isEmpty()
                                            ? "There is no atom here to copy."
                                            : "Copied as " + form.title + ".");
                        });
    }

    private static String lines(
            Capture capture, RowIndex rows, RecordRange range, @Nullable Overlay overlay, Form form, Job job)
            throws IOException {
        StringBuilder text = new StringBuilder();
        for (long index = rows.rank(range.first()); index < rows.rank(range.last() + 1); index++) {
            job.checkCancelled();
            CaptureRecord record = capture.record(rows.recordAt(index));
            for (Row row : record == null ? List.<Row>of() : Session.rows(record, overlay)) {
                String line =
                        row.change() == Row.Change.DELETED ? "" : form.of(row).stripTrailing();
                text.append(line).append(line.isEmpty() ? "" : "\n");
            }
            if (text.length() > MAX_CHARACTERS) {
                throw new IOException(
                        "That is too much for the clipboard. File > Export Shown Rows writes it to a file.");
            }
        }
        return text.toString();
    }
}
