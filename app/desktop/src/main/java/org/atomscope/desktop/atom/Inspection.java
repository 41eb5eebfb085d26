package org.atomscope.desktop.atom;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.atomscope.desktop.references.BlobContents;
import org.atomscope.desktop.references.Carried;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.RecordFields;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/**
 * All that the panes show of one row. It is put together off the UI thread.
 *
 * @param own the bytes that are the record's, among those of its buffer
 * @param lines the top of the tree: the atom, and the facts about the record
 */
record Inspection(
        CaptureRecord record, @Nullable Atom atom, ByteRange own, List<Finding> findings, List<TreeLine> lines) {
    static Inspection of(Row row, Session session) throws IOException {
        Findings findings = session.analysis().findings();
        CaptureRecord record = row.record();
        Atom atom = record.atom();
        Event event = record.event();
        ByteRange own = new ByteRange(0, bytes(record, atom).length());
        if (event != null) {
            long padded = event.atom().range().start()
                    + event.atom().dialect().pad(event.atom().range().length());
            own = new ByteRange(event.range().start(), (int) Math.min(own.end(), padded));
        }
        List<Finding> found = row.change() == Row.Change.NONE ? findings.at(row.number()) : List.of();
        List<TreeLine> lines = new ArrayList<>();
        Reference carried = Carried.by(row.number(), atom, session.analysis().ledger());
        if (atom != null && carried != null) {
            lines.add(TreeLine.of(
                    AtomNode.root(atom),
                    carried,
                    BlobContents.of(carried, session.analysis().ledger(), session.capture())));
        } else if (atom != null) {
            lines.add(TreeLine.of(AtomNode.root(atom)));
        }
        String key = atom == null ? "only record" : "record";
        lines.add(TreeLine.group(key, "Record " + row.number(), Summaries.where(record), atom == null, facts(record)));
        return new Inspection(record, atom, own, found, lines);
    }

    /** The buffer to which all ranges refer. */
    Bytes bytes() {
        return bytes(record, atom);
    }

    /** The bytes that findings point at. A folded finding knows only those of its first record. */
    List<ByteRange> faults() {
        return findings.stream()
                .filter(finding -> finding.record() == record.number())
                .flatMap(finding -> Stream.ofNullable(finding.range()))
                .toList();
    }

    private static Bytes bytes(CaptureRecord record, @Nullable Atom atom) {
        return atom == null ? record.bytes() : atom.buffer();
    }

    private static List<TreeLine> facts(CaptureRecord record) {
        Map<String, Object> fields = new LinkedHashMap<>(RecordFields.of(record));
        fields.keySet().removeAll(Set.of("record", "atom"));
        List<TreeLine> lines = new ArrayList<>();
        fields.forEach((name, value) -> lines.add(fact(name, value)));
        return lines;
    }

    private static TreeLine fact(String name, Object value) {
        List<TreeLine> inner = new ArrayList<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, each) -> inner.add(fact(key.toString(), each)));
        } else if (value instanceof List<?> list) {
            list.stream().limit(500).forEach(each -> inner.add(fact("[" + inner.size() + "]", each)));
        } else {
            return TreeLine.fact(name, value instanceof Bytes bytes ? Text.hex(bytes, 64) : value.toString());
        }
        return inner.isEmpty()
                ? TreeLine.fact(name, "none")
                : TreeLine.group(name, Text.printable(name), "", inner.size() <= 12, inner);
    }
}
