package org.atomscope.desktop.references;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.atomscope.capture.file.CaptureCursor;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/** Gives a ledger that knows the references alive at a record. One thread at a time may ask. */
final class LedgerSource {
    private final Session session;
    private final Consumer<Boolean> onReading;
    private @Nullable Reading again;
    private @Nullable CaptureCursor cursor;

    /** A ledger, and the findings that it reports to. */
    record Reading(Ledger ledger, Findings findings) {}

    /** Calls back, on the thread that asks, when reading again begins and ends. */
    LedgerSource(Session session, Consumer<Boolean> onReading) {
        this.session = session;
        this.onReading = onReading;
    }

    /**
     * In the middle of a very long capture this means reading it again, from where the last such reading got to if it
     * can. Null if that is cancelled.
     */
    @Nullable
    Reading at(long record, BooleanSupplier cancelled) throws IOException {
        // The analysis starts anew when a file grows that seemed to have ended, so its ledger is not kept here.
        Reading whole =
                new Reading(session.analysis().ledger(), session.analysis().findings());
        if (whole.ledger().isWholeAt(record)) {
            return whole;
        }
        if (again == null || cursor == null || !again.ledger().isWholeAt(record)) {
            Findings findings = new Findings();
            again = new Reading(new Ledger(session.capture().catalog(), findings), findings);
            cursor = session.capture().cursor(again.ledger());
        }
        if (cursor.nextRecord() > record) {
            return again;
        }
        onReading.accept(true);
        try {
            while (cursor.nextRecord() <= record && cursor.next()) {
                if (cancelled.getAsBoolean()) {
                    return null;
                }
            }
            return again;
        } finally {
            onReading.accept(false);
        }
    }
}
