package org.atomscope.desktop.references;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.ledger.ReferenceState;
import org.atomscope.model.ledger.Referent;

/**
 * The unreleased references of one instance, as of a record.
 *
 * @param count of those that have not leaked, and never will
 * @param bytes of their blobs
 * @param newest the newest of them
 * @param leaked the newest of those that have leaked or will, by call site
 */
public record HeldReferences(long count, long bytes, List<Held> newest, Map<String, List<Held>> leaked) {
    public static final HeldReferences NONE = new HeldReferences(0, 0, List.of(), Map.of());

    private static final int MAX_LISTED = 50;

    /**
     * One reference, as it stands at that record.
     *
     * @param age in nanoseconds
     */
    public record Held(Reference reference, long age, BlobContents contents) {}

    static Map<Integer, HeldReferences> byInstance(List<Reference> all, long record, long time, Capture capture)
            throws IOException {
        Map<Integer, Tally> tallies = new HashMap<>();
        Map<Referent, List<Reference>> byBlob = all.stream().collect(Collectors.groupingBy(Reference::referent));
        for (int i = all.size() - 1; i >= 0; i--) {
            Reference now = all.get(i).asOf(record);
            if (now != null && now.state().isUnreleased()) {
                Tally tally = tallies.computeIfAbsent(now.instance(), unused -> new Tally());
                List<Held> listed = all.get(i).state() == ReferenceState.LEAKED
                        ? tally.leaked.computeIfAbsent(now.site(), unused -> new ArrayList<>())
                        : tally.count(now);
                if (listed.size() < MAX_LISTED) {
                    listed.add(new Held(
                            now,
                            now.age(time),
                            BlobContents.of(now, byBlob.getOrDefault(now.referent(), List.of()), capture)));
                }
            }
        }
        Map<Integer, HeldReferences> held = new HashMap<>();
        tallies.forEach((instance, tally) ->
                held.put(instance, new HeldReferences(tally.count, tally.bytes, tally.newest, tally.leaked)));
        return held;
    }

    private static final class Tally {
        private final List<Held> newest = new ArrayList<>();
        private final Map<String, List<Held>> leaked = new HashMap<>();
        private final Set<Referent> blobs = new HashSet<>();
        private long count;
        private long bytes;

        List<Held> count(Reference reference) {
            count++;
            bytes += blobs.add(reference.referent()) ? reference.referent().size() : 0;
            return newest;
        }
    }
}
