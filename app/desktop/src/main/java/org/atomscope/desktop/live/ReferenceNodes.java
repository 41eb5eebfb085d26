package org.atomscope.desktop.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.atomscope.desktop.atom.TreeLine;
import org.atomscope.desktop.findings.Leaks;
import org.atomscope.desktop.live.LiveNode.Trait;
import org.atomscope.desktop.references.BlobContents;
import org.atomscope.desktop.references.HeldReferences;
import org.atomscope.desktop.widget.Names;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.ledger.Reference;

/** The lines for what one instance holds, and what it has leaked. */
final class ReferenceNodes {
    private static final int MAX_OPEN = 8;

    private ReferenceNodes() {}

    /** Leaks come first, one line for each finding. They are those of the whole capture, wherever the cursor is. */
    static LiveNode holds(int instance, HeldReferences held, List<Finding> leaks, Ledger ledger) {
        List<LiveNode> lines = new ArrayList<>();
        Map<String, List<HeldReferences.Held>> leaked = new HashMap<>(held.leaked());
        for (Finding leak : leaks) {
            lines.add(leak(leak, Objects.requireNonNullElse(leaked.remove(leak.place()), List.of()), ledger));
        }
        // A leak whose rule is muted still holds its blob.
        leaked.values().forEach(site -> site.forEach(each -> lines.add(node(each))));
        held.newest().forEach(each -> lines.add(node(each)));
        long unlisted = held.count() - held.newest().size();
        if (unlisted > 0) {
            lines.add(LiveNode.of(
                            "older",
                            instance,
                            "and " + Text.grouped(unlisted) + " older",
                            "View > References lists more",
                            new LiveNode.Plain())
                    .with(Trait.MUTED, true));
        }
        StringJoiner summary = new StringJoiner("; ");
        if (held.count() > 0) {
            summary.add(Text.count(held.count(), "reference") + ", " + Names.size(held.bytes()));
        }
        if (!leaks.isEmpty()) {
            summary.add(Text.count(Leaks.count(leaks), "leak"));
        }
        return LiveNode.group("Holds", instance, summary.toString(), lines)
                .with(Trait.STARTS_OPEN, !leaks.isEmpty() || lines.size() <= MAX_OPEN);
    }

    /** A reference that came through a port. */
    static LiveNode carried(Reference reference) {
        return LiveNode.of(
                "carried",
                reference.instance(),
                "latest",
                Text.printable(reference.referent().describe()),
                new LiveNode.Blob(reference));
    }

    private static LiveNode leak(Finding leak, List<HeldReferences.Held> references, Ledger ledger) {
        Set<String> names = new TreeSet<>();
        references.forEach(each -> names.add(BlobContents.name(each.reference())));
        if (names.isEmpty()) {
            ledger.idsAt(leak.record()).stream()
                    .flatMap(id -> Stream.ofNullable(ledger.reference(id)))
                    .filter(each -> each.site().equals(leak.place()))
                    .forEach(each -> names.add(BlobContents.name(each)));
        }
        String name = names.isEmpty() ? Text.printable(leak.place()) : String.join(", ", names);
        String value = (leak.count() > 1 ? "× " + Text.grouped(leak.count()) + ", " : "")
                + (leak.bytes() < 0 ? "" : Names.size(leak.bytes()) + ", ") + "leaked";
        return LiveNode.of(leak.rule().id() + leak.place(), leak.instance(), name, value, new LiveNode.Fault(leak))
                .marked(leak.severity())
                .over(references.stream()
                        .map(each -> node(each).marked(leak.severity()))
                        .toList());
    }

    private static LiveNode node(HeldReferences.Held held) {
        Reference reference = held.reference();
        String text = held.contents().leadingText();
        String age = held.age() < 1_000_000 ? "" : " for " + Names.duration((double) held.age());
        LiveNode line = LiveNode.of(
                "ref " + reference.id(),
                reference.instance(),
                BlobContents.name(reference) + (text.isEmpty() ? "" : " “" + Text.shorten(text, 24) + "”"),
                Names.size(reference.referent().size()) + ", "
                        + reference.state().words() + age,
                new LiveNode.Blob(reference));
        return held.contents().start().length() == 0
                ? line
                : line.opening(() -> contents(TreeLine.of(held.contents()), reference));
    }

    private static List<LiveNode> contents(List<TreeLine> parts, Reference reference) {
        return parts.stream()
                .map(part -> {
                    LiveNode line = LiveNode.of(
                                    part.key(),
                                    reference.instance(),
                                    part.label(),
                                    part.value(),
                                    new LiveNode.Blob(reference))
                            .with(Trait.STARTS_OPEN, part.startsOpen())
                            .with(Trait.MONOSPACED, part.type().equals(TreeLine.BYTES));
                    return part.hasChildren() ? line.opening(() -> contents(part.children(), reference)) : line;
                })
                .toList();
    }
}
