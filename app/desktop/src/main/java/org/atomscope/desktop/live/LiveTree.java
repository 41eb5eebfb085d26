package org.atomscope.desktop.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.desktop.analysis.TimelineLane;
import org.atomscope.desktop.findings.Leaks;
import org.atomscope.desktop.live.LiveNode.Trait;
import org.atomscope.desktop.references.Carried;
import org.atomscope.desktop.references.HeldReferences;
import org.atomscope.desktop.widget.Names;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.internal.FindingGroup;
import org.atomscope.model.internal.FileNames;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.state.LiveObjects;
import org.atomscope.model.state.LiveValue;
import org.atomscope.model.summary.Summaries;

/**
 * Puts the live tree together, off the UI thread.
 *
 * @param before what counts as unchanged
 * @param counts how many messages each channel has had
 */
record LiveTree(
        Catalog catalog,
        Ledger ledger,
        LiveObjects now,
        LiveObjects before,
        Map<TimelineLane, Long> counts,
        View view) {
    /** With more plugins than this, those with findings come first, and the others start closed. */
    private static final int MAX_OPEN = 6;

    private static final int MAX_OPEN_FINDINGS = 3;

    /**
     * What the rest of the window has to say.
     *
     * @param findings those that are in view
     * @param habits the host's faults, which mark no plugin
     * @param settable whether properties can be set
     * @param playable whether controls can be set too
     */
    record View(
            int focus,
            List<Finding> findings,
            List<FindingGroup> habits,
            Map<Integer, HeldReferences> held,
            boolean settable,
            boolean playable) {}

    /** The plugins, those that are alive first, and then their hosts. */
    List<LiveNode> roots() {
        List<Instance> shown = catalog.instances().stream()
                .filter(each -> view.focus() == 0 || each.number() == view.focus())
                .toList();
        boolean few = shown.size() <= MAX_OPEN;
        List<LiveNode> roots = new ArrayList<>();
        shown.forEach(each -> roots.add(plugin(each, few, shown.size() == 1)));
        roots.sort(Comparator.comparing((LiveNode plugin) -> !few && plugin.severity() == null)
                .thenComparing(plugin -> plugin.is(Trait.MUTED)));
        for (ProcessEntry process : catalog.processes()) {
            if (view.focus() == 0 || catalog.instance(view.focus()).definition().process() == process.process()) {
                roots.add(host(process));
            }
        }
        return roots;
    }

    /** A line for the watch list, named so that it can be told from others. */
    LiveNode watched(ValuePath path, List<Double> plot) {
        Instance instance = catalog.instance(path.instance());
        LiveNode line = values(instance).find(path);
        if (line == null || !(line.subject() instanceof LiveNode.Value value)) {
            String name = Summaries.label(path.key(), instance.description());
            return LiveNode.of(
                            path.toString(),
                            path.instance(),
                            "part of " + name,
                            "not set",
                            new LiveNode.Value(path, null, null, plot))
                    .with(Trait.MUTED, true);
        }
        boolean alone = view.focus() != 0 || catalog.instances().size() == 1;
        return line.renamed(path.toString(), line.name() + (alone ? "" : " · " + Names.of(instance, catalog)))
                .about(new LiveNode.Value(path, value.latest(), value.atom(), plot))
                .with(Trait.STARTS_OPEN, false)
                .with(Trait.SETTABLE, false);
    }

    private ValueNodes values(Instance instance) {
        return new ValueNodes(instance, now, before, view.settable() && !now.isCleanedUp(instance.number()));
    }

    private LiveNode plugin(Instance instance, boolean mayOpen, boolean alone) {
        int number = instance.number();
        List<Finding> own = view.findings().stream()
                .filter(each -> each.instance() == number)
                .toList();
        List<Finding> leaks = own.stream().filter(Leaks::isLeak).toList();
        List<Finding> others = own.stream().filter(each -> !Leaks.isLeak(each)).toList();
        HeldReferences held = view.held().getOrDefault(number, HeldReferences.NONE);
        ValueNodes values = values(instance);
        List<LiveNode> groups = Stream.of(
                        findings(number, others),
                        values.properties(),
                        values.objects(),
                        ReferenceNodes.holds(number, held, leaks, ledger),
                        values.controls(view.playable()),
                        values.transport(),
                        values.notes(),
                        ports(instance).with(Trait.STARTS_OPEN, alone),
                        values.options())
                .filter(LiveNode::hasChildren)
                .toList();
        StringJoiner summary = new StringJoiner(", ");
        if (!leaks.isEmpty()) {
            summary.add(Text.count(Leaks.count(leaks), "leak"));
        }
        if (!others.isEmpty()) {
            summary.add(Text.count(others.size(), "finding"));
        }
        if (own.isEmpty() && held.count() > 0) {
            summary.add("holds " + Names.size(held.bytes()));
        }
        if (now.isCleanedUp(number)) {
            summary.add("cleaned up");
        }
        boolean open = alone
                || (mayOpen
                        ? groups.stream().anyMatch(LiveNode::startsOpen)
                        : !own.isEmpty()
                                && view.findings().stream()
                                                .map(Finding::instance)
                                                .distinct()
                                                .count()
                                        <= MAX_OPEN_FINDINGS);
        return LiveNode.of(
                        "plugin " + number,
                        number,
                        Names.of(instance, catalog),
                        summary.toString(),
                        new LiveNode.Plugin())
                .over(groups)
                .with(Trait.STARTS_OPEN, open)
                .with(Trait.MUTED, now.isCleanedUp(number));
    }

    private LiveNode findings(int instance, List<Finding> findings) {
        List<LiveNode> lines = findings.stream().map(LiveTree::finding).toList();
        String summary =
                findings.stream().map(each -> each.rule().id()).distinct().collect(Collectors.joining(", "));
        return LiveNode.group("Findings", instance, summary, lines)
                .with(Trait.SUMMARY, true)
                .with(Trait.STARTS_OPEN, !lines.isEmpty() && lines.size() <= MAX_OPEN_FINDINGS);
    }

    private static LiveNode finding(Finding finding) {
        String where = finding.line() > 0 ? FileNames.of(finding.file()) + ":" + finding.line() : finding.place();
        return LiveNode.of(
                        finding.rule().id() + finding.instance() + finding.place(),
                        finding.instance(),
                        finding.rule().id(),
                        Text.printable(where) + (finding.count() > 1 ? " × " + Text.grouped(finding.count()) : ""),
                        new LiveNode.Fault(finding))
                .marked(finding.severity());
    }

    private LiveNode ports(Instance instance) {
        int number = instance.number();
        Set<TimelineLane> lanes = new TreeSet<>();
        instance.description().ports().stream()
                .filter(port -> port.type().carriesMessages())
                .forEach(port -> lanes.add(new TimelineLane(number, port.index())));
        counts.keySet().stream().filter(lane -> lane.instance() == number).forEach(lanes::add);
        List<LiveNode> lines =
                lanes.stream().map(lane -> channel(instance, lane)).toList();
        return LiveNode.group(
                        "Ports", number, lines.stream().map(LiveNode::name).collect(Collectors.joining("  ")), lines)
                .with(Trait.SUMMARY, true);
    }

    private LiveNode channel(Instance instance, TimelineLane lane) {
        LiveValue latest = now.value(lane.instance(), LiveValue.Group.MESSAGE, instance.portName(lane.port()));
        Reference carried = latest == null ? null : Carried.by(latest.record(), latest.atom(), ledger);
        return LiveNode.of(
                        lane.toString(),
                        lane.instance(),
                        lane.name(catalog),
                        Text.count(counts.getOrDefault(lane, 0L), "message"),
                        new LiveNode.Channel(lane))
                .over(carried == null ? List.of() : List.of(ReferenceNodes.carried(carried)));
    }

    /** A habit has no severity here, so that it raises no warning. */
    private LiveNode host(ProcessEntry process) {
        List<LiveNode> lines = new ArrayList<>();
        view.findings().stream()
                .filter(each -> each.instance() == 0 && isIn(each, process))
                .forEach(each -> lines.add(finding(each)));
        boolean open = !lines.isEmpty();
        view.habits().stream()
                .filter(group -> isIn(group.leader(), process))
                .forEach(group -> lines.add(LiveNode.of(
                                group.key().toString(),
                                0,
                                group.key().rule(),
                                Text.printable(group.where(catalog)),
                                new LiveNode.Fault(group.leader()))
                        .with(Trait.MUTED, true)));
        String name = process.has(ProcessEntry.RUNNER) ? "Runner" : Text.printable(process.name());
        return LiveNode.of(
                        "host " + process.process(),
                        0,
                        name + (process.has(ProcessEntry.IMPORTED) ? "" : " (host)"),
                        lines.isEmpty() ? "" : Text.count(lines.size(), "fault"),
                        new LiveNode.Host(process.process()))
                .over(lines)
                .with(Trait.STARTS_OPEN, open)
                .with(Trait.MUTED, !open);
    }

    /** A finding about no instance does not say whose it is, and goes to the first process. */
    private boolean isIn(Finding finding, ProcessEntry process) {
        return finding.instance() == 0
                ? catalog.processes().get(0).equals(process)
                : catalog.instance(finding.instance()).definition().process() == process.process();
    }
}
