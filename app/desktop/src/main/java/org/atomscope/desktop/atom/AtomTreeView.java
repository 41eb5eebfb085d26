package org.atomscope.desktop.atom;

import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TreeTableColumn;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.desktop.widget.Outline;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.finding.Severity;
import org.jspecify.annotations.Nullable;

/** An atom as a tree of names, values and types. */
public final class AtomTreeView extends Outline<TreeLine> {
    private final ObservableValue<@Nullable AtomNode> selected = selectedLine().map(TreeLine::node);

    public AtomTreeView() {
        super("Select a record to see what it holds.");
        setAccessibleText("Atom tree");
        addColumn("Name", 160, TreeLine::label, (cell, line) -> {
            AtomNode node = line.node();
            String key = node == null ? null : node.key();
            cell.setGraphic(line.damaged() ? Widgets.icon(Severity.ERROR) : null);
            Widgets.explain(cell, key == null ? line.label() : Text.printable(key));
        });
        addColumn("Value", 190, TreeLine::value, (cell, line) -> {
            // URIs and paths differ at their ends.
            boolean named = List.of("URID", "URI", "Path", "ID").contains(line.type());
            cell.setTextOverrun(named ? OverrunStyle.LEADING_ELLIPSIS : OverrunStyle.ELLIPSIS);
            Widgets.explain(cell, line.value());
        });
        TreeTableColumn<TreeLine, TreeLine> type = addColumn("Type", 78, TreeLine::type);
        type.getStyleClass().add("muted");
        type.setMinWidth(70);
        type.setMaxWidth(130);
    }

    public void show(@Nullable Atom atom) {
        showLines(atom == null ? List.of() : List.of(TreeLine.of(AtomNode.root(atom))));
    }

    /** The atom that the selected line is, or is a part of. */
    public ObservableValue<@Nullable AtomNode> selected() {
        return selected;
    }

    /** Selects the innermost line that stands for a byte. */
    public void revealByte(int offset) {
        reveal(line -> line.range() != null && line.range().contains(offset));
    }
}
