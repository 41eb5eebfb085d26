package org.atomscope.model.record;

import java.util.Map;

/** A fact for the ownership ledger. It describes itself, so that those who list records need not know its fields. */
public interface OwnershipEntry extends Entry {
    RecordKind recordKind();

    /** One line for a person. */
    String summary(Catalog catalog);

    /** Named strings, numbers and booleans, in the order in which to show them. The names are fields in JSON. */
    Map<String, Object> details(Catalog catalog);
}
