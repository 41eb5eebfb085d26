package org.atomscope.model.ledger;

import org.atomscope.model.Bytes;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened to a reference.
 *
 * @param text a short phrase, such as "made by blob_new"; it may hold text from the capture
 * @param state of the reference afterwards
 * @param stack the number of a call stack in the catalog, or 0
 * @param preview the first bytes of the blob or block at that time, or none
 * @param fault the rule that this step broke, or null
 */
public record Step(
        long record,
        Stamp stamp,
        Lane lane,
        String text,
        ReferenceState state,
        int stack,
        Bytes preview,
        @Nullable Rule fault) {
    private static final int PREVIEW_BYTES = 128;

    /** In the lane of the stamp's call, with no stack, preview or fault. */
    static Step of(long record, Stamp stamp, String text, ReferenceState state) {
        return new Step(record, stamp, Lane.of(stamp.call()), text, state, 0, Bytes.EMPTY, null);
    }

    Step in(Lane other) {
        return new Step(record, stamp, other, text, state, stack, preview, fault);
    }

    Step withStack(int other) {
        return new Step(record, stamp, lane, text, state, other, preview, fault);
    }

    Step withPreview(Bytes bytes) {
        return new Step(record, stamp, lane, text, state, stack, bytes, fault);
    }

    /** For keeping: with a copy of the preview, which may be part of a whole chunk. */
    Step detach() {
        int length = Math.min(preview.length(), PREVIEW_BYTES);
        return withPreview(length == 0 ? Bytes.EMPTY : preview.slice(0, length).copy());
    }

    Step withFault(@Nullable Rule rule) {
        return new Step(record, stamp, lane, text, state, stack, preview, rule);
    }
}
