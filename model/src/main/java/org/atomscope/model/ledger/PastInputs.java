package org.atomscope.model.ledger;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.summary.Summaries;

/** Copies of the latest inputs, to name the message for which a block was freed long before it was touched. */
final class PastInputs {
    private static final int MAX_BYTES = 2 << 20;

    private record Input(Stamp stamp, long firstRecord, Bytes entry) {}

    private final Catalog catalog;
    private final Deque<Input> inputs = new ArrayDeque<>();
    private long bytes;

    PastInputs(Catalog catalog) {
        this.catalog = catalog;
    }

    void add(BufferEntry buffer, long firstRecord) {
        ByteWriter copy = new ByteWriter();
        Entries.write(buffer, copy);
        inputs.addLast(new Input(buffer.stamp(), firstRecord, copy.toBytes()));
        bytes += inputs.getLast().entry.length();
        while (bytes > MAX_BYTES) {
            bytes -= inputs.removeFirst().entry.length();
        }
    }

    /** Of a cycle's inputs: the last that is not MIDI, else the last; or -1. */
    long causeIn(int instance, long cycle) {
        long cause = -1;
        boolean isMidi = true;
        for (Input input : inputs) {
            if (input.stamp.instance() == instance && input.stamp.cycle() == cycle) {
                for (CaptureRecord record : records(input)) {
                    if (isMidi || !(record.atom() instanceof MidiAtom)) {
                        cause = record.number();
                        isMidi = record.atom() instanceof MidiAtom;
                    }
                }
            }
        }
        return cause;
    }

    /** A record's summary and number, or its number alone if it is no input that is still here. */
    String name(long record) {
        return inputs.stream().filter(input -> input.firstRecord <= record).reduce((earlier, later) -> later).stream()
                .flatMap(input -> records(input).stream())
                .filter(each -> each.number() == record)
                .map(PastInputs::name)
                .findFirst()
                .orElse("record " + record);
    }

    static String name(CaptureRecord record) {
        return Text.shorten(Summaries.of(record), 80) + " (record " + record.number() + ")";
    }

    private List<CaptureRecord> records(Input input) {
        List<CaptureRecord> records = new ArrayList<>();
        Entries.expand(Entries.read(new ByteReader(input.entry)), input.firstRecord, catalog, records::add);
        return records;
    }
}
