package org.atomscope.capture.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file read at any offset by any thread. Unlike a channel, it stays open when one of them is interrupted. */
final class InputFile implements Closeable {
    private final RandomAccessFile file;

    InputFile(Path path) throws IOException {
        // For the exception that says why a file cannot be opened.
        Files.newInputStream(path).close();
        this.file = new RandomAccessFile(path.toFile(), "r");
    }

    synchronized long size() throws IOException {
        return file.length();
    }

    /** Fewer bytes than asked for at the end of the file. */
    synchronized byte[] read(long offset, int length) throws IOException {
        byte[] bytes = new byte[(int) Math.max(0, Math.min(length, file.length() - offset))];
        file.seek(offset);
        file.readFully(bytes);
        return bytes;
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }
}
