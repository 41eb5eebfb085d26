package org.atomscope.desktop.references;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atomscope.capture.file.Capture;
import org.atomscope.desktop.references.ReferenceRow.Kind;
import org.atomscope.desktop.widget.Names;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.ledger.OwnershipRules;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.ledger.ReferenceState;
import org.atomscope.model.ledger.Referent;
import org.atomscope.model.ledger.Step;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/**
 * The References table as of one record: leaks by call site, then the blobs that are alive, then the others.
 *
 * @param summary a line of totals
 * @param touched the ids of the references that the record is about
 * @param laterLeaks how many more references have leaked by the end
 * @param held by instance
 */
record Holdings(
        List<ReferenceRow> rows,
        String summary,
        List<Long> touched,
        long laterLeaks,
        Map<Integer, HeldReferences> held) {
    static final Holdings NONE = new Holdings(List.of(), "", List.of(), 0, Map.of());

    private static final int MAX_BLOBS = 200;
    private static final int MAX_IN_GROUP = 50;
    private static final int FIRST_IN_GROUP = 3;

    /**
     * What to show.
     *
     * @param time of that record, from which ages count
     * @param selected the id of a reference to include whatever the limits, or 0
     */
    record Question(long record, long time, boolean unreleasedOnly, long selected) {}

    /** A reference as of the cursor, and in the end. */
    private record Sight(Reference now, Reference whole) {}

    private record Site(int instance, String site) {}

    static Holdings of(LedgerSource.Reading reading, Capture capture, Question question) throws IOException {
        Ledger ledger = reading.ledger();
        Catalog catalog = capture.catalog();
        List<Long> touched = ledger.idsAt(question.record());
        Map<Site, List<Sight>> leaks = new LinkedHashMap<>();
        Map<List<Object>, List<Sight>> blobs = new LinkedHashMap<>();
        List<Reference> all = ledger.references();
        for (Reference whole : all) {
            Reference now = whole.asOf(question.record());
            if (now == null || (question.unreleasedOnly() && !now.state().isUnreleased())) {
                continue;
            }
            Sight sight = new Sight(now, whole);
            if (whole.state() == ReferenceState.LEAKED) {
                leaks.computeIfAbsent(new Site(now.instance(), now.site()), unused -> new ArrayList<>())
                        .add(sight);
            }
            blobs.computeIfAbsent(identity(now.referent()), unused -> new ArrayList<>())
                    .add(sight);
        }
        Set<Long> wanted = new HashSet<>(touched);
        wanted.add(question.selected());
        Lines lines = new Lines(catalog, question.time(), wanted);
        Map<Site, Finding> totals = totals(reading, all, question.record());
        leaks.forEach((site, group) -> lines.addLeaks(group, totals.get(site)));
        int hidden = lines.addBlobs(new ArrayList<>(blobs.values()));
        Ledger.Level level = ledger.levelAt(question.record());
        long laterLeaks = ledger.levelAt(Long.MAX_VALUE).leaked() - level.leaked();
        return new Holdings(
                List.copyOf(lines.rows),
                summary(level, hidden),
                touched,
                laterLeaks,
                HeldReferences.byInstance(all, question.record(), question.time(), capture));
    }

    /** For each call site whose early leaks have left memory, its finding, less the leaks that come after a record. */
    private static Map<Site, Finding> totals(LedgerSource.Reading reading, List<Reference> all, long record) {
        List<Reference> made =
                all.stream().filter(each -> each.first().record() <= record).toList();
        Map<Site, Finding> totals = new HashMap<>();
        if (made.isEmpty() || made.get(made.size() - 1).id() == made.size()) {
            return totals;
        }
        for (Finding finding : reading.findings().list()) {
            if (finding.rule().equals(OwnershipRules.LEAKED)) {
                totals.put(new Site(finding.instance(), finding.place()), finding);
            }
        }
        for (Reference later : all) {
            if (later.first().record() > record && later.state() == ReferenceState.LEAKED) {
                totals.computeIfPresent(
                        new Site(later.instance(), later.site()),
                        (site, total) -> total.withCount(total.count() - 1)
                                .withBytes(total.bytes() - later.referent().size()));
            }
        }
        return totals;
    }

    /** A heap block's size can change. */
    static List<Object> identity(Referent referent) {
        return List.of(referent.process(), referent.name());
    }

    /** The key of a reference's row below its blob. */
    static String keyOf(Reference reference) {
        return "blob " + identity(reference.referent()) + " ref " + reference.id();
    }

    private static String summary(Ledger.Level level, int hidden) {
        return Text.grouped(level.held()) + " held"
                + (level.leaked() == 0 ? "" : ", " + Text.grouped(level.leaked()) + " of them leaked")
                + (hidden == 0 ? "" : " · " + Text.count(hidden, "older blob") + " not listed");
    }

    /** Makes the rows. */
    private static final class Lines {
        private final List<ReferenceRow> rows = new ArrayList<>();
        private final Catalog catalog;
        private final long time;
        private final Set<Long> wanted;

        Lines(Catalog catalog, long time, Set<Long> wanted) {
            this.catalog = catalog;
            this.time = time;
            this.wanted = wanted;
        }

        void addLeaks(List<Sight> group, @Nullable Finding total) {
            Reference first = group.get(0).now;
            long bytes = group.stream()
                    .map(sight -> sight.whole.referent())
                    .distinct()
                    .mapToLong(Referent::size)
                    .sum();
            String key = "leaks " + first.instance() + " " + first.site();
            rows.add(new ReferenceRow(
                    Kind.LEAKS,
                    key,
                    first,
                    site(first),
                    Text.count(total == null ? group.size() : total.count(), "leak"),
                    plugin(first),
                    "",
                    Names.size(total == null ? bytes : total.bytes()),
                    Severity.ERROR));
            // A long group is cut short until it is selected, so that the other call sites stay in sight.
            boolean open = group.stream().anyMatch(sight -> wanted.contains(sight.now.id()));
            for (int i = 0; i < group.size(); i++) {
                Sight sight = group.get(i);
                if (i < (open ? MAX_IN_GROUP : FIRST_IN_GROUP) || wanted.contains(sight.now.id())) {
                    addReference(
                            key,
                            sight,
                            " to " + title(sight.now.referent()),
                            Names.size(sight.whole.referent().size()));
                }
            }
        }

        /** Returns how many were left out. */
        int addBlobs(List<List<Sight>> blobs) {
            Collections.reverse(blobs);
            blobs.sort(Comparator.comparing(blob -> !isAlive(blob)));
            int hidden = 0;
            for (int i = 0; i < blobs.size(); i++) {
                if (i < MAX_BLOBS || blobs.get(i).stream().anyMatch(sight -> wanted.contains(sight.now.id()))) {
                    addBlob(blobs.get(i));
                } else {
                    hidden++;
                }
            }
            return hidden;
        }

        private void addBlob(List<Sight> blob) {
            Reference first = blob.get(0).now;
            Reference last = blob.get(blob.size() - 1).now;
            long held = blob.stream()
                    .filter(sight -> sight.now.state().isUnreleased())
                    .count();
            String state = held > 0 ? Text.grouped(held) + " held" : isAlive(blob) ? "in transit" : "settled";
            String holder = held == 0 && isAlive(blob) ? "host" : "";
            long end = isAlive(blob)
                    ? time
                    : blob.stream()
                            .mapToLong(sight -> sight.now.last().stamp().time())
                            .max()
                            .orElse(time);
            String key = "blob " + identity(first.referent());
            rows.add(new ReferenceRow(
                    Kind.BLOB,
                    key,
                    first,
                    title(first.referent()),
                    state,
                    holder,
                    age(end - first.first().stamp().time()),
                    Names.size(last.referent().size()),
                    null));
            for (int i = 0; i < blob.size(); i++) {
                if (i >= blob.size() - MAX_IN_GROUP
                        || wanted.contains(blob.get(i).now.id())) {
                    addReference(key, blob.get(i), " from " + site(blob.get(i).now), "");
                }
            }
        }

        private void addReference(String group, Sight sight, String suffix, String size) {
            Reference now = sight.now;
            Rule fault = sight.whole.fault();
            boolean willLeak = sight.whole.state() == ReferenceState.LEAKED && now.state() != ReferenceState.LEAKED;
            rows.add(new ReferenceRow(
                    Kind.REFERENCE,
                    group + " ref " + now.id(),
                    now,
                    "ref " + now.id() + suffix,
                    willLeak ? "will leak" : now.state().words(),
                    plugin(now),
                    age(now.age(time)),
                    size,
                    fault == null ? null : fault.severity()));
        }

        /** Between one plugin's output and the next one's input, only the host holds it. */
        private static boolean isAlive(List<Sight> blob) {
            if (blob.stream().anyMatch(sight -> sight.now.state().isUnreleased())) {
                return true;
            }
            Step latest = blob.stream()
                    .map(sight -> sight.now.last())
                    .max(Comparator.comparingLong(Step::record))
                    .orElseThrow();
            return latest.state() == ReferenceState.PASSED_ON && latest.stamp().call() != Call.DESTROY;
        }

        private String site(Reference reference) {
            boolean isPort =
                    catalog.instance(reference.instance()).description().port(reference.site()) != null;
            return Text.printable(isPort ? "input \"" + reference.site() + '"' : reference.site());
        }

        private String plugin(Reference reference) {
            return Names.of(catalog.instance(reference.instance()), catalog);
        }

        private static String title(Referent referent) {
            String type = Prefixes.localName(referent.type());
            return Text.printable(referent.name() + (type.isEmpty() ? "" : " · " + type));
        }

        private static String age(long nanoseconds) {
            return nanoseconds < 1_000_000 ? "<1 ms" : Names.duration((double) nanoseconds);
        }
    }
}
