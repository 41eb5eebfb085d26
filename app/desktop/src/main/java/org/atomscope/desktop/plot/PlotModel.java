package org.atomscope.desktop.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.atomscope.desktop.analysis.Analysis;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Scan;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Numbers;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** Chooses what to plot from the selection in the atom tree, or failing that from the record, and gathers it. */
final class PlotModel {
    /** How many nodes are looked at for something to plot. */
    private static final int MAX_SEARCH = 200;

    private final Session session;
    private final Latest chooser;
    private final ObjectProperty<@Nullable Plot> plot = new SimpleObjectProperty<>();
    private @Nullable Quantity quantity;
    private @Nullable Scan<Plot> scan;

    private record Choice(@Nullable Plot vector, @Nullable Quantity quantity) {}

    PlotModel(Session session) {
        this.session = session;
        this.chooser = session.latest();
    }

    ReadOnlyObjectProperty<@Nullable Plot> plot() {
        return plot;
    }

    void refresh() {
        Row row = session.row().get();
        AtomNode node = session.node().get();
        if (row != null) {
            chooser.request(() -> choose(row.record(), node == null ? List.of() : node.path()), this::show);
        }
    }

    /** Ends the reading of the capture, for a pane that is hidden. */
    void rest() {
        chooser.forget();
        quantity = null;
        if (scan != null) {
            scan.cancel();
        }
    }

    /** A record with nothing to plot leaves the plot as it is, so that it lasts while the user steps. */
    private void show(Choice choice) {
        Quantity wanted = choice.quantity();
        if (choice.vector() != null) {
            rest();
            plot.set(choice.vector());
        } else if (wanted != null
                && !wanted.equals(quantity)
                && (quantity == null || !session.cursor().following().get())) {
            rest();
            quantity = wanted;
            scan = new Scan<>(
                    session, () -> new Gathering(wanted, session.analysis()), report -> plot.set(report.result()));
        }
    }

    /** Looks at a bounded number of nodes, and so may be called on the UI thread. */
    static boolean canPlot(CaptureRecord record) {
        Atom atom = record.atom();
        if (atom == null || atom instanceof MidiAtom) {
            return Quantity.of(record, null) != null;
        }
        List<Atom> atoms = new ArrayList<>(List.of(atom));
        for (int at = 0; at < atoms.size(); at++) {
            Atom each = atoms.get(at);
            if (Numbers.isNumber(each) || isNumbers(each)) {
                return true;
            }
            each.children().stream().limit(MAX_SEARCH - atoms.size()).forEach(atoms::add);
        }
        return false;
    }

    private static boolean isNumbers(Atom atom) {
        return atom instanceof VectorAtom vector
                && vector.count() > 0
                && Numbers.isNumber(vector.elements().get(0));
    }

    private static Choice choose(CaptureRecord record, List<Integer> path) {
        Atom atom = record.atom();
        if (atom == null || atom instanceof MidiAtom) {
            return new Choice(null, Quantity.of(record, null));
        }
        AtomNode start = AtomNode.root(atom);
        for (int index : path) {
            if (index >= start.childCount() || start.atom() instanceof VectorAtom) {
                break;
            }
            start = start.child(index);
        }
        List<AtomNode> nodes = new ArrayList<>(List.of(start));
        for (int at = 0; at < nodes.size(); at++) {
            AtomNode node = nodes.get(at);
            if (node.atom() instanceof VectorAtom vector && isNumbers(vector)) {
                return new Choice(plot(node, vector), null);
            }
            IntStream.range(0, Math.min(node.childCount(), MAX_SEARCH - nodes.size()))
                    .forEach(index -> nodes.add(node.child(index)));
        }
        return nodes.stream()
                .filter(node -> Numbers.isNumber(node.atom()))
                .min(Comparator.comparing(node -> !Lv2.PATCH_VALUE.equals(node.key())))
                .map(node -> new Choice(null, Quantity.of(record, node)))
                .orElse(new Choice(null, null));
    }

    private static Plot plot(AtomNode node, VectorAtom vector) {
        Series series = new Series();
        List<Atom> elements = vector.elements();
        for (int index = 0; index < elements.size(); index++) {
            series.add(index, Numbers.of(elements.get(index)), -1);
        }
        String key = node.key();
        return series.plot(key == null ? "Vector" : Names.of(key), false);
    }

    private static final class Gathering implements Scan.Pass<Plot> {
        private final Series series = new Series();
        private final Quantity quantity;
        private final Analysis analysis;

        Gathering(Quantity quantity, Analysis analysis) {
            this.quantity = quantity;
            this.analysis = analysis;
        }

        @Override
        public void record(CaptureRecord record) {
            double value = quantity.in(record);
            if (!Double.isNaN(value)) {
                series.add(analysis.timeOf(record) / 1e9, value, record.number());
            }
        }

        @Override
        public Plot snapshot() {
            return series.plot(quantity.title(), true);
        }
    }
}
