package org.atomscope.desktop.live;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.atomscope.desktop.analysis.Analysis;
import org.atomscope.desktop.analysis.Progress;
import org.atomscope.desktop.findings.FindingsModel;
import org.atomscope.desktop.references.HeldReferences;
import org.atomscope.desktop.references.ReferencesModel;
import org.atomscope.desktop.session.Cursor;
import org.atomscope.desktop.session.Playable;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settable;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.internal.FindingGroup;
import org.atomscope.model.state.LiveObjects;
import org.jspecify.annotations.Nullable;

/** The live tree as of the cursor, with its search, its watch list and its selection. */
public final class LiveModel {
    /** After a longer move than this, only what the cursor's own record changed is lit. */
    private static final long MAX_LIT_MOVE = 2000;

    private static final int PLOTTED = 40;

    private final Session session;
    private final Latest loader;
    private final Latest historian;
    private final ObservableValue<Map<Integer, HeldReferences>> held;
    private final ReadOnlyObjectWrapper<@Nullable State> state = new ReadOnlyObjectWrapper<>();
    private final Map<String, Boolean> opened = new HashMap<>();
    private final StringProperty search = new SimpleStringProperty("");

    private final ObjectProperty<List<ValuePath>> watched = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<@Nullable LiveNode> selected = new SimpleObjectProperty<>();
    private final ReadOnlyObjectWrapper<Map<ValuePath, List<ValueHistory.Change>>> histories =
            new ReadOnlyObjectWrapper<>(Map.of());
    private final ObservableValue<@Nullable ValuePath> selectedPath = selected.map(LiveModel::pathOf);

    private boolean moved;

    /** Only for the historian's thread. */
    private final Map<ValuePath, ValueHistory> readers = new HashMap<>();

    /** Only for the loader's thread. */
    private @Nullable Loaded loaded;

    record State(long record, LiveObjects objects, List<LiveNode> roots) {}

    private record Loaded(long record, LiveObjects now, LiveObjects before, boolean outcome) {}

    private LiveModel(Session session) {
        this.session = session;
        this.loader = session.latest();
        this.historian = session.latest();
        this.held = ReferencesModel.of(session).held();
        Widgets.watch(this::loadHistories, state.map(State::record), watched, selectedPath);
    }

    public static LiveModel of(Session session) {
        return session.part(LiveModel.class, LiveModel::new);
    }

    /** The selected line, with its present value. */
    public ObjectProperty<@Nullable LiveNode> selected() {
        return selected;
    }

    /** The latest changes of the selected value, the oldest first. */
    public ObservableValue<List<ValueHistory.Change>> selectedHistory() {
        return Bindings.createObjectBinding(
                () -> {
                    ValuePath path = selectedPath.getValue();
                    return path == null
                            ? List.<ValueHistory.Change>of()
                            : histories.get().getOrDefault(path, List.of());
                },
                histories,
                selectedPath);
    }

    public ObjectProperty<List<ValuePath>> watched() {
        return watched;
    }

    /** Pins the selected value to the watch list, or takes it off. */
    public void toggleWatch() {
        ValuePath path = selectedPath.getValue();
        List<ValuePath> paths = new ArrayList<>(watched.get());
        if (path != null && !paths.remove(path)) {
            paths.add(path);
        }
        watched.set(List.copyOf(paths));
    }

    /** Narrows every pane to the selected line's plugin, or shows all again. */
    public void toggleFocus() {
        LiveNode line = selected.get();
        session.focus().set(line == null || session.focus().get() != 0 ? 0 : line.instance());
    }

    /** Takes over what the user has arranged in the tree of a capture that this one replaces. */
    public void continueFrom(LiveModel earlier) {
        watched.set(earlier.watched.get());
        search.set(earlier.search.get());
        opened.putAll(earlier.opened);
    }

    /** Which lines the user has opened or closed. */
    Map<String, Boolean> opened() {
        return opened;
    }

    StringProperty search() {
        return search;
    }

    /** Null while the analysis has not reached the cursor. */
    ReadOnlyObjectProperty<@Nullable State> state() {
        return state.getReadOnlyProperty();
    }

    /** All that the tree depends on. */
    ObservableValue<?>[] inputs() {
        FindingsModel findings = FindingsModel.of(session);
        return new ObservableValue<?>[] {
            session.cursor().position(),
            session.analysis().progress(),
            session.focus(),
            findings.shown(),
            findings.hostHabits(),
            held,
            search,
            session.producer(),
            watched,
            histories
        };
    }

