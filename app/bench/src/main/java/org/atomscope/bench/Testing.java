package org.atomscope.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.plugin.Plugins;

/** What all the scenarios of {@code test} cost, beside {@code basic} alone. */
final class Testing {
    /** Every so many of the installed plugins is timed. */
    private static final int STRIDE = 10;

    private Testing() {}

    static void run(Path root) throws IOException, InterruptedException {
        List<Plugins.Listing> installed = Plugins.installed().list();
        List<Double> all = new ArrayList<>();
        List<Double> basic = new ArrayList<>();
        List<Double> ratios = new ArrayList<>();
        for (int i = 0; i < installed.size(); i += STRIDE) {
            String uri = installed.get(i).uri();
            double whole = TimedRun.timed(TimedRun.atomscope(root, "test", uri)).seconds();
            double alone = TimedRun.timed(TimedRun.atomscope(root, "test", uri, "--scenario", "basic"))
                    .seconds();
            all.add(whole);
            basic.add(alone);
            ratios.add(whole / alone);
        }
        Table.row(
                "`test`, the median of " + all.size() + " plugins",
                Table.figure(Table.median(all), "s"),
                "`--scenario basic`: " + Table.figure(Table.median(basic), "s"),
                Table.median(ratios),
                "10 × or less");
    }
}
