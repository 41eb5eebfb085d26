package org.atomscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.file.ClosedPipeException;
import org.atomscope.capture.file.StandardOutput;
import org.atomscope.model.Text;

/** Where a command's results and diagnostics go. */
final class Console {
    /** How a piece of text is set off on a terminal. */
    enum Style {
        BOLD("1"),
        DIM("2"),
        RED("1;31"),
        GREEN("32"),
        YELLOW("33"),
        CYAN("36");

        private final String code;

        Style(String code) {
            this.code = code;
        }
    }

    /** Drops what is written once the reader has gone, so that the command goes on to its true exit status. */
    private final class UntilClosed extends FilterOutputStream {
        private boolean closed;

        UntilClosed(OutputStream target) {
            super(target);
        }

        @Override
        public void write(byte[] data, int offset, int length) throws IOException {
            try {
                if (!closed) {
                    out.write(data, offset, length);
                }
            } catch (ClosedPipeException e) {
                closed = true;
                if (endsWithReader) {
                    throw e;
                }
            }
        }
    }

    private final OutputStream bytes;
    private final Writer out;
    private final PrintWriter err;
    private final boolean colour;
    private boolean endsWithReader;

    Console(OutputStream out, OutputStream err, boolean colour) {
        this.bytes = new BufferedOutputStream(new UntilClosed(out), 1 << 16);
        this.out = new OutputStreamWriter(bytes, UTF_8);
        this.err = new PrintWriter(err, true, UTF_8);
        this.colour = colour;
    }

    static Console standard() {
        boolean wanted =
                System.getenv().getOrDefault("NO_COLOR", "").isEmpty() && !"dumb".equals(System.getenv("TERM"));
        return new Console(new StandardOutput(), new FileOutputStream(FileDescriptor.err), wanted && isTerminal(1));
    }

    /** Whether a file descriptor of this process is a terminal. */
    static boolean isTerminal(int descriptor) {
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException noProc) {
            return false;
        }
    }

    /** For a command that gives no verdict: it ends, with status 0, when its reader has gone. */
    void endWithReader() {
        endsWithReader = true;
    }

    boolean endsWithReader() {
        return endsWithReader;
    }

    /** Standard output as UTF-8 text. It is flushed when the command ends. */
    Writer out() {
        return out;
    }

    /** Standard output as bytes, after any text that was written before. */
    OutputStream bytes() throws IOException {
        out.flush();
        return bytes;
    }

    PrintWriter err() {
        return err;
    }

    /** A line of results. Text from a capture must have been made printable. */
    void println(String line) throws IOException {
        out.write(line);
        out.write('\n');
    }

    /** A line of diagnostics, from any text. */
    void warn(String message) {
        err.println("atomscope: " + Text.printable(message));
    }

    /** Says what was wrong with a capture that has been read. */
    void warnAbout(Capture capture) {
        capture.problems().forEach(problem -> warn(capture.name() + ": " + problem));
        if (!capture.complete()) {
            warn(capture.name() + " was cut short or is still being written; read as far as its last whole chunk");
        }
    }

    /** The text in a style on a terminal, and as it is elsewhere. */
    String paint(Style style, String text) {
        return colour ? "\u001b[" + style.code + "m" + text + "\u001b[0m" : text;
    }
}
