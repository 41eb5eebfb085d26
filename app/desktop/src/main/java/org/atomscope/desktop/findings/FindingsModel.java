package org.atomscope.desktop.findings;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.jspecify.annotations.Nullable;

/** The findings of a capture, the worst first, and the one that is selected. */
public final class FindingsModel {
    private static final Comparator<Finding> URGENCY = Comparator.comparing(Finding::severity)
            .thenComparing(Leaks::isLeak)
            .reversed()
            .thenComparingLong(Finding::record);

    private final Session session;
    private final ObjectProperty<List<Finding>> list = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<@Nullable Finding> selected;
    private final ObjectProperty<@Nullable Finding> alert = new SimpleObjectProperty<>();
    private final ObjectProperty<Marking> marking = new SimpleObjectProperty<>(new Marking(Set.of(), true, 0, -1));
    private final Set<String> dismissed = new HashSet<>();

    private FindingsModel(Session session) {
        this.session = session;
        this.selected = session.finding();
        Widgets.watch(this::update, session.analysis().progress(), session.focus());
        session.cursor().position().addListener((unused, before, now) -> {
            List<Finding> here = session.analysis().findings().at(now.record());
            if (!session.cursor().following().get()
                    && !here.isEmpty()
                    && here.stream().noneMatch(this::isSelected)) {
                select(here.get(0));
            }
        });
    }

    public static FindingsModel of(Session session) {
        return session.part(FindingsModel.class, FindingsModel::new);
    }

    /** The findings that are in view. */
    public ReadOnlyObjectProperty<List<Finding>> shown() {
        return list;
    }

    public ReadOnlyObjectProperty<Marking> marking() {
        return marking;
    }

    ReadOnlyObjectProperty<List<Finding>> list() {
        return list;
    }

    /** It is replaced by its successor as its count grows. */
    ReadOnlyObjectProperty<@Nullable Finding> selected() {
        return selected;
    }

    /** The most urgent error or warning that has not been dismissed. */
    ReadOnlyObjectProperty<@Nullable Finding> alert() {
        return alert;
    }

    void select(@Nullable Finding finding) {
        String key = finding == null ? "" : key(finding);
        selected.set(list.get().stream()
                .filter(each -> key(each).equals(key))
                .findFirst()
                .or(() -> list.get().stream().findFirst())
                .orElse(null));
    }

    void goTo(Finding finding) {
        select(finding);
        session.cursor().jump(finding.record());
    }

    /** Silences all that are known now. A new one raises the alert again. */
    void dismiss() {
        list.get().forEach(finding -> dismissed.add(key(finding)));
        update();
    }

    private boolean isSelected(Finding finding) {
        Finding now = selected.get();
        return now != null && key(now).equals(key(finding));
    }

    private void update() {
        marking.set(new Marking(Set.of(), true, session.focus().get(), -1));
        List<Finding> sorted = session.analysis().progress().get().findings().stream()
                .filter(marking.get()::shows)
                .sorted(URGENCY)
                .toList();
        if (!sorted.equals(list.get())) {
            list.set(sorted);
            select(selected.get());
        }
        alert.set(sorted.stream()
                .filter(finding -> finding.severity() != Severity.NOTE && !dismissed.contains(key(finding)))
                .findFirst()
                .orElse(null));
    }

    private static String key(Finding finding) {
        return finding.rule().id() + " " + finding.instance() + " " + finding.place();
    }
}
