package org.atomscope.model.record;

import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.EntryKind;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;

/** The call that the stamp names begins or returns. */
public record CallEntry(Stamp stamp, boolean returned, int status, String detail) implements DescribedEntry {
    static final EntryKind KIND = new EntryKind(6, CallEntry::read, "phase", "status", "detail");

    private static CallEntry read(Stamp stamp, ByteReader in) {
        return new CallEntry(stamp, in.u8() != 0, in.i32(), in.string());
    }

    @Override
    public int kind() {
        return KIND.number();
    }

    @Override
    public void writePayload(ByteWriter out) {
        out.u8(returned ? 1 : 0).i32(status).string(detail);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.CALL;
    }

    @Override
    public String summary(CaptureRecord record, Phrases phrases) {
        String outcome = status == 0 ? " returned" : " failed with status " + status;
        // For these two the detail lists the features that were passed.
        boolean features = stamp.call() == Call.SAVE || stamp.call() == Call.RESTORE;
        return stamp.call().words() + (returned ? outcome : "") + (detail.isEmpty() || features ? "" : ": " + detail);
    }

    @Override
    public void fields(CaptureRecord record, FieldWriter out) {
        out.put("phase", returned ? "returns" : "begins")
                .put("status", returned ? status : null)
                .text("detail", detail);
    }
}
