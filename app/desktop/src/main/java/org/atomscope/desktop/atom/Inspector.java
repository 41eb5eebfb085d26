package org.atomscope.desktop.atom;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleObjectProperty;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.ByteRange;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.state.internal.MessageLinks;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/** The view model of the panes about the selected record. */
final class Inspector {
    /** How many records on each side are searched for twins. */
    private static final int TWIN_REACH = 5000;

    private final Session session;
    private final Latest inspector;
    private final Latest twinFinder;
    private final ReadOnlyObjectWrapper<@Nullable Inspection> inspection = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<List<Twin>> twins = new ReadOnlyObjectWrapper<>(List.of());
    private final ObjectProperty<@Nullable ByteRange> highlight = new SimpleObjectProperty<>();

    /** The same message on another channel, or the one that it answers or is answered by. */
    record Twin(long record, String text) {}

    private Inspector(Session session) {
        this.session = session;
        this.inspector = session.latest();
        this.twinFinder = session.latest();
        Widgets.watch(this::inspect, session.row());
        Widgets.watch(this::findTwins, session.row(), session.cursor().following());
        session.analysis().progress().addListener((unused, before, now) -> {
            Inspection shown = inspection.get();
            if (shown != null
                    && !shown.findings()
                            .equals(session.analysis()
                                    .findings()
                                    .at(shown.record().number()))) {
                inspect();
            }
        });
    }

    static Inspector of(Session session) {
        return session.part(Inspector.class, Inspector::new);
    }

    ReadOnlyObjectProperty<@Nullable Inspection> inspection() {
        return inspection.getReadOnlyProperty();
    }

    ReadOnlyObjectProperty<List<Twin>> twins() {
        return twins.getReadOnlyProperty();
    }

    /** The bytes of the line that is selected in the tree. */
    ObjectProperty<@Nullable ByteRange> highlight() {
        return highlight;
    }

    /** Goes to the next twin, or from the last to the first. */
    void goToTwin() {
        List<Twin> all = twins.get();
        long here = session.cursor().record();
        all.stream()
                .filter(twin -> twin.record() > here)
                .findFirst()
                .or(() -> all.stream().findFirst())
                .ifPresent(twin -> session.cursor().jump(twin.record()));
    }

    private void inspect() {
        Row row = session.row().get();
        inspector.<@Nullable Inspection>request(
                () -> row == null ? null : Inspection.of(row, session), inspection::set);
    }

    private void findTwins() {
        Row row = session.row().get();
        twinFinder.forget();
        twins.set(List.of());
        if (row != null && row.part() == 0 && !session.cursor().following().get()) {
            twinFinder.request(() -> twinsOf(row.record()), twins::set);
        }
    }

    private List<Twin> twinsOf(CaptureRecord record) throws IOException {
        boolean hasUi = record.instance().description().has(PluginDescription.UI);
        Event event = record.event();
        boolean candidate = event == null
                ? record.entry() instanceof WorkEntry || record.entry() instanceof UiEntry
                : hasUi || event.atom() instanceof ObjectAtom;
        if (!candidate) {
            return List.of();
        }

        int reach = (int) Math.min(
                TWIN_REACH,
                (16L << 20)
                        / Math.max(
                                1,
                                event == null
                                        ? record.bytes().length()
                                        : event.range().length()));
        List<CaptureRecord> around = session.capture().records(Math.max(0, record.number() - reach), 2 * reach);
        Set<Long> numbers = Set.copyOf(MessageLinks.among(record.number(), around));
        return around.stream()
                .filter(each -> numbers.contains(each.number()))
                .map(each -> new Twin(each.number(), "#" + each.number() + " " + Summaries.where(each)))
                .toList();
    }
}