    /** Nothing has happened at a file's first record, so until the cursor leaves it the tree shows how it all ends. */
    boolean showsOutcome() {
        moved |= session.cursor().record() > session.capture().firstRecord();
        return !moved && session.analysis().progress().get().finished();
    }

    void refresh() {
        Cursor cursor = session.cursor();
        Progress progress = session.analysis().progress().get();
        boolean following = cursor.following().get();
        boolean outcome = showsOutcome();
        long record = outcome
                ? progress.analysed() - 1
                : following ? Math.min(cursor.record(), progress.analysed() - 1) : cursor.record();
        if (record < 0) {
            return;
        }
        List<Finding> shown = FindingsModel.of(session).shown().get();

        LiveTree.View view = new LiveTree.View(
                session.focus().get(),
                shown.stream().filter(each -> !FindingGroup.isHabit(each)).toList(),
                FindingsModel.of(session).hostHabits().get(),
                held.getValue(),
                session.producer().get() instanceof Settable,
                session.producer().get() instanceof Playable);
        Map<ValuePath, List<Double>> plots = new LinkedHashMap<>();
        watched.get().stream()
                .filter(path -> session.inFocus(path.instance()))
                .forEach(path -> plots.put(path, plot(path)));
        String text = search.get();
        loader.<@Nullable State>request(() -> build(load(record, following, outcome), view, plots, text), state::set);
    }

    private List<Double> plot(ValuePath path) {
        List<Double> numbers = ValueHistory.numbers(histories.get().getOrDefault(path, List.of()));
        return numbers.subList(Math.max(0, numbers.size() - PLOTTED), numbers.size());
    }

    private @Nullable Loaded load(long record, boolean following, boolean outcome) throws IOException {
        // The outcome lights nothing, and is no place that the cursor has come from.
        Loaded last = loaded != null && loaded.outcome() && !outcome ? null : loaded;
        if (last != null && last.record() == record && !following) {
            return last;
        }
        LiveObjects now = session.analysis().liveObjects(record);
        if (now == null) {
            return null;
        }
        LiveObjects before;
        if (outcome) {
            before = now;
        } else if (last != null && record >= last.record() && (following || record - last.record() <= MAX_LIT_MOVE)) {
            before = record == last.record() ? last.before() : last.now();
        } else {
            before = following || record <= session.capture().firstRecord()
                    ? now
                    : session.analysis().liveObjects(record - 1);
        }
        loaded = new Loaded(record, now, before == null ? now : before, outcome);
        return loaded;
    }

    private @Nullable State build(
            @Nullable Loaded objects, LiveTree.View view, Map<ValuePath, List<Double>> plots, String text) {
        if (objects == null) {
            return null;
        }
        Analysis analysis = session.analysis();
        LiveTree tree = new LiveTree(
                session.capture().catalog(),
                analysis.ledger(),
                objects.now(),
                objects.before(),
                analysis.read(results -> results.density().totals()),
                view);
        List<LiveNode> roots = new ArrayList<>();
        if (!plots.isEmpty()) {
            List<LiveNode> lines = plots.entrySet().stream()
                    .map(each -> tree.watched(each.getKey(), each.getValue()))
                    .toList();
            roots.add(LiveNode.group("Watched", 0, "", lines).with(LiveNode.Trait.STARTS_OPEN, true));
        }
        roots.addAll(tree.roots());
        return new State(objects.record(), objects.now(), TreeSearch.in(roots, text));
    }

    private void loadHistories() {
        State shown = state.get();
        Set<ValuePath> paths = new HashSet<>(watched.get());
        Optional.ofNullable(selectedPath.getValue()).ifPresent(paths::add);
        if (shown == null || (paths.isEmpty() && histories.get().isEmpty())) {
            return;
        }
        historian.request(
                () -> {
                    readers.keySet().retainAll(paths);
                    Map<ValuePath, List<ValueHistory.Change>> found = new HashMap<>();
                    for (ValuePath path : paths) {
                        ValueHistory reader =
                                readers.computeIfAbsent(path, unused -> new ValueHistory(session.capture(), path));
                        found.put(path, reader.upTo(shown.record(), path.in(shown.objects())));
                    }
                    return found;
                },
                histories::set);
    }

    private static @Nullable ValuePath pathOf(LiveNode line) {
        return line.subject() instanceof LiveNode.Value value ? value.path() : null;
    }
}
