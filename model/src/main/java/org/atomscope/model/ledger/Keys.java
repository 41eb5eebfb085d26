package org.atomscope.model.ledger;

/** Keys for hash maps, which are quicker to make and to compare than a record of two numbers. */
final class Keys {
    private Keys() {}

    /** Differs for any two numbers in one scope, such as a process, and keeps neighbours close in memory. Across scopes a clash has a chance of 2^-64. */
    static Long of(int scope, long number) {
        return number + scope * 0xC2B2AE3D27D4EB4FL;
    }
}
