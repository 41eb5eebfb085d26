package org.atomscope.model.record.internal;

import java.util.List;
import java.util.function.BiFunction;
import org.atomscope.model.ByteReader;
import org.atomscope.model.record.Stamp;

/**
 * A kind of entry. Its class has one as the constant {@code KIND}, which {@link org.atomscope.model.record.Entries} lists.
 *
 * @param number in the file
 * @param reader reads what {@code Entry.writePayload} writes
 * @param fields the names that {@link DescribedEntry#fields} may put, which filters then know
 */
public record EntryKind(int number, BiFunction<Stamp, ByteReader, DescribedEntry> reader, List<String> fields) {
    public EntryKind(int number, BiFunction<Stamp, ByteReader, DescribedEntry> reader, String... fields) {
        this(number, reader, List.of(fields));
    }
}
