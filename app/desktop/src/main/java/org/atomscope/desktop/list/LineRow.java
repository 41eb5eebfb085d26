package org.atomscope.desktop.list;

import java.util.EnumSet;
import java.util.Set;
import javafx.scene.control.TableRow;
import org.atomscope.desktop.rows.RowIndex;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.RecordRange;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Scan;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.RecordKind;
import org.jspecify.annotations.Nullable;

/** A row of the list, styled by what it is and by how it stands to the cursor, the selection and the filter. */
final class LineRow extends TableRow<Line> {
    private static final Set<RecordKind> ROUTINE = EnumSet.of(
            RecordKind.URI,
            RecordKind.CALL,
            RecordKind.CONNECT,
            RecordKind.OPTION,
            RecordKind.INSTANCE,
            RecordKind.PROCESS);

    private final Session session;

    LineRow(Session session) {
        this.session = session;
    }

    @Override
    protected void updateItem(@Nullable Line line, boolean empty) {
        super.updateItem(line, empty);
        setAccessibleText(line == null ? null : line.text());
        restyle();
    }

    void restyle() {
        Line line = getItem();
        ShownRows shown = ShownRows.of(session);
        RecordRange range = session.cursor().range().get();
        Scan.Report<RowIndex> matches = shown.hidesOthers().get() ? null : shown.matches();
        // Repeats keep their label but not the tint, or a fault in every cycle would colour the whole list.
        Severity worst = line == null
                        || line.findings().isEmpty()
                        || line.findings().get(0).record() != line.record()
                ? null
                : line.findings().get(0).severity();
        Widgets.flag(this, "error", worst == Severity.ERROR);
        Widgets.flag(this, "warning", worst == Severity.WARNING);
        Widgets.flag(this, "routine", line != null && ROUTINE.contains(line.kind()));
        Widgets.flag(this, "deleted", line != null && line.change() == Row.Change.DELETED);
        Widgets.flag(this, "in-range", line != null && range != null && range.contains(line.record()));
        Widgets.flag(
                this,
                "match",
                line != null && matches != null && matches.result().contains(line.record()));
        Widgets.flag(this, "hidden", line != null && !shown.rows().get().contains(line.record()));
    }
}
