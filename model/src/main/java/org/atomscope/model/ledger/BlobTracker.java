package org.atomscope.model.ledger;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.model.record.ReferenceEntry.Action;
import org.jspecify.annotations.Nullable;

/** Turns facts about blob references and type-0 events into histories and findings. */
final class BlobTracker {
    private static final int MAX_SETTLED = 10_000;
    private static final int MAX_UNITS = 1024;

    /** What is known of a token. It stands for one reference, and for one more with each {@code lv2_event_ref}. */
    private static final class Token {
        private final Deque<History> open = new ArrayDeque<>(1);
        private History latest;
        private @Nullable Ending ending;
        private boolean copiedByHand;

        /** Counts the copies that went to outputs: this token's, and those of the token that it is a copy of. */
        private @Nullable SentCopies sent;

        private @Nullable SentCopies sentOfSource;

        Token(History first) {
            latest = first;
        }
    }

    private static final class SentCopies {
        private final History original;
        private long lastCycle = Long.MIN_VALUE;

        SentCopies(History original) {
            this.original = original;
        }
    }

    /** A verdict that a copy made by hand would overturn. */
    private record Ending(FindingTotals.Total total, History history, boolean leaked) {}

    private final ReferenceTable table;
    private final Catalog catalog;
    private final Sites sites;
    private final Map<Long, Token> open = new HashMap<>();
    private final LruMap<Long, Token> settled = new LruMap<>(MAX_SETTLED);
    private final LruMap<Long, History> latestByBlob = new LruMap<>(MAX_SETTLED);
    private boolean seenAny;

    BlobTracker(ReferenceTable table) {
        this.table = table;
        this.catalog = table.catalog();
        this.sites = table.sites();
    }

    /** Lets go of a history that leaves memory. */
    void evict(History history) {
        Long key = Keys.of(history.site.process, history.number);
        Token token = open.get(key);
        if (token != null && token.open.remove(history) && token.open.isEmpty()) {
            open.remove(key);
        }
    }

    boolean mayCarryReferences(BufferEntry buffer) {
        return seenAny && buffer.layout().dialect() == Dialect.DRAFT;
    }

    /** Ties references to the port events that carry them. */
    void accept(BufferEntry buffer, long firstRecord) {
        int instance = buffer.stamp().instance();
        List<Event> events = new ArrayList<>();
        buffer.forEachEvent(catalog.instance(instance).space(), events::add);
        for (int i = 0; i < events.size(); i++) {
            Token token = find(Keys.of(
                    sites.processOf(instance),
                    RecordedBlobs.tokenOf(events.get(i).atom())));
            if (token != null) {
                History history = token.open.isEmpty() ? token.latest : token.open.getFirst();
                if (buffer.direction() == Direction.IN) {
                    history.cause = firstRecord + i;
                }
                table.carriedBy(history, firstRecord + i);
            }
        }
    }

    void accept(ReferenceEntry fact, long record) {
        seenAny = true;
        switch (fact.action()) {
            case CREATED -> begin(fact, record, "made by blob_new");
            case DELIVERED -> begin(fact, record, "delivered to " + BlobVerdict.input(portOf(fact)));
            case COPIED -> copied(fact, record);
            case REFERENCED -> referenced(fact, record);
            case DESTROYED -> addBlobStep(fact, record, "the blob is destroyed", null);
            case FREED -> freed(fact, record);
            case UNKNOWN -> {}
            default -> judge(fact, record);
        }
    }

    private void copied(ReferenceEntry fact, long record) {
        Token source = find(keyOf(fact, fact.source()));
        if (source == null) {
            begin(fact, record, "made by ref_copy");
            return;
        }
        History original = source.latest;
        Token made = begin(fact, record, "made by ref_copy from ref " + original.id);
        source.sent = source.sent == null ? new SentCopies(original) : source.sent;
        made.sentOfSource = source.sent;
        History copy = made.latest;
        if (original.cause >= 0 && original.firstCycle == fact.stamp().cycle()) {
            copy.cause = original.cause;
        }
        table.carriedBy(source.latest, record);
    }

