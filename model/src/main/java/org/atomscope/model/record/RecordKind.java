package org.atomscope.model.record;

import java.util.Locale;

/** What a record tells of. Later versions may add kinds, at the end. */
public enum RecordKind {
    /** A message on a port. */
    EVENT,
    /** A port's buffer that is damaged, or holds no event where it should. */
    BUFFER,
    CONNECT,
    CONTROL,
    UI,
    /** A job is scheduled. */
    WORK,
    WORK_BEGUN,
    WORK_REFUSED,
    /** The worker responds. */
    RESPONSE,
    RESPONSE_DELIVERED,
    RESPONSE_REFUSED,
    STATE,
    LOG,
    OPTION,
    URI,
    CALL,
    INSTANCE,
    PROCESS,
    REFERENCE,
    HEAP,
    GAP,
    FAULT,
    UNKNOWN,
    /** Something irregular in or around a call, such as an exception, or a call out of order. */
    INCIDENT,
    /** The plugin has the host map or make a path. */
    PATH,
    /** The host selects a program. */
    PROGRAM;

    private final String id = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** The name in JSON and in filters, such as {@code work-begun}. */
    public String id() {
        return id;
    }
}
