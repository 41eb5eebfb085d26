package org.atomscope.desktop.list;

import java.util.List;
import org.atomscope.desktop.session.Cursor;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.widget.Names;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.summary.Summaries;

/**
 * The text of one row. It keeps nothing of the capture alive.
 *
 * @param findings those that happened at this record, the worst first
 * @param run how many like records the row stands for
 * @param extras the values of the columns that the user added
 */
public record Line(
        long record,
        int part,
        Row.Change change,
        RecordKind kind,
        String time,
        String when,
        String plugin,
        String where,
        String summary,
        List<Finding> findings,
        long run,
        List<String> extras) {
    /** The row as it is, with no marks. */
    public static Line of(Row row) {
        return of(row, List.of(), 1, List.of());
    }

    static Line of(Row row, List<Finding> findings, long run, List<ExtraColumn> columns) {
        CaptureRecord record = row.record();
        return new Line(
                row.number(),
                row.part(),
                row.change(),
                record.kind(),
                Summaries.time(record.stamp().time()),
                Summaries.when(record),
                Names.of(record.instance(), record.catalog()),
                Summaries.where(record),
                Summaries.of(record),
                findings,
                run,
                columns.stream().map(column -> column.value().apply(record)).toList());
    }

    /** In place of a record that lies in a damaged part of the file. */
    static Line lost(long record) {
        String summary = "Lost: this part of the file is damaged";
        return new Line(record, 0, Row.Change.NONE, RecordKind.GAP, "", "", "", "", summary, List.of(), 1, List.of());
    }

    public String number() {
        return part == 0 ? Long.toString(record) : record + "+" + part;
    }

    /** All on one line, for the clipboard and for screen readers. */
    public String text() {
        return String.join("\t", number(), time, when, plugin, where, summary);
    }

    boolean isAt(Cursor.Position position) {
        return record == position.record() && part == position.part();
    }
}
