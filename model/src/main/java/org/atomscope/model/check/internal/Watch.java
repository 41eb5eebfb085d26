package org.atomscope.model.check.internal;

import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.UiEntry;

/**
 * The parts of a capture to which a check can subscribe. Subscribers are called in the order of the list of checks.
 * What the fast path skips reaches only {@link #entries}, {@link #topics} and the two for what is skipped: see {@link Check#ignored}.
 */
public interface Watch {
    /**
     * Each entry of a class, quiet ones too, before its messages are checked. The number is that of its first record,
     * or of the last one before it if it has none.
     */
    <E extends Entry> void entries(Class<E> type, ObjLongConsumer<? super E> action);

    /** Each record of a port's buffer or of a UI's transfer. A gate that returns false hides it from all below. */
    void gateRecords(Predicate<CaptureRecord> gate);

    /** Each event of a readable buffer, and each atom that a UI sent or was told. The atom may be damaged. */
    void traffic(BiConsumer<CaptureRecord, Atom> action);

    /** Each message: those of the traffic, state values and options. A gate that returns false hides it from all below. */
    void gateMessages(BiPredicate<CaptureRecord, Atom> gate);

    /** Each message that is well formed, and whose IDs stand for URIs. */
    void messages(BiConsumer<CaptureRecord, Atom> action);

    /** Each atom of a class in such a message, the message itself included. */
    <A extends Atom> void atoms(Class<A> type, BiConsumer<CaptureRecord, ? super A> action);

    /** Each buffer that the fast path skips, for a check that keeps track of traffic and can do so from its bytes. */
    void skipped(Consumer<Skipped> action);

    /** Each atom between a plugin and its UI that the fast path skips, with the number of its record. */
    void skippedTransfers(ObjLongConsumer<UiEntry> action);

    /** What each event of a readable buffer is about, whether or not it is skipped. This leaves the fast path on. */
    void topics(Consumer<Topics> action);

    /** The end of the capture. The argument is false if it was cut short. */
    void end(Consumer<Boolean> action);

    /** Another check of the list. */
    <C extends Check> C check(Class<C> type);
}
