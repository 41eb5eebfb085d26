package org.atomscope.capture.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Marks a file as being written, so that no other Atomscope replaces it. The system frees the mark when the process
 * ends. Where a file cannot be locked, it is written without.
 */
final class WriteLock implements Closeable {
    /** Far behind the data, since on Windows a lock keeps readers out. */
    private static final long POSITION = Long.MAX_VALUE - 1;
    /** Asked first, since closing any channel to a file frees the locks that its process has on it. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path target;
    private final List<FileChannel> channels = new ArrayList<>();
    private boolean found;

    private WriteLock(Path target) {
        this.target = target;
        this.found = Files.exists(target);
    }

    /** Locks the file that stands at a real path, if one does. Fails if it is being written. */
    static WriteLock take(Path target) throws IOException {
        if (!HELD.add(target)) {
            throw busy();
        }
        WriteLock lock = new WriteLock(target);
        if (lock.found && !lock.extendTo(target)) {
            lock.close();
            throw busy();
        }
        return lock;
    }

    /** Also locks a file that is to take the first one's place. False if another process has it. */
    boolean extendTo(Path file) {
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
            channels.add(channel);
            return channel.tryLock(POSITION, 1, false) != null;
        } catch (OverlappingFileLockException heldUnderAnotherName) {
            return false;
        } catch (IOException cannotBeLocked) {
            return true;
        }
    }

    /** Puts the file that was locked last at the path, unless another process has locked one there meanwhile. */
    void moveIntoPlace(Path file) throws IOException {
        FileChannel own = channels.isEmpty() ? null : channels.get(channels.size() - 1);
        if (found || !link(file)) {
            if (!found && !extendTo(target)) {
                throw busy();
            }
            Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
        }
        found = true;
        // The space of a file that was replaced is free only once it is closed.
        for (FileChannel channel : channels) {
            if (!channel.equals(own)) {
                channel.close();
            }
        }
        channels.removeIf(channel -> !channel.isOpen());
    }

    /** Unlike a move, a link fails if the name has been taken. */
    private boolean link(Path file) throws IOException {
        try {
            Files.createLink(target, file);
        } catch (IOException | UnsupportedOperationException takenOrNoLinks) {
            return false;
        }
        Files.delete(file);
        return true;
    }

    @Override
    public void close() throws IOException {
        HELD.remove(target);
        for (FileChannel channel : channels) {
            channel.close();
        }
    }

    private static IOException busy() {
        return new IOException("another Atomscope is writing to it");
    }
}
