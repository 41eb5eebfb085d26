package org.atomscope.capture.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.atomscope.capture.file.CaptureWriter;
import org.atomscope.capture.stack.Symbolizer;

/** The fuzz target for what a plugin may scribble into the ring. */
public final class RingFuzz {
    private static final int START = 128;
    private static final int CAPACITY = 1 << 14;

    private RingFuzz() {}

    /** The bytes are the ring. A word that starts with 0x5A is given the mark of an entry, which no fuzzer would guess. */
    public static void ring(byte[] bytes) throws IOException {
        ByteBuffer memory =
                ByteBuffer.allocateDirect(START + CAPACITY + 8).alignedSlice(8).order(ByteOrder.nativeOrder());
        int length = Math.min(bytes.length, CAPACITY);
        memory.put(START, bytes, 0, length);
        for (int at = 0; at < length; at += 8) {
            if (bytes[at] == 0x5A) {
                memory.putLong(START + at, at ^ Ring.STAMP);
            }
        }
        try (CaptureWriter writer = CaptureWriter.growing(Path.of("/dev/null"));
                Symbolizer symbolizer = new Symbolizer()) {
            Journal journal = new Journal(writer, entry -> {});
            Transcriber transcriber = new Transcriber(journal, symbolizer, 1, 0);
            transcriber.admit(1);
            Ring ring = new Ring(memory, 0, START, CAPACITY);
            ring.read(length, transcriber);
            transcriber.flushCycles();

            assertThat(ring.tail()).isEqualTo(length & ~7);
            assertThat(journal.failure()).isNull();
        }
    }
}
