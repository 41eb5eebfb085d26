package org.atomscope.capture.live;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder, this user's alone, in which taps and recorders find each other's sockets. See {@code tap/folder.c}. */
final class RuntimeFolder {
    private static final Pattern SOCKET = Pattern.compile("(host|record|attach)-(\\d{1,10})(-\\d+)?\\.sock(\\.idle)?");
    private static final AtomicInteger RECORDINGS = new AtomicInteger();
    private static final int OTHERS_MAY_WRITE = 0b000_010_010;

    private final Path path;

    private RuntimeFolder(Path path) {
        this.path = path;
    }

    /** Makes the folder if need be, and clears it of what killed processes left. */
    static RuntimeFolder open() throws IOException {
        int user = Proc.owner(Proc.self());
        String chosen = System.getenv().getOrDefault("ATOMSCOPE_RUNTIME_DIR", "");
        Path path = Path.of(chosen.isEmpty() ? "/tmp/atomscope-" + Integer.toUnsignedString(user) : chosen);
        try {
            Files.createDirectory(
                    path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } catch (FileAlreadyExistsException e) {
            Map<String, Object> facts =
                    Files.readAttributes(path, "unix:uid,mode,isDirectory", LinkOption.NOFOLLOW_LINKS);
            if (!Objects.equals(facts.get("isDirectory"), true)
                    || !Objects.equals(facts.get("uid"), user)
                    || (facts.get("mode") instanceof Integer mode && (mode & OTHERS_MAY_WRITE) != 0)) {
                throw new IOException(path + " is not a folder of yours alone; name one in ATOMSCOPE_RUNTIME_DIR", e);
            }
        }
        RuntimeFolder folder = new RuntimeFolder(path.toAbsolutePath());
        folder.sweep();
        return folder;
    }

    /** Where the tap of a process listens, once that has made a plugin instance. */
    Path hostSocket(long pid) {
        return path.resolve("host-" + pid + ".sock");
    }

    /** Where the taps of a launched host look for a recorder, as they make their first instance. */
    Path attachSocket(long pid) {
        return path.resolve("attach-" + pid + ".sock");
    }

    Path newRecordSocket() {
        return path.resolve("record-" + Proc.self() + "-" + RECORDINGS.incrementAndGet() + ".sock");
    }

    /** The processes that have a socket here. */
    List<Long> hosts() throws IOException {
        return sockets().stream()
                .filter(name -> "host".equals(name.group(1)))
                .map(name -> Long.valueOf(name.group(2)))
                .toList();
    }

    static ServerSocketChannel listen(Path socket) throws IOException {
        ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            removeIfDead(socket);
            return server.bind(UnixDomainSocketAddress.of(socket));
        } catch (IOException e) {
            server.close();
            throw new IOException("cannot listen at " + socket + ": " + e.getMessage(), e);
        }
    }

    /** Removes a socket at which nothing listens. */
    static void removeIfDead(Path socket) throws IOException {
        try (SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX)) {
            channel.configureBlocking(false);
            channel.connect(UnixDomainSocketAddress.of(socket));
        } catch (java.net.ConnectException refused) {
            Files.deleteIfExists(socket);
        } catch (java.net.SocketException absentOrBusy) {
            // Either way there is nothing to remove.
        }
    }

    private void sweep() throws IOException {
        for (Matcher name : sockets()) {
            if (!Proc.isRunning(Long.parseLong(name.group(2)))) {
                removeIfDead(path.resolve(name.group()));
            }
        }
    }

    private List<Matcher> sockets() throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.map(file -> SOCKET.matcher(String.valueOf(file.getFileName())))
                    .filter(Matcher::matches)
                    .toList();
        }
    }
}
