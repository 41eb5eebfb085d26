package org.atomscope.model.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds the names that a mistyped one may stand for. */
public final class Spelling {
    private static final int MAX_SUGGESTIONS = 3;
    private static final int MAX_LENGTH = 300;

    private Spelling() {}

    /** For instance "; did you mean a or b?", to end a message. Empty if no name is near. */
    public static String suggestion(String typed, Collection<String> names) {
        List<String> near = nearest(typed, names);
        return near.isEmpty() ? "" : "; did you mean " + String.join(" or ", near) + "?";
    }

    /** The few best of those that are a slip or two away, or that hold the text. */
    public static List<String> nearest(String typed, Collection<String> names) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        if (wanted.length() < 3 || wanted.length() > MAX_LENGTH) {
            return List.of();
        }
        int allowed = Math.min(4, wanted.length() / 4);
        Map<String, Integer> slips = new HashMap<>();
        for (String name : names) {
            slips.put(name, slipsToPartOf(wanted, name.toLowerCase(Locale.ROOT)));
        }
        int fewest = slips.values().stream().min(Comparator.naturalOrder()).orElse(Integer.MAX_VALUE);
        return slips.entrySet().stream()
                .filter(each -> each.getValue() == fewest && fewest <= allowed)
                .map(Map.Entry::getKey)
                .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .limit(MAX_SUGGESTIONS)
                .toList();
    }

    /** The edit distance from a text to the part of a name that is most like it. */
    private static int slipsToPartOf(String text, String name) {
        int[] row = new int[name.length() + 1];
        for (int i = 0; i < text.length(); i++) {
            int diagonal = row[0];
            row[0] = i + 1;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (text.charAt(i) == name.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return Arrays.stream(row).min().orElseThrow();
    }
}
