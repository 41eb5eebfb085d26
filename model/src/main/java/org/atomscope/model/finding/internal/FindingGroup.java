package org.atomscope.model.finding.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.Catalog;

/**
 * Findings that a person reads as one: those of one rule that blame the same party. A host is one party, whichever
 * plugins it affects, and so is a plugin with all its instances.
 *
 * @param members at least one: the worst first, and of those the earliest
 */
public record FindingGroup(Key key, List<Finding> members) {
    /** The plugins' own findings first, the worst first, and the host's habits last. */
    public static final Comparator<FindingGroup> READING_ORDER = Comparator.comparingInt(FindingGroup::rank)
            .thenComparing(group -> group.leader().severity(), Comparator.reverseOrder());

    private static final Set<String> FATAL =
            Set.of("plugin-crashed", "plugin-hung", "host-died", "heap-overflow", "heap-used-after-free");

    /** These are about the whole run, whoever is blamed. */
    private static final Set<String> NEVER_HABITS = Set.of("capture-incomplete", "plugin-not-loaded");

    private static final Comparator<Finding> WORST_FIRST =
            Comparator.comparing(Finding::severity).reversed().thenComparingLong(Finding::record);

    /**
     * Names a group, and stays the same while a capture grows.
     *
     * @param plugin the plugin's URI; empty if the host or the input is to blame
     */
    public record Key(Blame blame, String rule, String plugin, boolean beforeCrash) {}

    /** In the order in which to read them. */
    public static List<FindingGroup> of(List<Finding> findings, Catalog catalog) {
        Map<Key, List<Finding>> groups = new LinkedHashMap<>();
        for (Finding finding : findings.stream().sorted(WORST_FIRST).toList()) {
            groups.computeIfAbsent(keyOf(finding, catalog), unused -> new ArrayList<>())
                    .add(finding);
        }
        return groups.entrySet().stream()
                .map(group -> new FindingGroup(group.getKey(), List.copyOf(group.getValue())))
                .sorted(READING_ORDER)
                .toList();
    }

    public static Key keyOf(Finding finding, Catalog catalog) {
        String plugin =
                isOwn(finding.blame()) ? catalog.instance(finding.instance()).uri() : "";
        return new Key(finding.blame(), finding.rule().id(), plugin, finding.beforeCrash());
    }

    /** Whether a finding tells of something that ended the process. */
    public static boolean isFatal(Finding finding) {
        return FATAL.contains(finding.rule().id());
    }

    /** Whether a finding is a fault of the host that did no harm that could be seen. */
    public static boolean isHabit(Finding finding) {
        return finding.blame() == Blame.HOST
                && !finding.beforeCrash()
                && !isFatal(finding)
                && !NEVER_HABITS.contains(finding.rule().id());
    }

    public boolean isHabit() {
        return isHabit(leader());
    }

    /** The finding that stands for the group. */
    public Finding leader() {
        return members.get(0);
    }

    /** How often it happened in all. */
    public long count() {
        return members.stream().mapToLong(Finding::count).sum();
    }

    /** Where it happened, in one line, such as "Sampler, notify" or "12 places in 10 instances". Not escaped. */
    public String where(Catalog catalog) {
        List<String> names = members.stream()
                .map(member -> catalog.instance(member.instance()).name())
                .distinct()
                .toList();
        long instances = members.stream().map(Finding::instance).distinct().count();
        long places = members.stream().map(Finding::place).distinct().count();
        String who = names.size() > 1
                ? Text.count(names.size(), "plugin")
                : instances > 1
                        ? Text.count(instances, "instance") + (names.get(0).isEmpty() ? "" : " of " + names.get(0))
                        : names.get(0);
        String place = places == 1 ? leader().place() : Text.count(names.size() > 1 ? members.size() : places, "place");
        return who + (who.isEmpty() || place.isEmpty() ? "" : ", ") + place;
    }

    private int rank() {
        return isOwn(key.blame()) ? 0 : isHabit() ? 3 : key.blame() == Blame.HOST ? 1 : 2;
    }

    private static boolean isOwn(Blame blame) {
        return blame == Blame.PLUGIN || blame == Blame.UI;
    }
}
