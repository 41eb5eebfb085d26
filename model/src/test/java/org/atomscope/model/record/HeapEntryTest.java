package org.atomscope.model.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;

class HeapEntryTest {
    @Property(seed = "33", tries = 200)
    void readsBackWhatItWrote(
            @ForAll HeapEntry.Fact fact,
            @ForAll HeapEntry.Via via,
            @ForAll Call call,
            @ForAll long seed,
            @ForAll byte[] preview) {
        Random random = new Random(seed);
        HeapEntry.Block block = new HeapEntry.Block(
                random.nextInt(),
                random.nextInt(),
                random.nextLong(),
                random.nextLong(),
                call,
                random.nextLong(),
                random.nextInt(),
                random.nextInt(),
                random.nextInt());
        HeapEntry entry = new HeapEntry(
                Stamp.NONE,
                fact,
                random.nextInt(256),
                random.nextInt(),
                via,
                random.nextLong(),
                block,
                random.nextInt(),
                random.nextInt(),
                Bytes.wrap(preview));
        ByteWriter out = new ByteWriter();
        entry.writePayload(out);

        assertThat(out.length()).isEqualTo(72 + preview.length);
        assertThat(Entries.decode(33, Stamp.NONE, out.toBytes())).isEqualTo(entry);
        assertThat(entry.summary(new Catalog())).isNotBlank();
        assertThat(entry.details(new Catalog())).containsEntry("bytes", block.bytes());
    }
}
