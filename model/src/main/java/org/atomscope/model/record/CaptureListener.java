package org.atomscope.model.record;

/** Is told a capture in order. The catalog already holds what each entry needs. */
public interface CaptureListener {
    /**
     * Called for every entry, quiet ones too, before its records.
     *
     * @param record the number of its first record; if it gives none, of the last one before it (0 at the start)
     */
    default void entry(Entry entry, long record) {}

    default void record(CaptureRecord record) {}

    /** Called once when no more will come; {@code complete} is false for a capture that was cut short. */
    default void end(boolean complete) {}

    /** Asked after each entry. False spares the work of decoding its records, though they may still be told. */
    default boolean wantsRecords() {
        return true;
    }
}
