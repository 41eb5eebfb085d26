package org.atomscope.model.record;

import java.util.List;
import org.atomscope.model.record.StackEntry.Frame;
import org.atomscope.model.record.internal.StackSites;

/**
 * Picks a plugin's own frame from a stack.
 *
 * @deprecated Public by accident. A finding has its own file and line.
 */
@Deprecated
@SuppressWarnings("InlineMeSuggester")
public final class CallSites {
    private CallSites() {}

    public static Frame site(List<Frame> frames) {
        return StackSites.site(frames);
    }

    public static List<Frame> ownFrames(List<Frame> frames) {
        return StackSites.ownFrames(frames);
    }

    public static String describe(List<Frame> frames) {
        return StackSites.describe(frames);
    }

    public static String shortName(String function) {
        return StackSites.shortName(function);
    }
}
