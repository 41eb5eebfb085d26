package org.atomscope.model.uri;

import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;

/**
 * Names for IDs that can always be read back: a prefixed name, a whole URI, {@code #12} for an ID with no URI, and angle
 * brackets round a URI that would be mistaken for one of the others.
 */
public final class UriNames {
    private UriNames() {}

    public static String of(String uri) {
        boolean plain = uri.indexOf(':') > 0
                && !uri.startsWith("<")
                && !uri.startsWith("#")
                && Prefixes.expand(uri).equals(uri);
        return plain ? Prefixes.abbreviate(uri) : "<" + uri + ">";
    }

    public static String of(UriMap uris, @Nullable String context, int id) {
        String uri = uris.unmap(context, id);
        return uri == null || uri.isEmpty() ? "#" + Integer.toUnsignedString(id) : of(uri);
    }

    /** The ID that a name such as {@code #12} gives, or -1 for any other name. */
    public static long number(String name) {
        if (!name.startsWith("#") || !name.matches("#[0-9]{1,10}")) {
            return -1;
        }
        long number = Long.parseLong(name.substring(1));
        return number <= 0xFFFF_FFFFL ? number : -1;
    }

    /**
     * The URI that a name stands for.
     *
     * @throws InputException if it is neither a URI nor a prefixed name
     */
    public static String uri(String name) {
        if (name.length() > 2 && name.startsWith("<") && name.endsWith(">")) {
            return name.substring(1, name.length() - 1);
        }
        if (name.indexOf(':') <= 0) {
            throw new InputException(
                    "\"" + Text.shorten(name, 60) + "\" is neither a URI nor a prefixed name such as atom:Int");
        }
        return Prefixes.expand(name);
    }
}
