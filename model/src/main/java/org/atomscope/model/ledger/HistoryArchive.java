package org.atomscope.model.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The histories that stay in memory: the first, the latest, and many of those that are held or at fault. Verdicts and
 * counts do not depend on it.
 */
final class HistoryArchive {
    static final int FIRST = 2_000;
    static final int MAX_SETTLED = 10_000;
    static final int MAX_NOTABLE = 20_000;

    private static final int PAGE_BITS = 14;
    private static final int PAGES = 16;

    /** Why a history is kept. */
    enum Part {
        NONE,
        FIRST,
        SETTLED,
        /** It is unreleased, or broke a rule. */
        NOTABLE
    }

    /** The ids of the references at each of a range of records. It is made when asked for, and dropped on a change. */
    private record Page(long number, Map<Long, List<Long>> ids) {}

    private final Map<Long, History> first = new LinkedHashMap<>();
    private final Map<Long, History> settled = new LinkedHashMap<>();
    private final Map<Long, History> notable = new LinkedHashMap<>();
    private final @Nullable Page[] pages = new Page[PAGES];
    private @Nullable Consumer<Reference> onForget;
    private long firstForgotten = Long.MAX_VALUE;
    private long lastForgotten = -1;

    void onForget(Consumer<Reference> action) {
        onForget = action;
    }

    /** Takes a history that is new, or has changed at a record. */
    void update(History history, long record) {
        pages[slotOf(record)] = null;
        Part before = history.archivedIn;
        Part after = history.state.isUnreleased() || history.atFault ? Part.NOTABLE : Part.SETTLED;
        after = history.id <= FIRST ? Part.FIRST : after;
        if (after == before) {
            return;
        }
        if (before != Part.NONE) {
            part(before).remove(history.id);
        } else if (history.firstRecord != record) {
            Arrays.fill(pages, null);
        }
        Map<Long, History> part = part(after);
        part.put(history.id, history);
        history.archivedIn = after;
        if (part.size() > (after == Part.NOTABLE ? MAX_NOTABLE : MAX_SETTLED)) {
            forget(part.values().iterator().next());
        }
    }

    void forget(History history) {
        if (history.archivedIn == Part.NONE) {
            return;
        }
        part(history.archivedIn).remove(history.id);
        history.archivedIn = Part.NONE;
        firstForgotten = Math.min(firstForgotten, history.firstRecord);
        lastForgotten = Math.max(lastForgotten, history.lastRecord);
        if (onForget != null) {
            onForget.accept(history.reference());
        }
    }

    @Nullable
    History history(long id) {
        return id <= FIRST ? first.get(id) : settled.getOrDefault(id, notable.get(id));
    }

    List<Reference> references() {
        return all().sorted(Comparator.comparingLong(history -> history.id))
                .map(History::reference)
                .toList();
    }

    List<Long> idsAt(long record) {
        Page page = pages[slotOf(record)];
        if (page == null || page.number != record >> PAGE_BITS) {
            page = index(record >> PAGE_BITS);
            pages[slotOf(record)] = page;
        }
        List<Long> ids = page.ids.get(record);
        return ids == null
                ? List.of()
                : ids.stream()
                        .filter(id -> history(id) != null)
                        .distinct()
                        .sorted()
                        .toList();
    }

    boolean isWholeAt(long record) {
        return record < firstForgotten || record > lastForgotten;
    }

    private Page index(long number) {
        Map<Long, List<Long>> ids = new HashMap<>();
        all().filter(history -> history.overlaps(number << PAGE_BITS, (number + 1) << PAGE_BITS))
                .forEach(history -> history.forEachRecord(record -> {
                    if (record >> PAGE_BITS == number) {
                        ids.computeIfAbsent(record, unused -> new ArrayList<>(1))
                                .add(history.id);
                    }
                }));
        return new Page(number, ids);
    }

    private Stream<History> all() {
        return Stream.of(first, settled, notable).flatMap(part -> part.values().stream());
    }

    private Map<Long, History> part(Part part) {
        return part == Part.FIRST ? first : part == Part.SETTLED ? settled : notable;
    }

    private static int slotOf(long record) {
        return (int) (record >> PAGE_BITS) & (PAGES - 1);
    }
}
