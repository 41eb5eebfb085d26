package org.atomscope.model.record.internal;

import java.util.List;
import org.atomscope.model.internal.FileNames;
import org.atomscope.model.record.StackEntry.Frame;

/** Picks from a stack the frame that a plugin's author would look at, and names it briefly. */
public final class StackSites {
    private static final List<String> RUNTIME_LIBRARIES = List.of(
            "libc.so",
            "libm.so",
            "libstdc++.so",
            "libc++.so",
            "libc++abi.so",
            "libgcc_s.so",
            "ld-linux",
            "libasan.so",
            "libtsan.so",
            "libclang_rt.",
            "libubsan.so");

    /** How the names start in the standard libraries of C++ and Rust, and in LV2's own headers. */
    private static final List<String> RUNTIME_FUNCTIONS = List.of(
            "std::",
            "__gnu_cxx::",
            "operator new",
            "operator delete",
            "core::",
            "alloc::",
            "__rust",
            "__rdl_",
            "lv2_atom_",
            "lv2_log_");

    /** Where the sources lie that are compiled into a plugin but are not its author's. */
    private static final List<String> RUNTIME_FOLDERS =
            List.of("/usr/include/", "/usr/lib/gcc/", "/include/c++/", "/lib/clang/", "/rustc/", "/.cargo/registry/");

    private static final String BUNDLE = ".lv2/";
    private static final String ANONYMOUS = "(anonymous namespace)::";

    private StackSites() {}

    /** The first of {@link #ownFrames}, or else the outermost frame. There must be one. */
    public static Frame site(List<Frame> frames) {
        List<Frame> own = ownFrames(frames);
        return own.isEmpty() ? frames.get(frames.size() - 1) : own.get(0);
    }

    /**
     * The frames in the library that the host called, but for those of standard libraries and headers. A stack from
     * outside the recorded calls goes on into the host, so the outermost library in a bundle counts first.
     */
    public static List<Frame> ownFrames(List<Frame> frames) {
        List<Frame> own = frames.stream().filter(frame -> !isRuntime(frame)).toList();
        String called = "";
        for (Frame frame : own) {
            called = frame.library().contains(BUNDLE) || !called.contains(BUNDLE) ? frame.library() : called;
        }
        String library = called;
        return own.stream().filter(frame -> frame.library().equals(library)).toList();
    }

    /** Whether a sanitizer did this for a report of its own, so that it is not the plugin's doing. */
    public static boolean isSanitizers(List<Frame> frames) {
        // One frame there is just the sanitizer's stand-in for a function that the plugin called.
        long inRuntime = frames.stream()
                .filter(frame -> frame.library().matches(".*/(lib(a|t|ub)san\\.so|libclang_rt\\.)[^/]*"))
                .map(Frame::offset)
                .distinct()
                .count();
        return inRuntime > 1
                || frames.stream().anyMatch(frame -> frame.function().startsWith("__ubsan"));
    }

    /** For instance "Sampler::load (sampler.cpp:120)"; empty for an empty stack. */
    public static String describe(List<Frame> frames) {
        return frames.isEmpty() ? "" : describe(site(frames));
    }

    /** As {@link Frame#describe}, with the function's short name. */
    public static String describe(Frame frame) {
        return new Frame(shortName(frame.function()), frame.file(), frame.line(), frame.library(), frame.offset())
                .describe();
    }

    /** A demangled name without its return type, template arguments and parameters. */
    public static String shortName(String function) {
        String full = withoutTrait(function)
                .replace(ANONYMOUS, "")
                .replace("[abi:cxx11]", "")
                .replace("::<", "<");
        StringBuilder name = new StringBuilder();
        int depth = 0;
        for (int i = 0; i < full.length(); i++) {
            char next = full.charAt(i);
            if (depth == 0 && full.startsWith("operator", i) && (i == 0 || ": ".indexOf(full.charAt(i - 1)) >= 0)) {
                int parameters = full.indexOf('(', i + "operator(".length());
                return name + full.substring(i, parameters < 0 ? full.length() : parameters);
            } else if (next == '<' || next == '(') {
                depth++;
            } else if ((next == '>' && !full.startsWith("->", i - 1)) || next == ')') {
                depth--;
            } else if (depth == 0 && next == ' ') {
                if (full.startsWith(" const::", i)) {
                    i += "const".length(); // a lambda in a const member function
                    continue;
                } else if (full.charAt(Math.max(0, i - 1)) == ')') {
                    break;
                }
                name.setLength(0);
            } else if (depth == 0) {
                name.append(next);
            }
        }
        return name.toString();
    }

    /** Rust names a method {@code <Type as Trait>::method}, or {@code <Type>::method}. */
    private static String withoutTrait(String function) {
        int trait = -1;
        int depth = 0;
        for (int i = 0; function.startsWith("<") && i < function.length(); i++) {
            char next = function.charAt(i);
            trait = trait < 0 && depth == 1 && function.startsWith(" as ", i) ? i : trait;
            depth += next == '<' ? 1 : next == '>' && function.charAt(i - 1) != '-' ? -1 : 0;
            if (depth == 0) {
                return withoutTrait(function.substring(1, trait < 0 ? i : trait)) + function.substring(i + 1);
            }
        }
        return function;
    }

    private static boolean isRuntime(Frame frame) {
        String library = FileNames.of(frame.library());
        return RUNTIME_LIBRARIES.stream().anyMatch(library::startsWith)
                || RUNTIME_FOLDERS.stream().anyMatch(frame.file()::contains)
                || isRuntimeFunction(frame);
    }

    /** A plugin may have a namespace of its own that is called core, so with Rust's names the source decides. */
    private static boolean isRuntimeFunction(Frame frame) {
        String name = shortName(frame.function());
        boolean mayBeOwn = name.startsWith("core::") || name.startsWith("alloc::");
        return !(mayBeOwn && !frame.file().isEmpty() && !frame.file().endsWith(".rs"))
                && RUNTIME_FUNCTIONS.stream().anyMatch(name::startsWith);
    }
}