    private void referenced(ReferenceEntry fact, long record) {
        if (fact.has(ReferenceEntry.RELEASED | ReferenceEntry.NO_TOKEN)) {
            judge(fact, record);
        }
        if (!fact.has(ReferenceEntry.NO_TOKEN)) {
            begin(fact, record, "made by lv2_event_ref");
        }
    }

    private Token begin(ReferenceEntry fact, long record, String text) {
        boolean delivered = fact.action() == Action.DELIVERED;
        Step first = stepOf(fact, record, text, ReferenceState.HELD);
        long cause = delivered ? -1 : table.causes().of(fact.stamp());
        int instance = fact.stamp().instance();
        Site site = delivered
                ? sites.named(instance, portOf(fact), 0)
                : sites.ofCall(instance, fact.stack(), fact.stamp().call());
        return add(fact, site, cause, delivered ? first.in(Lane.HOST) : first);
    }

    /** For a reference that has left memory, or whose making was not recorded. */
    private Token adopt(ReferenceEntry fact, long record) {
        int instance = fact.stamp().instance();
        History resumed = table.resume(kindOf(fact), sites.processOf(instance), fact.token(), record, fact.stamp());
        if (resumed != null) {
            return attach(fact, resumed);
        }
        boolean delivered = fact.has(ReferenceEntry.DELIVERED) && fact.action() != Action.SENT;
        ReferenceState state = fact.has(ReferenceEntry.RELEASED) ? ReferenceState.RELEASED : ReferenceState.HELD;
        Step first = Step.of(record, fact.stamp(), "made earlier; that step is not in the capture", state);
        return add(fact, sites.named(instance, delivered ? portOf(fact) : "an unknown call site", 0), -1, first);
    }

    private Token add(ReferenceEntry fact, Site site, long cause, Step first) {
        History history = table.open(kindOf(fact), site, fact.token(), first);
        history.cause = cause;
        return attach(fact, history);
    }

    /** Makes a history the latest of its token. A fact about a released reference no longer describes the blob. */
    private Token attach(ReferenceEntry fact, History history) {
        Token token = find(keyOf(fact, fact.token()));
        History known = token == null ? latestOfBlob(fact) : token.latest;
        history.target = known == null ? fact.blob().number() : known.target;
        history.type = known == null ? fact.typeUri(catalog) : known.type;
        history.size = known == null ? fact.blob().size() : known.size;
        token = token == null ? new Token(history) : token;
        token.latest = history;
        if (ReferenceTable.isUnsettled(history.state)) {
            token.open.add(history);
        }
        if (token.open.size() > MAX_UNITS) {
            token.open.removeFirst();
        }
        remember(fact, token);
        return token;
    }

    private void judge(ReferenceEntry fact, long record) {
        BlobVerdict verdict = BlobVerdict.of(fact, portOf(fact));
        if (fact.has(ReferenceEntry.NO_TOKEN)) {
            Rule rule = verdict.rule();
            if (rule != null) {
                report(fact, record, rule, verdict.message(fact, "", placeOf(fact)));
            }
            return;
        }
        Token token = find(keyOf(fact, fact.token()));
        if (token == null) {
            token = adopt(fact, record);
        }
        if (fact.action() != Action.LEFT) {
            apply(fact, record, token, verdict);
            if (fact.action() == Action.SENT && verdict.rule() == null && token.sentOfSource != null) {
                copySent(fact, record, token.latest, token.sentOfSource);
            }
            return;
        }
        while (token.open.size() > Math.max(1, fact.count())) {
            token.open.removeLast(); // They were released in records that were lost.
        }
        for (int i = 0; i < Math.min(fact.count(), MAX_UNITS); i++) {
            apply(fact, record, token.open.isEmpty() ? adopt(fact, record) : token, verdict);
        }
    }

