package org.atomscope.model.ledger;

import java.util.Locale;

/** How a reference stands. */
public enum ReferenceState {
    HELD,
    RELEASED,
    /** It lay in an output, and went to the host. */
    PASSED_ON,
    /** A copy took its place. */
    HANDED_OVER,
    LEAKED,
    OVERWRITTEN,
    /** The recording ended first, or a global holds it. That is no leak. */
    STILL_HELD,
    /** Its release may be among records that were lost. */
    UNSURE;

    /** Whether it keeps its blob or block alive, rightly or not. */
    public boolean isUnreleased() {
        return this == HELD || this == LEAKED || this == STILL_HELD;
    }

    /** For instance "still held". */
    public String words() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** The name in JSON, such as {@code still-held}. */
    public String id() {
        return words().replace(' ', '-');
    }
}
