package org.atomscope.model.record;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.uri.Prefixes;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/** One host's numbering of URIs, as far as a capture knows it. Safe across threads. */
public final class UriSpace {
    /** Hosts count their IDs up from 1, so those from here on are far from any that a session has reached. */
    private static final int LARGE = 1 << 16;

    private final SpaceEntry definition;
    private final UriMap uris;
    private final AtomDecoder current;
    private final AtomDecoder draft;
    private final Set<Integer> neverIssued = ConcurrentHashMap.newKeySet();
    private volatile boolean flooded;
    private volatile boolean issuesLargeIds;
    private volatile boolean lacksUris;

    UriSpace(SpaceEntry definition) {
        this.definition = definition;
        this.uris = definition.has(SpaceEntry.DISTINCT_CONTEXTS) ? UriMap.distinct() : UriMap.shared();
        this.current = new AtomDecoder(Dialect.CURRENT, uris);
        this.draft = new AtomDecoder(Dialect.DRAFT, uris);
    }

    public SpaceEntry definition() {
        return definition;
    }

    /** For look-ups. Build atoms on a {@link UriMap#copy()}, or the capture would seem to hold IDs that it lacks. */
    public UriMap uris() {
        return uris;
    }

    /** The URI of an ID in the general context, or null. */
    public @Nullable String uri(int id) {
        return uris.unmap(id);
    }

    /** The prefixed name or URI of an ID in the general context, else "ID" and its number. */
    public String name(int id) {
        String uri = uri(id);
        return uri == null ? "ID " + Integer.toUnsignedString(id) : Prefixes.abbreviate(uri);
    }

    public AtomDecoder decoder(Dialect dialect) {
        return dialect == Dialect.DRAFT ? draft : current;
    }

    /** Whether it is certain that the host never issued an ID. Not knowing its URI is not enough. */
    public boolean wasNeverIssued(@Nullable String context, int id) {
        return uris.unmap(context, id) == null
                && ((definition.has(SpaceEntry.COMPLETE) && !lacksUris)
                        || neverIssued.contains(id)
                        || (flooded && !issuesLargeIds && isLarge(id)));
    }

    /** Whether an ID of the general context may stand for a URI that the capture lacks. No verdict can rest on it. */
    public boolean isUnresolved(int id) {
        return id != 0 && uri(id) == null && !wasNeverIssued(null, id);
    }

    /** Returns whether the pair was news, and was kept. */
    boolean define(UriEntry entry, boolean hasRoom) {
        if (isLarge(entry.id())) {
            issuesLargeIds = true;
        }
        String known = uris.unmap(entry.contextOrNull(), entry.id());
        // Where a host's unmap() contradicts its map(), the latter is what plugins go by.
        if (entry.uri().equals(known) || (known != null && entry.source() == UriEntry.Source.HOST_UNMAP)) {
            return false;
        } else if (hasRoom) {
            uris.put(entry.contextOrNull(), entry.id(), entry.uri());
        } else {
            lacksUris = true;
        }
        return hasRoom;
    }

    /**
     * Returns whether the ID was news, and was kept. A plugin that writes garbage makes millions of these. When the host
     * has denied tens of thousands of large IDs and issued none, that stands for all the rest.
     */
    boolean defineNeverIssued(int id, int room) {
        if (room > (isLarge(id) ? LARGE : 0)) {
            return neverIssued.add(id);
        }
        if (isLarge(id) && neverIssued.size() >= LARGE / 4) {
            flooded = true;
        }
        return false;
    }

    private static boolean isLarge(int id) {
        return Integer.compareUnsigned(id, LARGE) >= 0;
    }
}
