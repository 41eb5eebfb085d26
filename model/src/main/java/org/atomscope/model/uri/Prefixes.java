package org.atomscope.model.uri;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The standard prefixes, such as {@code patch:}. */
public final class Prefixes {
    private static final String EXT = "http://lv2plug.in/ns/ext/";
    private static final Map<String, String> NAMESPACES = namespaces();
    private static final Map<String, String> PREFIXES = new HashMap<>();

    static {
        NAMESPACES.forEach((prefix, namespace) -> PREFIXES.put(namespace, prefix));
    }

    private Prefixes() {}

    /** Each prefix, without its colon, and its namespace. */
    public static Map<String, String> all() {
        return NAMESPACES;
    }

    /** A prefixed name where a standard prefix fits, else the whole URI. */
    public static String abbreviate(String uri) {
        int name = uri.indexOf('#') + 1;
        String prefix = PREFIXES.get(uri.substring(0, name));
        return prefix != null && isName(uri, name) ? prefix + ":" + uri.substring(name) : uri;
    }

    /** The inverse of {@link #abbreviate}: text with no standard prefix comes back as it is. */
    public static String expand(String name) {
        int colon = name.indexOf(':');
        String namespace = colon < 0 ? null : NAMESPACES.get(name.substring(0, colon));
        return namespace != null && isName(name, colon + 1) ? namespace + name.substring(colon + 1) : name;
    }

    /** What follows the last {@code #}, {@code /} or {@code :}; the whole URI if nothing does. */
    public static String localName(String uri) {
        int start = Math.max(uri.lastIndexOf('#'), Math.max(uri.lastIndexOf('/'), uri.lastIndexOf(':'))) + 1;
        return start < uri.length() ? uri.substring(start) : uri;
    }

    private static boolean isName(String text, int from) {
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!((c < 128 && Character.isLetterOrDigit(c)) || c == '_' || (c == '-' && i > from))) {
                return false;
            }
        }
        return from < text.length();
    }

    private static Map<String, String> namespaces() {
        Map<String, String> all = new LinkedHashMap<>();
        all.put("atom", Lv2.ATOM);
        all.put("bufsz", EXT + "buf-size#");
        all.put("ev", EXT + "event#");
        all.put("log", Lv2.LOG);
        all.put("lv2", Lv2.CORE);
        all.put("midi", Lv2.MIDI);
        all.put("opts", EXT + "options#");
        all.put("param", EXT + "parameters#");
        all.put("patch", Lv2.PATCH);
        all.put("pset", EXT + "presets#");
        all.put("rdf", Lv2.RDF);
        all.put("rdfs", "http://www.w3.org/2000/01/rdf-schema#");
        all.put("rsz", EXT + "resize-port#");
        all.put("state", Lv2.STATE);
        all.put("time", Lv2.TIME);
        all.put("ui", Lv2.UI);
        all.put("units", Lv2.UNITS);
        all.put("urid", EXT + "urid#");
        all.put("work", EXT + "worker#");
        all.put("xsd", Lv2.XSD);
        return Collections.unmodifiableMap(all);
    }
}
