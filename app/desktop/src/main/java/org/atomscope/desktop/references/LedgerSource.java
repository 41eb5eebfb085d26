package org.atomscope.desktop.references;

import java.io.IOException;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/** Gives a ledger that knows the references alive at a record. One thread at a time may ask. */
final class LedgerSource {
    private final Session session;
    private @Nullable Ledger again;
    private @Nullable CaptureCursor cursor;

    LedgerSource(Session session) {
        this.session = session;
    }

    /** In the middle of a very long capture that means reading it again, which goes on from where it got to. */
    Ledger at(long record, BooleanSupplier cancelled) throws IOException {
        Ledger whole = session.analysis().read(results -> results.checker().ledger());
        if (whole.isWholeAt(record)) {
            return whole;
        }
        Ledger partial = again;
        CaptureCursor reading = cursor;
        if (partial == null || reading == null || !partial.isWholeAt(record)) {
            partial = new Ledger(session.capture().catalog(), new Findings());
            reading = session.capture().cursor(partial);
            again = partial;
            cursor = reading;
        }
        boolean more = true;
        while (more && reading.nextRecord() <= record && !cancelled.getAsBoolean()) {
            more = reading.next();
        }
        return partial;
    }
}
