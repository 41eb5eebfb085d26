package org.atomscope.model.blob;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.atomscope.model.Bytes;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Feed;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.model.record.ReferenceEntry.Action;
import org.atomscope.model.record.SpaceEntry;
import org.atomscope.model.record.StackEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UriEntry;

/** Tells a ledger the same facts that the tap would, with Java stacks for call sites. */
final class FactReporter {
    private static final int PROCESS = 1;
    private static final int SPACE = 1;
    private static final int MAX_FRAMES = 16;
    private static final Set<Class<?>> OURS = Set.of(FactReporter.class, BlobOwner.class, BlobStore.class);

    private final Catalog catalog = new Catalog();
    private final Findings findings = new Findings();
    private final Ledger ledger = new Ledger(catalog, findings);
    private final Feed feed = new Feed(catalog, ledger);
    private final Map<String, Integer> types = new HashMap<>();
    private final Map<List<StackEntry.Frame>, Integer> stacks = new HashMap<>();
    private final long start = System.nanoTime();

    FactReporter() {
        feed.accept(new SpaceEntry(Stamp.NONE.quiet(), SPACE, 0));
    }

    Catalog catalog() {
        return catalog;
    }

    Findings findings() {
        return findings;
    }

    Ledger ledger() {
        return ledger;
    }

    Stamp stamp(Call call, int instance, long cycle) {
        return new Stamp(call, 0, instance, 0, System.nanoTime() - start, cycle);
    }

    void instance(Stamp stamp, String uri) {
        feed.accept(
                new InstanceEntry(stamp, PROCESS, SPACE, 0, 0, "", List.of(), PluginDescription.of(uri, List.of())));
    }

    void cycle(Stamp stamp) {
        feed.accept(new CyclesEntry(stamp.quiet(), 0, 1));
    }

    void fact(Stamp stamp, Action action, IssuedReference issued, int traits, int port, long source) {
        boolean isCall = !EnumSet.of(Action.DELIVERED, Action.SENT, Action.RUN_RETURNED, Action.LEFT)
                .contains(action);
        feed.accept(new ReferenceEntry(
                stamp,
                isCall ? stack() : 0,
                action,
                traits,
                port,
                issued.released ? 0 : 1,
                issued.copies,
                issued.token,
                source,
                0,
                describe(issued.blob, !isCall)));
    }

    void destroyed(Blob blob) {
        Stamp stamp = stamp(Call.DESTROY, blob.maker(), -1);
        feed.accept(new ReferenceEntry(stamp, 0, Action.DESTROYED, 0, -1, 0, 0, 0, 0, 0, describe(blob, false)));
    }

    private ReferenceEntry.Blob describe(Blob blob, boolean withBytes) {
        int type = blob.type().isEmpty() ? 0 : types.computeIfAbsent(blob.type(), this::defineType);
        return new ReferenceEntry.Blob(
                blob.number(), type, blob.bytes().length(), withBytes ? blob.bytes() : Bytes.EMPTY);
    }

    private int defineType(String uri) {
        int id = types.size() + 1;
        feed.accept(new UriEntry(Stamp.NONE.quiet(), SPACE, id, UriEntry.Source.PLUGIN, "", uri));
        return id;
    }

    private int stack() {
        List<StackEntry.Frame> frames = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(all -> all.filter(frame -> !OURS.contains(frame.getDeclaringClass()))
                        .limit(MAX_FRAMES)
                        .map(FactReporter::frameOf)
                        .toList());
        return stacks.computeIfAbsent(frames, unused -> {
            feed.accept(new StackEntry(Stamp.NONE.quiet(), stacks.size() + 1, frames));
            return stacks.size() + 1;
        });
    }

    private static StackEntry.Frame frameOf(StackWalker.StackFrame frame) {
        String file = Objects.requireNonNullElse(frame.getFileName(), "");
        return new StackEntry.Frame(frame.getMethodName(), file, frame.getLineNumber(), "", 0);
    }
}
