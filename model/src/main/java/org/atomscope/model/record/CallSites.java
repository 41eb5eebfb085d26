package org.atomscope.model.record;

import java.util.List;
import java.util.regex.Pattern;
import org.atomscope.model.record.StackEntry.Frame;

/** Picks from a stack the frame that a plugin's author would look at, and names it briefly. */
public final class CallSites {
    private static final Pattern RUNTIME_LIBRARY = Pattern.compile(
            "(.*/)?(libc|libm|libstdc\\+\\+|libc\\+\\+|libc\\+\\+abi|libgcc_s|ld-linux[^/]*)\\.so[.\\d]*");
    private static final Pattern RUNTIME_FUNCTION =
            Pattern.compile("(std::|__gnu_cxx::|operator new|operator delete).*");
    private static final Pattern RUNTIME_HEADER = Pattern.compile(".*/include/(.*/)?c\\+\\+/.*");
    private static final String ANONYMOUS = "(anonymous namespace)::";

    private CallSites() {}

    /** The first of {@link #ownFrames}, or else the outermost frame. There must be one. */
    public static Frame site(List<Frame> frames) {
        List<Frame> own = ownFrames(frames);
        return own.isEmpty() ? frames.get(frames.size() - 1) : own.get(0);
    }

    /** The frames in the library that the host called, but for the templates of the C++ runtime. */
    public static List<Frame> ownFrames(List<Frame> frames) {
        List<Frame> own = frames.stream().filter(frame -> !isRuntime(frame)).toList();
        return own.stream()
                .filter(frame -> frame.library().equals(own.get(own.size() - 1).library()))
                .toList();
    }

    /** For instance "Sampler::load (sampler.cpp:120)"; empty for an empty stack. */
    public static String describe(List<Frame> frames) {
        if (frames.isEmpty()) {
            return "";
        }
        Frame site = site(frames);
        return new Frame(shortName(site.function()), site.file(), site.line(), site.library(), site.offset())
                .describe();
    }

    /** A demangled name without its return type, template arguments and parameters. */
    public static String shortName(String function) {
        String full = function.replace(ANONYMOUS, "");
        StringBuilder name = new StringBuilder();
        int depth = 0;
        for (int i = 0; i < full.length(); i++) {
            char next = full.charAt(i);
            if (depth == 0 && full.startsWith("operator", i) && (i == 0 || ": ".indexOf(full.charAt(i - 1)) >= 0)) {
                int parameters = full.indexOf('(', i + "operator(".length());
                return name + full.substring(i, parameters < 0 ? full.length() : parameters);
            } else if (next == '<' || next == '(') {
                depth++;
            } else if (next == '>' || next == ')') {
                depth--;
            } else if (depth == 0 && next == ' ') {
                if (full.charAt(Math.max(0, i - 1)) == ')') {
                    break;
                }
                name.setLength(0);
            } else if (depth == 0) {
                name.append(next);
            }
        }
        return name.toString();
    }

    private static boolean isRuntime(Frame frame) {
        return RUNTIME_LIBRARY.matcher(frame.library()).matches()
                || RUNTIME_HEADER.matcher(frame.file()).matches()
                || RUNTIME_FUNCTION.matcher(shortName(frame.function())).matches();
    }
}
