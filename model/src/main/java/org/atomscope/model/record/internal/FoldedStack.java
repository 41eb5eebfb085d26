package org.atomscope.model.record.internal;

import java.util.ArrayList;
import java.util.List;
import org.atomscope.model.Text;
import org.atomscope.model.internal.FileNames;
import org.atomscope.model.record.StackEntry.Frame;
import org.jspecify.annotations.Nullable;

/** A stack as a plugin's author wants to read it: their own frames first, and those of libraries folded. */
public final class FoldedStack {
    /**
     * One line of a stack.
     *
     * @param text from the capture as it is: escape it for where it goes
     * @param frame the frame that it stands for, or null if it stands for several that are folded
     */
    public record Line(String text, @Nullable Frame frame) {}

    private FoldedStack() {}

    /** Innermost first. The first line is the call site; it names the library function that was called there. */
    public static List<Line> of(List<Frame> frames) {
        List<Frame> own = StackSites.ownFrames(frames);
        if (own.isEmpty()) {
            return frames.stream().map(frame -> line(frame, "")).toList();
        }
        List<Line> lines = new ArrayList<>();
        List<Frame> folded = new ArrayList<>();
        for (Frame frame : frames) {
            if (!own.contains(frame)) {
                folded.add(frame);
                continue;
            }
            boolean isSite = lines.isEmpty();
            if (!isSite && !folded.isEmpty()) {
                lines.add(new Line("(" + Text.count(folded.size(), "frame") + " in " + callee(folded) + ")", null));
            }
            lines.add(line(frame, isSite && !folded.isEmpty() ? ", inside " + callee(folded) : ""));
            folded.clear();
        }
        return lines;
    }

    /** The lines for a report: indented, and no more than {@code limit} with one for the rest. */
    public static List<String> text(List<Frame> frames, int limit) {
        List<Line> lines = of(frames);
        List<String> text = new ArrayList<>();
        for (Line line : lines.subList(0, Math.min(limit, lines.size()))) {
            text.add((line.frame == null ? "     " : "  at ") + line.text);
        }
        if (lines.size() > limit) {
            text.add("     (" + Text.grouped(lines.size() - limit) + " more)");
        }
        return text;
    }

    private static Line line(Frame frame, String suffix) {
        return new Line(StackSites.describe(frame) + suffix, frame);
    }

    /** The outermost of some frames is the one that the plugin called. */
    private static String callee(List<Frame> frames) {
        Frame called = frames.get(frames.size() - 1);
        String name = StackSites.shortName(called.function());
        return name.isEmpty() ? FileNames.of(called.library()) : name;
    }
}
