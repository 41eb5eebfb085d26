package org.atomscope.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Prints results as the rows of a Markdown table, each as soon as it is known. */
final class Table {
    private Table() {}

    static void heading() {
        System.out.println("| Work | Atomscope | Peer | Ratio | Target |\n|---|---|---|---|---|");
    }

    static void row(String work, String ours, String peer, double ratio, String target) {
        System.out.println("| " + String.join(" | ", work, ours, peer, figure(ratio, "×"), target) + " |");
    }

    /** Three significant digits and a unit. */
    static String figure(double value, String unit) {
        return BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString() + " " + unit;
    }

    static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
