package org.atomscope.model.record;

import java.util.Locale;

/** What a record tells of. */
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
    UNKNOWN;

    private final String id = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** The name in JSON and in filters, such as {@code work-begun}. */
    public String id() {
        return id;
    }

    static RecordKind of(Entry entry) {
        if (entry instanceof OwnershipEntry ownership) {
            return ownership.recordKind();
        }
        if (entry instanceof WorkEntry work) {
            return switch (work.step()) {
                case SCHEDULED -> WORK;
                case BEGUN -> WORK_BEGUN;
                case RESPONDED -> RESPONSE;
                case DELIVERED -> RESPONSE_DELIVERED;
                case JOB_REFUSED -> WORK_REFUSED;
                case RESPONSE_REFUSED -> RESPONSE_REFUSED;
            };
        }
        return switch (entry.kind()) {
            case ProcessEntry.KIND, ProcessEndEntry.KIND -> PROCESS;
            case InstanceEntry.KIND -> INSTANCE;
            case UriEntry.KIND -> URI;
            case CallEntry.KIND -> CALL;
            case ConnectEntry.KIND -> CONNECT;
            case BufferEntry.KIND, EventBufferChangeEntry.KIND -> BUFFER;
            case ControlEntry.KIND -> CONTROL;
            case UiEntry.KIND -> UI;
            case StateEntry.KIND -> STATE;
            case LogEntry.KIND -> LOG;
            case OptionEntry.KIND -> OPTION;
            case GapEntry.KIND -> GAP;
            case FaultEntry.KIND -> FAULT;
            default -> UNKNOWN;
        };
    }
}
