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
    private final SpaceEntry definition;
    private final UriMap uris;
    private final AtomDecoder current;
    private final AtomDecoder draft;
    private final Set<Integer> neverIssued = ConcurrentHashMap.newKeySet();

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
        return uris.unmap(context, id) == null && (definition.has(SpaceEntry.COMPLETE) || neverIssued.contains(id));
    }

    /** Whether an ID of the general context may stand for a URI that the capture lacks. No verdict can rest on it. */
    public boolean isUnresolved(int id) {
        return id != 0 && uri(id) == null && !wasNeverIssued(null, id);
    }

    /** Returns whether the ID was news. */
    boolean define(UriEntry entry) {
        if (entry.source() == UriEntry.Source.NEVER_ISSUED) {
            return neverIssued.add(entry.id());
        }
        boolean known = entry.uri().equals(uris.unmap(entry.contextOrNull(), entry.id()));
        uris.put(entry.contextOrNull(), entry.id(), entry.uri());
        return !known;
    }
}
