package org.atomscope.capture.edit;

import java.util.ArrayDeque;
import java.util.Deque;

/** The edits so far, with the steps that can be undone and redone. Not safe across threads. */
public final class UndoHistory {
    private static final int MAX_STEPS = 500;

    /** The edits before or after a change, and the event that it was about. */
    public record Step(Edits edits, long record, int part) {}

    private final Deque<Step> undoable = new ArrayDeque<>();
    private final Deque<Step> redoable = new ArrayDeque<>();
    private Edits edits = Edits.NONE;

    public Edits edits() {
        return edits;
    }

    public void apply(Edits next, long record, int part) {
        undoable.push(new Step(edits, record, part));
        if (undoable.size() > MAX_STEPS) {
            undoable.removeLast();
        }
        redoable.clear();
        edits = next;
    }

    public boolean canUndo() {
        return !undoable.isEmpty();
    }

    public boolean canRedo() {
        return !redoable.isEmpty();
    }

    public Step undo() {
        return travel(undoable, redoable);
    }

    public Step redo() {
        return travel(redoable, undoable);
    }

    private Step travel(Deque<Step> from, Deque<Step> to) {
        Step step = from.pop();
        to.push(new Step(edits, step.record(), step.part()));
        edits = step.edits();
        return step;
    }
}