    private void apply(ReferenceEntry fact, long record, Token token, BlobVerdict verdict) {
        ReferenceState next = verdict.state();
        if (!token.open.isEmpty()) {
            // An output takes the oldest and a release the newest, so what is left over points at the call to blame.
            token.latest = fact.action() == Action.SENT ? token.open.getFirst() : token.open.getLast();
            if (next != null || fact.has(ReferenceEntry.RELEASED)) {
                token.open.remove(token.latest);
            }
        }
        History history = token.latest;
        Rule rule = token.copiedByHand ? null : verdict.rule();
        ReferenceState state = next != null ? next : stateAfterUse(fact, history.state);
        if (OwnershipRules.COPIED_BY_HAND.equals(rule)) {
            token.copiedByHand = true;
            if (token.ending != null) {
                takeBack(token.ending);
                history.clearFaults();
                state = next != null || fact.has(ReferenceEntry.RELEASED) ? state : ReferenceState.RELEASED;
            }
        }
        Step step = stepOf(fact, record, verdict.text(), state).withFault(rule);
        if (fact.action() == Action.RUN_RETURNED || fact.action() == Action.LEFT) {
            // The stack of these facts is that of the last call that touched the reference.
            history.lastStack = fact.stack() == 0 ? history.lastStack : fact.stack();
            step = step.withStack(0);
        }
        table.step(
                history,
                fact.action() == Action.RUN_RETURNED || fact.action() == Action.SENT ? step.in(Lane.HOST) : step);
        if (rule != null) {
            blame(fact, record, token, verdict, rule);
        }
        remember(fact, token);
    }

    /** A reference that the plugin keeps may be sent again in a later cycle, as the answer to each request. */
    private void copySent(ReferenceEntry fact, long record, History copy, SentCopies sent) {
        if (sent.lastCycle == fact.stamp().cycle()) {
            String message = subject(sent.original, sent.original.delivered) + " was copied to an output again in the"
                    + " same cycle, at " + copy.site.name + ".";
            int instance = fact.stamp().instance();
            table.totals()
                    .add(new Finding(OwnershipRules.SENT_TWICE, Blame.PLUGIN, instance, copy.site.name, record, message)
                            .withStack(copy.firstStack));
        }
        sent.lastCycle = fact.stamp().cycle();
    }

    /** A use shows how a reference stands, which a gap may have left in doubt. */
    private static ReferenceState stateAfterUse(ReferenceEntry fact, ReferenceState before) {
        if (before != ReferenceState.UNSURE && before != ReferenceState.HELD) {
            return before;
        }
        return fact.has(ReferenceEntry.RELEASED) ? ReferenceState.RELEASED : ReferenceState.HELD;
    }

    private void blame(ReferenceEntry fact, long record, Token token, BlobVerdict verdict, Rule rule) {
        History history = token.latest;
        boolean delivered = fact.has(ReferenceEntry.DELIVERED) && history.delivered;
        boolean leaked = rule.equals(OwnershipRules.LEAKED);
        if (!leaked && !rule.equals(OwnershipRules.HANDED_OVER)) {
            String message = verdict.message(fact, subject(history, delivered), placeOf(fact));
            FindingTotals.Total total = report(fact, record, rule, message);
            token.ending = rule.equals(OwnershipRules.OVERWRITTEN) ? new Ending(total, history, false) : token.ending;
            return;
        }
        // These are reported where the reference began, since nothing happens where it ends.
        long origin = delivered && history.cause >= 0 ? history.cause : history.firstRecord;
        FindingTotals.Total total = table.totals().of(rule, history.site.instance, history.site.name);
        long bytes = leaked ? total.countBlob(history, 1) : -1;
        if (!total.addRepeat(history, origin, bytes, false)) {
            String message = verdict.message(fact, subject(history, delivered), placeOf(fact));
            String lastCall = sites.describe(history.lastStack);
            if (leaked && !lastCall.isEmpty() && !lastCall.equals(history.site.name)) {
                message += " The last code to have it was " + lastCall + ".";
            }
            total.add(new Finding(rule, Blame.PLUGIN, history.site.instance, history.site.name, origin, message)
                    .withBytes(bytes)
                    .withStack(history.firstStack == 0 ? history.lastStack : history.firstStack));
        }
        token.ending = new Ending(total, history, leaked);
    }

