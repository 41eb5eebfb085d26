package org.atomscope.desktop.references;

import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.ReferenceAtom;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/** The blobs behind the references that a message carries. */
public final class Carried {
    private Carried() {}

    /** The reference that an event is, with its whole history; null if it is none, or the ledger does not have it. */
    public static @Nullable Reference by(long record, @Nullable Atom atom, Ledger ledger) {
        return atom instanceof ReferenceAtom
                ? ledger.idsAt(record).stream()
                        .findFirst()
                        .map(ledger::reference)
                        .orElse(null)
                : null;
    }

    /** A record's summary, which for a Reference names its blob. */
    public static String summary(CaptureRecord record, Ledger ledger) {
        Reference reference = by(record.number(), record.atom(), ledger);
        return reference == null
                ? Summaries.of(record)
                : "Reference to " + Text.printable(reference.referent().describe());
    }
}
