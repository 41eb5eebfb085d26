package org.atomscope.model.diff;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Two atoms side by side, as a tree. A side that lacks a part is null.
 *
 * @param differs whether this part, or any below it, does
 */
public record DiffNode(
        String name, @Nullable String left, @Nullable String right, boolean differs, List<DiffNode> children) {

    /** The innermost parts that differ. */
    public List<Change> changes() {
        List<Change> changes = new ArrayList<>();
        collect(List.of(), changes);
        return changes;
    }

    private void collect(List<String> path, List<Change> changes) {
        int before = changes.size();
        if (differs && left != null && right != null) {
            for (DiffNode child : children) {
                List<String> longer = new ArrayList<>(path);
                longer.add(child.name);
                child.collect(longer, changes);
            }
        }
        if (differs && changes.size() == before) {
            changes.add(new Change(List.copyOf(path), left, right));
        }
    }
}
