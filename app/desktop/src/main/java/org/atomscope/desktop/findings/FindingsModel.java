package org.atomscope.desktop.findings;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.atomscope.desktop.analysis.Progress;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.finding.internal.FindingGroup;

/** The findings of a capture under its focus: those in view, the host's habits, and those that are muted. */
public final class FindingsModel {
    private final Session session;
    private final ObjectProperty<Set<String>> muted = new SimpleObjectProperty<>(Set.of());
    private final BooleanProperty showsHost = new SimpleBooleanProperty();
    private final ObjectProperty<Marking> marking = new SimpleObjectProperty<>(new Marking(Set.of(), false, 0, -1));
    private final ObjectProperty<List<Finding>> shown = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<List<FindingGroup>> groups = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<List<FindingGroup>> hostHabits = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<List<FindingGroup>> mutedGroups = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<List<FindingGroup>> alerts = new SimpleObjectProperty<>(List.of());
    private final Set<FindingGroup.Key> dismissed = new HashSet<>();

    private FindingsModel(Session session) {
        this.session = session;
        Widgets.watch(this::update, session.analysis().progress(), session.focus(), muted, showsHost);
    }

    public static FindingsModel of(Session session) {
        return session.part(FindingsModel.class, FindingsModel::new);
    }

    /** The findings that are in view, group by group. */
    public ReadOnlyObjectProperty<List<Finding>> shown() {
        return shown;
    }

    /** The findings that are in view, the plugins' own first, and of those the worst. */
    public ReadOnlyObjectProperty<List<FindingGroup>> groups() {
        return groups;
    }

    /** The faults of the host that did no harm that could be seen, whether or not they are in view. */
    public ReadOnlyObjectProperty<List<FindingGroup>> hostHabits() {
        return hostHabits;
    }

    public ReadOnlyObjectProperty<Marking> marking() {
        return marking;
    }

    /** The first record of the nearest group of findings in a direction, or -1. Repeats of a fault are passed over. */
    public long beside(long record, boolean forward) {
        LongStream firsts = groups.get().stream().mapToLong(FindingsModel::firstRecord);
        return (forward
                        ? firsts.filter(each -> each > record).min()
                        : firsts.filter(each -> each < record).max())
                .orElse(-1);
    }

    /** Moves the cursor to a finding, and shows it in the inspector. */
    public void goTo(Finding finding) {
        session.cursor().jump(finding.record());
        Selection.of(session).show(finding);
    }

    /** Goes to the first finding of a rule, once the whole capture is read. */
    public void goToOnceRead(Rule rule) {
        ReadOnlyObjectProperty<Progress> progress = session.analysis().progress();
        Widgets.once(
                progress.map(Progress::finished),
                () -> progress.get().findings().stream()
                        .filter(each -> each.rule().equals(rule))
                        .findFirst()
                        .ifPresent(this::goTo));
    }

    /** The ids of the rules that the user wants to hear no more of. */
    ObjectProperty<Set<String>> muted() {
        return muted;
    }

    void setMuted(Rule rule, boolean value) {
        Set<String> ids = new HashSet<>(muted.get());
        if (value ? ids.add(rule.id()) : ids.remove(rule.id())) {
            muted.set(Set.copyOf(ids));
        }
    }

    ReadOnlyObjectProperty<List<FindingGroup>> mutedGroups() {
        return mutedGroups;
    }

    /** Whether the host's habits mark rows and raise the bar. */
    BooleanProperty showsHost() {
        return showsHost;
    }

    /** The errors and warnings in view that have not been dismissed, the most urgent first. */
    ReadOnlyObjectProperty<List<FindingGroup>> alerts() {
        return alerts;
    }

    /** Silences all that are known now. A new one raises the alert again. */
    void dismiss() {
        groups.get().forEach(group -> dismissed.add(group.key()));
        update();
    }

    private void update() {
        List<Finding> all = session.analysis().progress().get().findings();
        long crash = all.stream()
                .filter(FindingGroup::isFatal)
                .mapToLong(Finding::record)
                .max()
                .orElse(-1);
        Marking now = new Marking(muted.get(), showsHost.get(), session.focus().get(), crash);
        List<FindingGroup> inFocus = FindingGroup.of(
                all.stream().filter(now::inFocus).toList(), session.capture().catalog());
        List<FindingGroup> inView = where(inFocus, now::shows);
        change(marking, now);
        change(groups, inView);
        change(shown, inView.stream().flatMap(group -> group.members().stream()).toList());
        change(hostHabits, where(inFocus, leader -> FindingGroup.isHabit(leader) && !now.isMuted(leader)));
        change(mutedGroups, where(inFocus, now::isMuted));
        change(
                alerts,
                inView.stream()
                        .filter(group -> group.leader().severity() != Severity.NOTE && !dismissed.contains(group.key()))
                        .sorted(Comparator.comparingInt(FindingsModel::urgency))
                        .toList());
    }

    /** A crash comes before all, and a leak before the other errors. */
    private static int urgency(FindingGroup group) {
        Finding leader = group.leader();
        return FindingGroup.isFatal(leader) ? 0 : Leaks.isLeak(leader) && leader.severity() == Severity.ERROR ? 1 : 2;
    }

    private static long firstRecord(FindingGroup group) {
        return group.members().stream().mapToLong(Finding::record).min().orElseThrow();
    }

    private static List<FindingGroup> where(List<FindingGroup> all, Predicate<Finding> test) {
        return all.stream().filter(group -> test.test(group.leader())).toList();
    }

    private static <T> void change(ObjectProperty<T> property, T value) {
        if (!value.equals(property.get())) {
            property.set(value);
        }
    }
}
