package org.atomscope.model.ledger;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallSites;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.model.record.ReferenceEntry.Action;
import org.atomscope.model.record.StackEntry;
import org.jspecify.annotations.Nullable;

/** Turns facts about blob references and type-0 events into histories and findings. */
final class BlobTracker {
    private static final int MAX_SETTLED = 10_000;
    private static final int MAX_UNITS = 1024;

    private record Key(int process, long number) {}

    /** What is known of a token. It stands for one reference, and for one more with each {@code lv2_event_ref}. */
    private static final class Token {
        private final Deque<Life> open = new ArrayDeque<>(1);
        private Life latest;
        private Verdicts.@Nullable Given ending;
        private boolean copiedByHand;

        Token(Life first) {
            latest = first;
        }
    }

    private final Book book;
    private final Catalog catalog;
    private final Verdicts verdicts;
    private final Recent<Key, Token> open = new Recent<>(Book.MAX_HELD);
    private final Recent<Key, Token> settled = new Recent<>(MAX_SETTLED);
    private final Recent<Key, Life> latestByBlob = new Recent<>(MAX_SETTLED);
    private boolean seenAny;

    BlobTracker(Book book) {
        this.book = book;
        this.catalog = book.catalog();
        this.verdicts = new Verdicts(book.findings());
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
            Token token = find(new Key(
                    book.processOf(instance),
                    RecordedBlobs.tokenOf(events.get(i).atom())));
            if (token != null) {
                Life life = token.open.isEmpty() ? token.latest : token.open.getFirst();
                if (buffer.direction() == Direction.IN) {
                    life.revise(life.reference().referent(), firstRecord + i);
                }
                book.carriedBy(life, firstRecord + i);
            }
        }
    }

    void accept(ReferenceEntry fact, long record) {
        seenAny = true;
        switch (fact.action()) {
            case CREATED -> begin(fact, record, "made by blob_new");
            case DELIVERED -> begin(fact, record, "delivered to " + Judgement.input(portOf(fact)));
            case COPIED -> copied(fact, record);
            case REFERENCED -> referenced(fact, record);
            case DESTROYED -> tellBlob(fact, record, "the blob is destroyed", null);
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
        Reference original = source.latest.reference();
        Life copy = begin(fact, record, "made by ref_copy from ref " + original.id()).latest;
        if (original.cause() >= 0
                && original.first().stamp().cycle() == fact.stamp().cycle()) {
            copy.revise(copy.reference().referent(), original.cause());
        }
        book.carriedBy(source.latest, record);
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
        long cause = delivered ? -1 : book.causes().of(fact.stamp());
        return add(fact, delivered ? portOf(fact) : siteOf(fact), cause, delivered ? first.in(Lane.HOST) : first);
    }

    /** For a reference whose making was not recorded, or has left memory. */
    private Token adopt(ReferenceEntry fact, long record) {
        boolean delivered = fact.has(ReferenceEntry.DELIVERED) && fact.action() != Action.SENT;
        ReferenceState state = fact.has(ReferenceEntry.RELEASED) ? ReferenceState.RELEASED : ReferenceState.HELD;
        Step first = Step.of(record, fact.stamp(), "made earlier, out of sight", state);
        return add(fact, delivered ? portOf(fact) : "an unknown call site", -1, first);
    }

    private Token add(ReferenceEntry fact, String site, long cause, Step first) {
        Key key = keyOf(fact, fact.token());
        Token token = find(key);
        Reference.Kind kind = fact.has(ReferenceEntry.EVENT) ? Reference.Kind.EVENT : Reference.Kind.BLOB;
        Referent referent =
                token == null ? referentOf(fact) : token.latest.reference().referent();
        Life life = book.open(kind, referent, fact.stamp().instance(), site, cause, first);
        if (token == null) {
            token = new Token(life);
        }
        token.latest = life;
        if (first.state() == ReferenceState.HELD) {
            token.open.add(life);
        }
        if (token.open.size() > MAX_UNITS) {
            token.open.removeFirst();
        }
        shelve(fact, token);
        return token;
    }

    private void judge(ReferenceEntry fact, long record) {
        Judgement judgement = Judgement.of(fact, portOf(fact));
        if (fact.has(ReferenceEntry.NO_TOKEN)) {
            Rule rule = judgement.rule();
            if (rule != null) {
                report(fact, record, rule, judgement.message(fact, "", placeOf(fact)));
            }
            return;
        }
        Token token = find(keyOf(fact, fact.token()));
        if (token == null) {
            token = adopt(fact, record);
        }
        if (fact.action() != Action.LEFT) {
            apply(fact, record, token, judgement);
            return;
        }
        while (token.open.size() > Math.max(1, fact.count())) {
            token.open.removeLast(); // They were released in records that were lost.
        }
        for (int i = 0; i < Math.min(fact.count(), MAX_UNITS); i++) {
            apply(fact, record, token.open.isEmpty() ? adopt(fact, record) : token, judgement);
        }
    }

    private void apply(ReferenceEntry fact, long record, Token token, Judgement judgement) {
        ReferenceState next = judgement.state();
        if (!token.open.isEmpty()) {
            // An output takes the oldest and a release the newest, so what is left over points at the call to blame.
            token.latest = fact.action() == Action.SENT ? token.open.getFirst() : token.open.getLast();
            if (next != null || fact.has(ReferenceEntry.RELEASED)) {
                token.open.remove(token.latest);
            }
        }
        Life life = token.latest;
        Rule rule = token.copiedByHand ? null : judgement.rule();
        ReferenceState state = next != null ? next : stateAfterUse(fact, life.state());
        if (OwnershipRules.COPIED_BY_HAND.equals(rule)) {
            token.copiedByHand = true;
            if (token.ending != null) {
                verdicts.takeBack(token.ending);
                life.acquit();
                state = next != null || fact.has(ReferenceEntry.RELEASED) ? state : ReferenceState.RELEASED;
            }
        }
        Step step = stepOf(fact, record, judgement.text(), state).withFault(rule);
        book.step(
                life, fact.action() == Action.RUN_RETURNED || fact.action() == Action.SENT ? step.in(Lane.HOST) : step);
        if (rule != null) {
            blame(fact, record, token, judgement, rule);
        }
        shelve(fact, token);
    }

    /** A use shows how a reference stands, which a gap may have left in doubt. */
    private static ReferenceState stateAfterUse(ReferenceEntry fact, ReferenceState before) {
        if (before != ReferenceState.UNSURE && before != ReferenceState.HELD) {
            return before;
        }
        return fact.has(ReferenceEntry.RELEASED) ? ReferenceState.RELEASED : ReferenceState.HELD;
    }

    private void blame(ReferenceEntry fact, long record, Token token, Judgement judgement, Rule rule) {
        Reference reference = token.latest.reference();
        boolean delivered =
                fact.has(ReferenceEntry.DELIVERED) && reference.first().lane() == Lane.HOST;
        String subject = (reference.kind() == Reference.Kind.EVENT ? "A type-0 event for " : "A reference to ")
                + reference.referent().describe()
                + (delivered ? ", delivered to " + Judgement.input(reference.site()) : ", made at " + reference.site())
                + ",";
        String message = judgement.message(fact, subject, placeOf(fact));
        boolean leaked = rule.equals(OwnershipRules.LEAKED);
        if (leaked || rule.equals(OwnershipRules.HANDED_OVER)) {
            // These are told where the reference began, since nothing happens where it ends.
            long origin = delivered && reference.cause() >= 0
                    ? reference.cause()
                    : reference.first().record();
            Finding finding = new Finding(rule, Blame.PLUGIN, reference.instance(), reference.site(), origin, message);
            token.ending =
                    verdicts.give(finding.withStack(reference.first().stack()), leaked ? reference.referent() : null);
        } else {
            Verdicts.Given given = report(fact, record, rule, message);
            if (rule.equals(OwnershipRules.OVERWRITTEN)) {
                token.ending = given;
            }
        }
    }

    private void freed(ReferenceEntry fact, long record) {
        boolean inDestroy = fact.stamp().call() == Call.DESTROY;
        String message = (inDestroy
                        ? "The destroy function of " + referentOf(fact).describe() + " freed the blob's own memory"
                        : "In " + fact.stamp().call().words() + ", the plugin freed a blob's own memory")
                + " at " + siteOf(fact) + ". Atomscope ignored the call.";
        report(fact, record, OwnershipRules.FREED_BY_DESTROY, message);
        tellBlob(fact, record, "destroy frees the blob's own memory", OwnershipRules.FREED_BY_DESTROY);
    }

    /** What happens to a blob is told as a step of the reference that was used last. */
    private void tellBlob(ReferenceEntry fact, long record, String text, @Nullable Rule fault) {
        Life life = fact.blob().number() == 0
                ? null
                : latestByBlob.get(keyOf(fact, fact.blob().number()));
        if (life != null) {
            ReferenceState state = life.state() == ReferenceState.UNSURE ? ReferenceState.RELEASED : life.state();
            book.step(life, stepOf(fact, record, text, state).withFault(fault));
        }
    }

    private Verdicts.Given report(ReferenceEntry fact, long record, Rule rule, String message) {
        Blame blame = fact.stamp().call().isUi() ? Blame.UI : Blame.PLUGIN;
        Finding finding = new Finding(rule, blame, fact.stamp().instance(), placeOf(fact), record, message);
        return verdicts.give(finding.withStack(fact.stack()), null);
    }

    private void shelve(ReferenceEntry fact, Token token) {
        Key key = keyOf(fact, fact.token());
        (token.open.isEmpty() ? open : settled).remove(key);
        (token.open.isEmpty() ? settled : open).put(key, token);
        latestByBlob.put(keyOf(fact, fact.blob().number()), token.latest);
    }

    private @Nullable Token find(Key key) {
        Token token = open.get(key);
        return token != null ? token : settled.get(key);
    }

    private Key keyOf(ReferenceEntry fact, long number) {
        return new Key(book.processOf(fact.stamp().instance()), number);
    }

    private Referent referentOf(ReferenceEntry fact) {
        long number = fact.blob().number();
        Life known = number == 0 ? null : latestByBlob.get(keyOf(fact, number));
        if (known != null) {
            return known.reference().referent();
        }
        String name = number == 0 ? "a destroyed blob" : "blob " + number;
        return new Referent(
                book.processOf(fact.stamp().instance()),
                name,
                fact.typeUri(catalog),
                fact.blob().size());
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
        List<StackEntry.Frame> frames = catalog.stack(fact.stack());
        return frames.isEmpty() ? fact.stamp().call().words() : CallSites.describe(frames);
    }
}
