package org.atomscope.capture.format.forge;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.uri.UriMap;
import org.atomscope.model.uri.UriNames;
import org.jspecify.annotations.Nullable;

/** Gives numbers to the names in a text. A number that is given as such, like {@code #12}, is never issued after. */
public final class Ids {
    /** Hosts count from 1, so an import that starts here keeps clear of the numbers that a text holds without URI. */
    private static final int FIRST_IMPORTED = 2049;

    private static final int MAX_REMEMBERED = 10_000;

    private final UriMap uris;
    private final boolean imported;
    private final Set<Integer> reserved = new HashSet<>();
    private final Map<String, Integer> general = new HashMap<>();
    private final Map<String, Integer> types = new HashMap<>();
    private int next = FIRST_IMPORTED;

    private Ids(UriMap uris, boolean imported) {
        this.uris = uris;
        this.imported = imported;
    }

    /** On a map that issues its own numbers. */
    public static Ids of(UriMap uris) {
        return new Ids(uris, false);
    }

    public static Ids forImport() {
        return new Ids(UriMap.shared(), true);
    }

    public UriMap uris() {
        return uris;
    }

    /** The ID of what {@link UriNames} calls a name. */
    public int named(@Nullable String context, String name) {
        Map<String, Integer> known = context == null ? general : types;
        Integer id = known.get(name);
        if (id == null) {
            id = look(context, name);
            if (known.size() < MAX_REMEMBERED) {
                known.put(name, id);
            }
        }
        return id;
    }

    /** The type that a name stands for in a dialect. */
    public AtomType type(Dialect dialect, String name) {
        return AtomType.of(dialect, uris.unmap(dialect.typeContext(), named(dialect.typeContext(), name)));
    }

    private int look(@Nullable String context, String name) {
        long number = UriNames.number(name);
        if (number < 0) {
            return of(context, UriNames.uri(name));
        }
        if (context != null && number > 0xFFFF) {
            throw new InputException(name + " does not fit the 16 bits of a draft type");
        }
        if (reserved.size() < Catalog.MAX_URIS) {
            reserved.add((int) number);
        }
        return (int) number;
    }

    public int of(@Nullable String context, String uri) {
        if (imported && uris.find(null, uri) == 0) {
            while (reserved.contains(next) || uris.unmap(next) != null) {
                next++;
            }
            if (next - FIRST_IMPORTED >= Catalog.MAX_URIS) {
                throw new InputException("there are more than " + Text.count(Catalog.MAX_URIS, "URI"));
            }
            uris.put(null, next, uri);
        }
        int id = uris.map(context, uri);
        if (id == 0) {
            throw new InputException("no ID is left for " + Text.shorten(uri, 80));
        }
        return id;
    }

    /** Gives a URI the number that it had elsewhere, if both are still free. */
    public int prefer(int id, String uri) {
        if (uris.find(null, uri) == 0 && uris.unmap(id) == null) {
            uris.put(null, id, uri);
        }
        return of(null, uri);
    }
}
