package org.atomscope.capture.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.lang.ProcessBuilder.Redirect;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.capture.NativeFiles;
import org.atomscope.capture.ScratchFolder;
import org.atomscope.capture.live.Recorder;
import org.atomscope.capture.live.Recording;
import org.atomscope.capture.plugin.Sanitizer;
import org.atomscope.capture.runner.RunnerLink.Command;
import org.atomscope.model.Text;
import org.jspecify.annotations.Nullable;

/** A runner that is being recorded, and the socket to it. */
final class RunnerProcess implements Closeable {
    private static final long ACCEPT_MILLIS = 50;
    private static final long RELAY_MILLIS = 2000;
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

    private final ScratchFolder folder;
    private final Recording recording;
    private final SocketChannel channel;
    private final Watchdog watchdog;
    private final RunnerLink link;
    private final Hosting hosting;
    private final Thread relay = new Thread(this::relayOutput, "runner output");

    private RunnerProcess(Hosting hosting, ScratchFolder folder, Recording recording, SocketChannel channel) {
        this.hosting = hosting;
        this.folder = folder;
        this.recording = recording;
        this.channel = channel;
        this.watchdog = new Watchdog(hosting.timeout(), this::endHung);
        this.link = new RunnerLink(channel, watchdog);
        relay.setDaemon(true);
        relay.start();
    }

    static RunnerProcess start(Hosting hosting, Path capture, boolean audio, @Nullable Sanitizer sanitizer)
            throws IOException {
        boolean heap = hosting.heap() && (sanitizer == null || !sanitizer.ownsHeap());
        Path runner = NativeFiles.find().runner();
        ScratchFolder folder = ScratchFolder.create();
        Recording recording = null;
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(folder.resolve("link")));
            recording = new Recorder(capture)
                    .heap(heap)
                    .guard(heap && hosting.guard())
                    .audio(audio)
                    .neverDrop(true)
                    .audioTime(true)
                    .hangAfter(Duration.ZERO)
                    .start(command(hosting, runner, folder, sanitizer));
            return new RunnerProcess(hosting, folder, recording, accept(server, recording.process(), hosting));
        } catch (IOException | RuntimeException e) {
            try (folder) {
                if (recording != null) {
                    recording.close();
                }
            }
            throw e;
        }
    }

    private static ProcessBuilder command(
            Hosting hosting, Path runner, ScratchFolder folder, @Nullable Sanitizer sanitizer) throws IOException {
        List<String> words = new ArrayList<>(hosting.wrapper());
        words.addAll(List.of(
                runner.toString(),
                "host",
                folder.resolve("link").toString(),
                folder.resolve("state").toString()));
        ProcessBuilder process = hosting.plugins().searching(new ProcessBuilder(words));
        if (sanitizer != null) {
            process.environment().put("ATOMSCOPE_SANITIZER", sanitizer.runtime());
        }
        if (!hosting.wrapper().isEmpty()) {
            return process.inheritIO();
        }
        Path log = hosting.output();
        return process.redirectInput(new File("/dev/null"))
                .redirectOutput(Redirect.DISCARD)
                .redirectError(
                        log != null
                                ? Redirect.appendTo(log.toFile())
                                : hosting.quiet() ? Redirect.DISCARD : Redirect.PIPE);
    }

    /** Passes on what plugins print, but no terminal escapes, which a capture could have put there. */
    private void relayOutput() {
        char[] text = new char[4096];
        try (Reader printed = recording.process().errorReader(UTF_8)) {
            for (int count = printed.read(text); count >= 0; count = printed.read(text)) {
                System.err.print(CONTROL.matcher(new String(text, 0, count))
                        .replaceAll(found -> Matcher.quoteReplacement(Text.printable(found.group()))));
            }
        } catch (IOException e) {
            // The runner has ended.
        }
    }

    /** Waits for as long as the process lives, since under a debugger the user says when the runner starts. */
    private static SocketChannel accept(ServerSocketChannel server, Process process, Hosting hosting)
            throws IOException {
        try (Selector selector = Selector.open()) {
            server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
            while (process.isAlive()) {
                selector.select(ACCEPT_MILLIS);
                SocketChannel channel = server.accept();
                if (channel != null) {
                    return channel;
                }
            }
        }
        String name =
                hosting.wrapper().isEmpty() ? "the runner" : hosting.wrapper().get(0);
        throw new IOException(name + " ended with status " + process.exitValue() + " before any plugin was loaded");
    }

    RunnerLink link() {
        return link;
    }

    ScriptFiles newFiles() {
        return new ScriptFiles(folder.resolve("files"), recording::write);
    }

    /** Returns when all that the runner has done is in the capture. */
    void sync() throws IOException {
        recording.sync();
    }

    /** Has the plugins cleaned up if the runner still lives, and completes the capture. */
    RunResult finish(List<String> notes, RunResult.UsedFiles files) throws IOException {
        boolean answered = quit();
        Recording.Result result = recording.await();
        try {
            relay.join(RELAY_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (result.failure() != null) {
            throw new IOException(result.failure());
        }
        List<String> lines = new ArrayList<>(notes);
        files.missing()
                .forEach(
                        path -> lines.add(Text.printable("the capture needs the file " + path + ", which is missing")));
        // A child that a plugin forked keeps the socket open after a crash.
        boolean hung = watchdog.fired() && !result.crashed();
        boolean endedWell =
                answered && (result.exitStatus() == 0 || !hosting.wrapper().isEmpty());
        boolean crashed = !hung && (result.crashed() || !endedWell);
        if (hung) {
            lines.add("a plugin did not answer for "
                    + Text.number(hosting.timeout().toMillis() / 1000.0) + " s, and was stopped");
        } else if (result.crashed()) {
            lines.add("a plugin crashed; the capture holds the input that led to it");
        } else if (crashed) {
            lines.add("the runner ended before its time, with status " + result.exitStatus());
        }
        return new RunResult(crashed, hung, result.exitStatus(), List.copyOf(lines), files);
    }

    private boolean quit() {
        boolean answered = false;
        try {
            link.send(Command.QUIT);
            link.readInt();
            answered = true;
            // Nothing more comes. This waits, under the watchdog, for the libraries' exit handlers.
            link.readInt();
            return false;
        } catch (RunnerLink.Closed ended) {
            return answered;
        }
    }

    private void endHung() {
        try {
            recording.markHung();
        } finally {
            recording.process().toHandle().destroyForcibly();
        }
    }

    @Override
    public void close() throws IOException {
        // In the reverse order: a runner that still lives ends when its socket is closed.
        try (folder;
                recording;
                channel) {
            watchdog.close();
        }
    }
}
