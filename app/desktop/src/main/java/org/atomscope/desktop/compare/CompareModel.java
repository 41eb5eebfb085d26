package org.atomscope.desktop.compare;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.atomscope.capture.Failures;
import org.atomscope.capture.file.Capture;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Background;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.diff.AtomDiff;
import org.atomscope.model.diff.DiffNode;
import org.atomscope.model.diff.DiffOptions;
import org.atomscope.model.diff.Difference;
import org.atomscope.model.diff.PortEvent;
import org.atomscope.model.edit.AtomEditor;
import org.atomscope.model.record.Direction;
import org.jspecify.annotations.Nullable;

/** A comparison of two captures, made again whenever its options change. */
final class CompareModel implements AutoCloseable {
    /**
     * One of the two captures, open for this comparison alone.
     *
     * @param session the tab that has the same records, or null
     */
    record Side(String title, Capture capture, @Nullable Session session) {}

    final StringProperty ignored = new SimpleStringProperty("");
    final StringProperty tolerance = new SimpleStringProperty("");
    final BooleanProperty ignoreTime = new SimpleBooleanProperty();
    final BooleanProperty onlyOutputs = new SimpleBooleanProperty();
    final BooleanProperty withState = new SimpleBooleanProperty();
    final BooleanProperty withContext = new SimpleBooleanProperty(true);

    private final Side left;
    private final Side right;
    private final DiffOptions base;
    private final Background background;
    private final Latest latest;
    private final ObservableList<Difference> rows = FXCollections.observableArrayList();
    private final ReadOnlyStringWrapper summary = new ReadOnlyStringWrapper("");
    private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
    private @Nullable Comparison comparison;
    private DiffOptions options;

    /** Takes over both captures. */
    CompareModel(Side left, Side right, DiffOptions base, Background background) {
        this.left = left;
        this.right = right;
        this.base = base;
        this.options = base;
        this.background = background;
        this.latest = new Latest(background);
        withContext.addListener((unused, before, now) -> showRows());
        Widgets.watch(this::compare, ignored, tolerance, ignoreTime, onlyOutputs, withState);
    }

    Side left() {
        return left;
    }

    Side right() {
        return right;
    }

    ObservableList<Difference> rows() {
        return rows;
    }

    /** The totals and what else should be known, or what is wrong with the options. */
    ReadOnlyStringProperty summary() {
        return summary.getReadOnlyProperty();
    }

    ReadOnlyBooleanProperty busy() {
        return busy.getReadOnlyProperty();
    }

    /** Both atoms of a row, part by part. */
    DiffNode tree(Difference row) {
        PortEvent ours = row.left();
        PortEvent theirs = row.right();
        return new AtomDiff(options).tree(ours == null ? null : ours.atom(), theirs == null ? null : theirs.atom());
    }

    /** The index of the nearest difference after a row, or before it for -1; that row's own if there is none. */
    int nextDifference(int from, int direction) {
        for (int at = from + direction; at >= 0 && at < rows.size(); at += direction) {
            if (rows.get(at).kind() != Difference.Kind.SAME) {
                return at;
            }
        }
        return from;
    }

    @Override
    public void close() {
        latest.close();
        background.run(left.capture()::close);
        background.run(right.capture()::close);
    }

    private void compare() {
        DiffOptions wanted;
        try {
            wanted = base.ignoring(DiffOptions.properties(ignored.get()))
                    .tolerating(tolerance.get().isBlank() ? 0 : AtomEditor.real(tolerance.get()))
                    .ignoringTime(ignoreTime.get())
                    .withState(withState.get())
                    .only(onlyOutputs.get() ? Direction.OUT : null);
        } catch (InputException e) {
            summary.set("Tolerance: " + Failures.describe(e) + ".");
            return;
        }
        latest.forget();
        busy.set(true);
        summary.set("Comparing…");
        BooleanSupplier forgotten = latest.forgotten();
        latest.request(() -> run(wanted, forgotten), found -> show(found, wanted));
    }

    private Comparison run(DiffOptions wanted, BooleanSupplier forgotten) throws IOException {
        left.capture().refresh();
        right.capture().refresh();
        return Comparison.of(left.capture(), right.capture(), wanted, () -> {
            if (forgotten.getAsBoolean()) {
                throw new CancellationException();
            }
        });
    }

    private void show(Comparison found, DiffOptions used) {
        comparison = found;
        options = used;
        StringBuilder text = new StringBuilder(found.result().summary()).append('.');
        if (!found.complete()) {
            text.append(" The first ")
                    .append(Text.grouped(found.differences().size()))
                    .append(" are listed.");
        }
        found.result()
                .notes()
                .forEach(note -> text.append(" Note: ").append(note).append('.'));
        summary.set(text.toString());
        showRows();
        busy.set(false);
    }

    private void showRows() {
        if (comparison != null) {
            rows.setAll(withContext.get() ? comparison.rows() : comparison.differences());
        }
    }
}
