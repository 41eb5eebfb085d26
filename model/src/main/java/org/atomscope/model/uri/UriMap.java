package org.atomscope.model.uri;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives URIs numbers, as the uri-map and urid features of a host do.
 *
 * <p>Each context has a numbering of its own or shares another's, and may have a limited range. The null context is
 * the general one, and so is any context that was not defined. IDs are unsigned, and 0 always means failure. All
 * methods are safe across threads; look-ups take no lock.
 */
public final class UriMap {
    /** The context of event types, and of the types of draft atoms. */
    public static final String EVENT_CONTEXT = "http://lv2plug.in/ns/ext/event";

    /** What the draft's header names as the context of atom types. */
    public static final String ATOM_CONTEXT = "http://lv2plug.in/ns/ext/atom";

    private static final long MAX_16_BITS = 0xFFFF;

    private record Context(Numbering numbering, long maxId) {}

    private final Context general = new Context(new Numbering(), 0xFFFF_FFFFL);
    private final Map<String, Context> contexts = new ConcurrentHashMap<>();

    private UriMap() {}

    /** A map in which a URI has one number everywhere. The event and atom contexts reach only those of 16 bits. */
    public static UriMap shared() {
        UriMap map = new UriMap();
        map.shareContext(EVENT_CONTEXT, null, MAX_16_BITS);
        map.shareContext(ATOM_CONTEXT, null, MAX_16_BITS);
        return map;
    }

    /** A map in which the event and atom contexts share a 16-bit numbering apart from the general one. */
    public static UriMap distinct() {
        UriMap map = new UriMap();
        map.defineContext(EVENT_CONTEXT, MAX_16_BITS);
        map.shareContext(ATOM_CONTEXT, EVENT_CONTEXT, MAX_16_BITS);
        return map;
    }

    /**
     * Gives a context a numbering of its own, from 1 to {@code maxId}.
     *
     * @throws IllegalStateException if the context is defined already, or has been used to map a URI
     */
    public void defineContext(String context, long maxId) {
        add(context, new Context(new Numbering(), maxId));
    }

    /**
     * Lets a context use the numbers of another, as far as {@code maxId}.
     *
     * @throws IllegalStateException if the context is defined already, or has been used to map a URI
     */
    public void shareContext(String context, @Nullable String other, long maxId) {
        Context shared = claim(other);
        add(context, new Context(shared.numbering(), Math.min(maxId, shared.maxId())));
    }

    /** The ID of a URI in the general context, issued now if it has none. */
    public int map(String uri) {
        return map(null, uri);
    }

    /** The ID of a URI, issued now if it has none; 0 if the URI is empty or the context's range has no room for it. */
    public int map(@Nullable String context, String uri) {
        Context known = claim(context);
        return uri.isEmpty() ? 0 : within(known, known.numbering().map(uri, known.maxId()));
    }

    /** The ID of a URI, or 0 if it has none yet. */
    public int find(@Nullable String context, String uri) {
        Context known = context(context);
        return within(known, known.numbering().find(uri));
    }

    /** The URI of an ID in the general context, or null if it was never issued. */
    public @Nullable String unmap(int id) {
        return general.numbering().unmap(id);
    }

    /** The URI of an ID, or null if it was never issued in that context. */
    public @Nullable String unmap(@Nullable String context, int id) {
        Context known = context(context);
        return known.numbering().unmap(within(known, id));
    }

    /**
     * Notes an ID that someone else issued. What was said first about an ID, or about a URI, stands.
     *
     * @return false if the pair is out of range or contradicts an earlier one
     */
    public boolean put(@Nullable String context, int id, String uri) {
        Context known = claim(context);
        return within(known, id) != 0 && known.numbering().put(id, uri);
    }

    /** A snapshot of a context's IDs and their URIs, in the order of the IDs. */
    public SortedMap<Integer, String> entries(@Nullable String context) {
        Context known = context(context);
        SortedMap<Integer, String> entries = known.numbering().entries();
        entries.keySet().removeIf(id -> within(known, id) == 0);
        return entries;
    }

    /** A map that starts with the same contexts and IDs, and then goes its own way. */
    public UriMap copy() {
        UriMap copy = new UriMap();
        Map<Numbering, Numbering> twins = new HashMap<>();
        twins.put(general.numbering(), copy.general.numbering());
        contexts.forEach((name, context) -> {
            Numbering twin = twins.computeIfAbsent(context.numbering(), unused -> new Numbering());
            copy.contexts.put(name, new Context(twin, context.maxId()));
        });
        twins.forEach((numbering, twin) -> twin.putAll(numbering));
        return copy;
    }

    private void add(String name, Context context) {
        if (contexts.putIfAbsent(name, context) != null) {
            throw new IllegalStateException("the context " + name + " already has a numbering");
        }
    }

    private Context context(@Nullable String name) {
        return name == null ? general : contexts.getOrDefault(name, general);
    }

    /** Once a context has answered, it cannot be given another numbering. */
    private Context claim(@Nullable String name) {
        return name == null ? general : contexts.computeIfAbsent(name, unused -> general);
    }

    private static int within(Context context, int id) {
        return Integer.toUnsignedLong(id) <= context.maxId() ? id : 0;
    }
}
