package org.atomscope.model.uri;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One table of URIs and IDs. Writers lock; readers do not. */
final class Numbering {
    private static final int DENSE_LIMIT = 1 << 16;

    private final Map<String, Integer> ids = new ConcurrentHashMap<>();
    private final Map<Integer, String> uris = new ConcurrentHashMap<>();

    /** A short cut for small IDs. A reader that sees a stale null falls back on {@link #uris}. */
    private volatile @Nullable String[] dense = new String[256];

    private long next = 1;

    int find(String uri) {
        return ids.getOrDefault(uri, 0);
    }

    int map(String uri, long maxId) {
        int id = find(uri);
        return id != 0 ? id : issue(uri, maxId);
    }

    @Nullable
    String unmap(int id) {
        @Nullable String[] table = dense;
        String uri = id >= 0 && id < table.length ? table[id] : null;
        return uri != null || id == 0 ? uri : uris.get(id);
    }

    synchronized boolean put(int id, String uri) {
        // Interned, so that comparing with a constant is as a rule a comparison of pointers.
        String name = uri.intern();
        String first = uris.computeIfAbsent(id, unused -> name);
        if (id > 0 && id < DENSE_LIMIT) {
            @Nullable String[] table = id < dense.length ? dense : Arrays.copyOf(dense, 2 * id);
            table[id] = first;
            dense = table;
        }
        return ids.computeIfAbsent(name, unused -> id) == id && first.equals(name);
    }

    void putAll(Numbering other) {
        ids.putAll(other.ids);
        other.uris.forEach(this::put);
    }

    SortedMap<Integer, String> entries() {
        SortedMap<Integer, String> entries = new TreeMap<>(Integer::compareUnsigned);
        entries.putAll(uris);
        return entries;
    }

    private synchronized int issue(String uri, long maxId) {
        int id = find(uri);
        if (id != 0) {
            return id;
        }
        while (uris.containsKey((int) next)) {
            next++;
        }
        if (next > maxId) {
            return 0;
        }
        put((int) next, uri);
        return (int) next;
    }
}
