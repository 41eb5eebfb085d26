package org.atomscope.model.state;

import java.util.List;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.state.internal.MessageLinks;

/**
 * Links a message to the earlier one that it repeats or answers.
 *
 * @deprecated Public by accident. The exports give this link as {@code twin}.
 */
@Deprecated
@SuppressWarnings("InlineMeSuggester")
public final class Twins {
    private final MessageLinks links = new MessageLinks();

    public static List<Long> among(long record, List<CaptureRecord> records) {
        return MessageLinks.among(record, records);
    }

    public long earlier(CaptureRecord record) {
        return links.earlier(record);
    }
}
