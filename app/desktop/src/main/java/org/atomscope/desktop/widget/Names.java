package org.atomscope.desktop.widget;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.model.Text;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Instance;

/** What things are called, in every pane alike. */
public final class Names {
    private Names() {}

    /**
     * The plugin's name, less the first word if all plugins here share it, and with the instance's number if another
     * has the same name. Empty for no instance.
     */
    public static String of(Instance instance, Catalog catalog) {
        if (instance.number() == 0) {
            return "";
        }
        String name = instance.name();
        List<String> all = catalog.instances().stream().map(Instance::name).toList();
        int same = Collections.frequency(all, name);
        String brand = name.substring(0, name.indexOf(' ') + 1);
        boolean branded =
                same < all.size() && name.length() > 12 && all.stream().allMatch(each -> each.startsWith(brand));
        return (name.isEmpty() ? "Any plugin" : Text.printable(branded ? name.substring(brand.length()) : name))
                + (same > 1 ? " #" + instance.number() : "");
    }

    /** The prefixed name of a URI, or else its end. A name that is prefixed already stays so. */
    public static String of(String uri) {
        return AtomNode.keyName(uri);
    }

    /** Cuts a name in its middle, since its end often tells it from others. */
    public static String shorten(String name, int limit) {
        return name.length() <= limit ? name : Text.shorten(name, limit - 3) + name.substring(name.length() - 3);
    }

    /** A length of time in nanoseconds, to three digits: "5.33 ms", "1.2 s", "2:05:00". */
    public static String duration(double nanos) {
        if (nanos >= 60e9) {
            long seconds = Math.round(nanos / 1e9);
            return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        return nanos >= 1e9
                ? rounded(nanos / 1e9, 3) + " s"
                : nanos >= 1e6 ? rounded(nanos / 1e6, 3) + " ms" : rounded(nanos / 1e3, 3) + " µs";
    }

    /** For instance "640 B" or "1.2 MB". */
    public static String size(long bytes) {
        if (bytes < 10_000) {
            return bytes + " B";
        }
        return bytes < 1_000_000 ? bytes / 1000 + " kB" : String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
    }

    /** A finite number to so many significant digits. */
    public static String rounded(double value, int digits) {
        BigDecimal number =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(number.scale()) > 9 ? number.toString() : number.toPlainString();
    }
}
