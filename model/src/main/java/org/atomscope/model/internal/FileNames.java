package org.atomscope.model.internal;

/** Paths from a capture, which need not be valid on this system. */
public final class FileNames {
    private FileNames() {}

    /** What follows the last slash. */
    public static String of(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
