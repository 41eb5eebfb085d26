package org.atomscope.desktop.rows;

import java.util.HashSet;
import java.util.Set;

/**
 * What the list folds away.
 *
 * @param opened the first records of runs that the user has unfolded
 */
public record Folding(boolean setUp, boolean repeats, Set<Long> opened) {
    public static final Folding ALL = new Folding(true, true, Set.of());

    public Folding withSetUp(boolean folded) {
        return new Folding(folded, repeats, opened);
    }

    public Folding withRepeats(boolean folded) {
        return new Folding(setUp, folded, Set.of());
    }

    /** Opens the run that begins at a record, or closes it again. */
    public Folding toggled(long first) {
        Set<Long> now = new HashSet<>(opened);
        if (!now.remove(first)) {
            now.add(first);
        }
        return new Folding(setUp, repeats, Set.copyOf(now));
    }
}
