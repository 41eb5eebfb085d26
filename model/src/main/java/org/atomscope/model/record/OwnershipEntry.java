package org.atomscope.model.record;

import java.util.Map;
import org.atomscope.model.record.internal.DescribedEntry;
import org.atomscope.model.record.internal.FieldWriter;
import org.atomscope.model.record.internal.Phrases;

/** A fact for the ownership ledger. It describes itself, so that those who list records need not know its fields. */
public interface OwnershipEntry extends DescribedEntry {
    @Override
    RecordKind recordKind();

    /** One line for a person. */
    String summary(Catalog catalog);

    @Override
    default String summary(CaptureRecord record, Phrases phrases) {
        return summary(record.catalog());
    }

    /** Named strings, numbers and booleans, in the order in which to show them. The names are fields in JSON. */
    Map<String, Object> details(Catalog catalog);

    @Override
    default void fields(CaptureRecord record, FieldWriter out) {
        details(record.catalog()).forEach(out::put);
    }
}