    private static void takeBack(Ending ending) {
        ending.total.takeBack(1, ending.leaked ? ending.total.countBlob(ending.history, -1) : 0);
    }

    private static String subject(History history, boolean delivered) {
        String site = history.site.name;
        return (history.kind == Reference.Kind.EVENT ? "A type-0 event for " : "A reference to ")
                + history.referent().describe()
                + (delivered ? ", delivered to " + BlobVerdict.input(site) : ", made at " + site)
                + ",";
    }

    private void freed(ReferenceEntry fact, long record) {
        History known = latestOfBlob(fact);
        String blob = known == null
                ? "blob " + fact.blob().number()
                : known.referent().describe();
        String message = (fact.stamp().call() == Call.DESTROY
                        ? "The destroy function of " + blob + " freed the blob's own memory"
                        : "In " + fact.stamp().call().words() + ", the plugin freed a blob's own memory")
                + " at " + siteOf(fact) + ". Atomscope ignored the call.";
        report(fact, record, OwnershipRules.FREED_BY_DESTROY, message);
        addBlobStep(fact, record, "destroy frees the blob's own memory", OwnershipRules.FREED_BY_DESTROY);
    }

    /** What happens to a blob becomes a step of the reference that was used last. */
    private void addBlobStep(ReferenceEntry fact, long record, String text, @Nullable Rule fault) {
        History history = latestOfBlob(fact);
        if (history != null) {
            ReferenceState state = history.state == ReferenceState.UNSURE ? ReferenceState.RELEASED : history.state;
            table.step(history, stepOf(fact, record, text, state).withFault(fault));
        }
    }

    private FindingTotals.Total report(ReferenceEntry fact, long record, Rule rule, String message) {
        Blame blame = fact.stamp().call().isUi() ? Blame.UI : Blame.PLUGIN;
        Finding finding = new Finding(rule, blame, fact.stamp().instance(), placeOf(fact), record, message);
        return table.totals().add(finding.withStack(fact.stack()));
    }

    private void remember(ReferenceEntry fact, Token token) {
        Long key = keyOf(fact, fact.token());
        if (token.open.isEmpty()) {
            open.remove(key);
            settled.put(key, token);
        } else if (open.put(key, token) == null) {
            settled.remove(key);
        }
        latestByBlob.put(keyOf(fact, fact.blob().number()), token.latest);
    }

    private @Nullable Token find(Long key) {
        Token token = open.get(key);
        return token != null ? token : settled.get(key);
    }

    private @Nullable History latestOfBlob(ReferenceEntry fact) {
        long number = fact.blob().number();
        return number == 0 ? null : latestByBlob.get(keyOf(fact, number));
    }

    private Long keyOf(ReferenceEntry fact, long number) {
        return Keys.of(sites.processOf(fact.stamp().instance()), number);
    }

    private static Reference.Kind kindOf(ReferenceEntry fact) {
        return fact.has(ReferenceEntry.EVENT) ? Reference.Kind.EVENT : Reference.Kind.BLOB;
    }

    private static Step stepOf(ReferenceEntry fact, long record, String text, ReferenceState state) {
        return Step.of(record, fact.stamp(), text, state)
                .withStack(fact.stack())
                .withPreview(fact.blob().start());
    }

    private String placeOf(ReferenceEntry fact) {
        return fact.action() == Action.SENT ? portOf(fact) : siteOf(fact);
    }

    private String portOf(ReferenceEntry fact) {
        return fact.port() < 0 ? "" : catalog.instance(fact.stamp().instance()).portName(fact.port());
    }

    private String siteOf(ReferenceEntry fact) {
        return sites.place(fact.stack(), fact.stamp().call());
    }
}
