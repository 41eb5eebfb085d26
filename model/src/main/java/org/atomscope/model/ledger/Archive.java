package org.atomscope.model.ledger;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The histories that stay in memory: the first, the latest, and many of those that are held or at fault. Verdicts and
 * counts do not depend on it.
 */
final class Archive {
    static final int FIRST = 2_000;
    static final int MAX_SETTLED = 10_000;
    static final int MAX_NOTABLE = 20_000;

    private final Map<Long, Life> byId = new TreeMap<>();
    private final Map<Long, List<Long>> byRecord = new HashMap<>();
    private final Set<Life> settled = new LinkedHashSet<>();
    private final Set<Life> notable = new LinkedHashSet<>();
    private Consumer<Reference> onForget = reference -> {};
    private long firstForgotten = Long.MAX_VALUE;
    private long lastForgotten = -1;

    void onForget(Consumer<Reference> action) {
        onForget = action;
    }

    /** Files a new life, or one that has changed. */
    void file(Life life) {
        Reference reference = life.reference();
        if (byId.put(reference.id(), life) == null) {
            life.records().forEach(record -> link(life, record));
        }
        if (reference.id() <= FIRST) {
            return;
        }
        boolean isNotable = reference.state().isUnreleased() || reference.fault() != null;
        (isNotable ? settled : notable).remove(life);
        Set<Life> shelf = isNotable ? notable : settled;
        shelf.add(life);
        if (shelf.size() > (isNotable ? MAX_NOTABLE : MAX_SETTLED)) {
            Iterator<Life> oldest = shelf.iterator();
            forget(oldest.next());
            oldest.remove();
        }
    }

    void link(Life life, long record) {
        long id = life.reference().id();
        if (byId.containsKey(id)) {
            List<Long> ids = byRecord.computeIfAbsent(record, unused -> new ArrayList<>(2));
            if (ids.isEmpty() || ids.get(ids.size() - 1) != id) {
                ids.add(id);
            }
        }
    }

    void unlink(Life life, long record) {
        Long id = life.reference().id();
        List<Long> ids = byRecord.get(record);
        if (ids != null && ids.remove(id) && ids.isEmpty()) {
            byRecord.remove(record);
        }
    }

    @Nullable
    Life life(long id) {
        return byId.get(id);
    }

    List<Reference> references() {
        return byId.values().stream().map(Life::reference).toList();
    }

    List<Long> idsAt(long record) {
        List<Long> ids = byRecord.get(record);
        return ids == null ? List.of() : ids.stream().distinct().sorted().toList();
    }

    boolean isWholeAt(long record) {
        return record < firstForgotten || record > lastForgotten;
    }

    private void forget(Life life) {
        Reference reference = life.reference();
        byId.remove(reference.id());
        life.records().forEach(record -> unlink(life, record));
        firstForgotten = Math.min(firstForgotten, reference.first().record());
        lastForgotten = Math.max(lastForgotten, reference.last().record());
        onForget.accept(reference);
    }
}
