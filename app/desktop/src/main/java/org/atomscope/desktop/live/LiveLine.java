package org.atomscope.desktop.live;

import java.util.List;
import java.util.function.Supplier;
import org.atomscope.desktop.widget.Branch;
import org.jspecify.annotations.Nullable;

/**
 * One line of the tree of live objects.
 *
 * @param record the record that last set it, or -1
 * @param fresh whether it changed with the cursor's last move
 */
record LiveLine(
        String key,
        int instance,
        String name,
        String value,
        String origin,
        long record,
        boolean fresh,
        boolean startsOpen,
        @Nullable Supplier<List<LiveLine>> below)
        implements Branch<LiveLine> {
    @Override
    public boolean hasChildren() {
        return below != null;
    }

    @Override
    public List<LiveLine> children() {
        return below == null ? List.of() : below.get();
    }

    /** Who last set it, and where. */
    String setBy() {
        return record < 0 ? "" : origin + " #" + record;
    }
}
