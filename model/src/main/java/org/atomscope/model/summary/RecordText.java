package org.atomscope.model.summary;

import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.Phrases;

/** Says a record in words. */
record RecordText(CaptureRecord record) implements Phrases {
    static String of(CaptureRecord record) {
        RecordText phrases = new RecordText(record);
        return record.event() != null
                ? phrases.payload()
                        + (record.stamp().isOurs() ? " (sent by Atomscope)" : "")
                        + (record.stamp().isEdited() ? " (in an edited buffer)" : "")
                : DescribedEntry.of(record.entry()).summary(record, phrases);
    }

    @Override
    public String payload() {
        Float control = record.controlValue();
        if (control != null) {
            Port port = record.port();
            String name = port == null || port.name().isEmpty()
                    ? record.instance().portName(record.portIndex())
                    : port.name();
            return name + " = "
                    + AtomText.measured(Text.number(control), control, port == null ? ValueRange.NONE : port.range());
        }
        Atom atom = record.atom();
        if (atom != null) {
            return new AtomText(record.instance().description()).message(atom);
        }
        Bytes bytes = record.bytes();
        return Text.count(bytes.length(), "byte") + (bytes.length() == 0 ? "" : ": " + Text.hex(bytes, 16));
    }

    @Override
    public String property(int key) {
        Atom value = record.atom();
        return value == null
                ? record.space().name(key) + ": not there"
                : new AtomText(record.instance().description())
                        .assignment(record.space().uri(key), key, value);
    }
}
