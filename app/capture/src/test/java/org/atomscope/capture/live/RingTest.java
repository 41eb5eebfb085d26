package org.atomscope.capture.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.junit.jupiter.api.Test;

class RingTest implements Ring.Reader {
    private static final int START = 128;
    private static final int CAPACITY = 256;

    private final ByteBuffer memory =
            ByteBuffer.allocateDirect(START + CAPACITY).order(ByteOrder.nativeOrder());
    private final Ring ring = new Ring(memory, 0, START, CAPACITY);
    private final List<String> seen = new ArrayList<>();

    @Override
    public void entry(Bytes bytes) {
        seen.add(bytes.slice(Ring.ENTRY_HEADER, bytes.length()).utf8());
    }

    @Override
    public void damage() {
        seen.add("damage");
    }

    @Test
    void anEntryMayWrapAndOldOnesAreNotReadAgain() {
        long end = 0;
        for (int i = 0; i < 9; i++) {
            end = put(end, "payload " + i, true);
            ring.read(end, this);
        }
        assertThat(seen)
                .isEqualTo(IntStream.range(0, 9).mapToObj(i -> "payload " + i).toList());
        assertThat(memory.getLong(64)).isEqualTo(end);
    }

    @Test
    void entriesBehindAnUnfinishedOneAreFound() {
        ring.read(put(put(put(0, "first", true), "killed", false), "third", true), this);
        assertThat(seen).containsExactly("first", "damage", "third");
    }

    @Test
    void neitherASizeNorACursorIsBelieved() {
        put(0, "first", true);
        memory.putInt(START + 8, -1);
        ring.read(Long.MAX_VALUE, this);
        ring.read(-5, this);
        assertThat(seen).containsExactly("damage");
        assertThat(ring.tail()).isEqualTo(CAPACITY);
    }

    private long put(long position, String payload, boolean finished) {
        ByteWriter entry = new ByteWriter()
                .i64(finished ? position ^ Ring.STAMP : 0)
                .i32(payload.length())
                .pad(Ring.ENTRY_HEADER);
        byte[] bytes = entry.raw(Bytes.wrap(payload.getBytes(StandardCharsets.UTF_8)))
                .pad(8)
                .toArray();
        for (int i = 0; i < bytes.length; i++) {
            memory.put(START + (int) ((position + i) % CAPACITY), bytes[i]);
        }
        return position + bytes.length;
    }
}
