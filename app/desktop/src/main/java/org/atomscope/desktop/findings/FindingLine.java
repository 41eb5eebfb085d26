package org.atomscope.desktop.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.desktop.widget.Branch;
import org.atomscope.desktop.widget.Names;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.internal.FindingGroup;
import org.atomscope.model.record.Catalog;
import org.jspecify.annotations.Nullable;

/**
 * A line of the Findings pane: a heading, a group of findings, or one of a group's places.
 *
 * @param finding the one that the inspector shows for it; null for a heading
 */
record FindingLine(
        String key,
        String name,
        String where,
        long count,
        @Nullable Finding finding,
        List<FindingLine> children) implements Branch<FindingLine> {

    /** The plugins' own findings come first, with no heading. What is out of view is a closed heading with a count. */
    static List<FindingLine> of(FindingsModel model, Catalog catalog) {
        List<FindingLine> lines = new ArrayList<>();
        model.groups().get().stream().filter(group -> !group.isHabit()).forEach(group -> lines.add(of(group, catalog)));
        addHeading(lines, "Habits of the host", model.hostHabits().get(), catalog);
        addHeading(lines, "Muted", model.mutedGroups().get(), catalog);
        return lines;
    }

    @Override
    public boolean hasChildren() {
        return !children.isEmpty();
    }

    @Override
    public boolean startsOpen() {
        return false;
    }

    private static void addHeading(List<FindingLine> lines, String name, List<FindingGroup> groups, Catalog catalog) {
        if (!groups.isEmpty()) {
            List<FindingLine> below =
                    groups.stream().map(group -> of(group, catalog)).toList();
            lines.add(new FindingLine(name, name + " (" + groups.size() + ")", "", 0, null, below));
        }
    }

    private static FindingLine of(FindingGroup group, Catalog catalog) {
        Finding leader = group.leader();
        List<FindingLine> places = group.members().size() == 1
                ? List.of()
                : group.members().stream().map(member -> of(member, catalog)).toList();
        String where = places.isEmpty()
                ? Names.of(catalog.instance(leader.instance()), catalog)
                : Text.printable(group.where(catalog));
        String blamed =
                group.isHabit() || leader.blame() == Blame.PLUGIN ? "" : blamed(leader) + (where.isEmpty() ? "" : ": ");
        return new FindingLine(
                group.key().toString(), leader.rule().id(), blamed + where, group.count(), leader, places);
    }

    private static FindingLine of(Finding member, Catalog catalog) {
        String key = member.instance() + " " + member.place();
        return new FindingLine(key, "", placeOf(member, catalog), member.count(), member, List.of());
    }

    private static String blamed(Finding finding) {
        return finding.blame() == Blame.UI ? "UI" : finding.blame().id();
    }

    private static String placeOf(Finding finding, Catalog catalog) {
        return Stream.of(Names.of(catalog.instance(finding.instance()), catalog), Text.printable(finding.place()))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** The name and the count. */
    String text() {
        return (name + (count > 1 ? " ×" + Text.grouped(count) : "")).strip();
    }
}
