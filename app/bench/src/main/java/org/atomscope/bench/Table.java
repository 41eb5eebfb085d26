package org.atomscope.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Prints results as the rows of a Markdown table, each as soon as it is known. */
public final class Table {
    private Table() {}

    static void heading() {
        System.out.println("| Work | Atomscope | Peer | Ratio | Target |\n|---|---|---|---|---|");
    }

    public static void row(String work, String ours, String peer, double ratio, String target) {
        System.out.println("| " + String.join(" | ", work, ours, peer, figure(ratio, "×"), target) + " |");
    }

    /** A row of two medians in one unit. */
    public static void row(
            String work, List<Double> ours, String peer, List<Double> theirs, String unit, String target) {
        row(
                work,
                figure(median(ours), unit),
                peer + ": " + figure(median(theirs), unit),
                median(ours) / median(theirs),
                target);
    }

    /** Three significant digits and a unit. */
    public static String figure(double value, String unit) {
        return BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString() + " " + unit;
    }

    public static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
