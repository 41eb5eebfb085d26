package org.atomscope.model.summary;

import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Damage;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.ConnectEntry;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.EventBufferChangeEntry;
import org.atomscope.model.record.FaultEntry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.InstanceEntry;
import org.atomscope.model.record.LogEntry;
import org.atomscope.model.record.OptionEntry;
import org.atomscope.model.record.OwnershipEntry;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ProcessEndEntry;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.uri.Prefixes;

/** Says a record in words. */
final class RecordText {
    private RecordText() {}

    static String of(CaptureRecord record) {
        Entry entry = record.entry();
        if (record.event() != null) {
            return payload(record) + (record.stamp().isOurs() ? " (sent by Atomscope)" : "");
        } else if (entry instanceof OwnershipEntry ownership) {
            return ownership.summary(record.catalog());
        } else if (entry instanceof BufferEntry buffer) {
            return buffer(buffer);
        } else if (entry instanceof ControlEntry || entry instanceof UiEntry) {
            return payload(record);
        } else if (entry instanceof WorkEntry work) {
            return work(work, record);
        } else if (entry instanceof StateEntry state) {
            return (state.retrieved() ? "Restore " : "Save ") + property(record, state.key());
        } else if (entry instanceof OptionEntry option) {
            return "Option " + property(record, option.key());
        } else if (entry instanceof LogEntry log) {
            return Prefixes.localName(record.space().name(log.type())) + ": "
                    + log.text().strip();
        } else if (entry instanceof UriEntry uri) {
            return uri(uri);
        } else if (entry instanceof ConnectEntry connect) {
            return "Connected at 0x" + Long.toHexString(connect.address())
                    + (connect.presetSize() == 0
                            ? ""
                            : ", with room for " + Text.count(Integer.toUnsignedLong(connect.presetSize()), "byte"));
        }
        return lifeCycle(record);
    }

    private static String lifeCycle(CaptureRecord record) {
        Entry entry = record.entry();
        String call = record.stamp().call().words();
        if (entry instanceof CallEntry step) {
            String outcome = step.status() == 0 ? " returned" : " failed with status " + step.status();
            return (step.returned() ? call + outcome : call) + (step.detail().isEmpty() ? "" : ": " + step.detail());
        } else if (entry instanceof InstanceEntry instance) {
            return "Instance " + record.instance().number()
                    + (instance.description().uri().isEmpty()
                            ? ""
                            : " of " + instance.description().uri()) + " at " + Text.number(instance.sampleRate())
                    + " Hz" + (instance.has(InstanceEntry.LATE) ? ", already running" : "");
        } else if (entry instanceof ProcessEntry process) {
            return process.has(ProcessEntry.IMPORTED)
                    ? "Imported from " + process.name()
                    : process.name() + ", process " + process.pid();
        } else if (entry instanceof ProcessEndEntry end) {
            return switch (end.how()) {
                case EXITED -> "Exited with status " + end.status();
                case KILLED -> "Killed by " + Signals.name(end.status());
                case LET_GO -> "Let go while still running";
                case UNKNOWN -> "Ended";
            };
        } else if (entry instanceof FaultEntry fault) {
            return (fault.hung() ? "Hung" : "Crashed") + " in " + call
                    + (fault.signal() == 0 ? "" : " with " + Signals.name(fault.signal()));
        } else if (entry instanceof GapEntry gap) {
            return Text.count(gap.lost(), "record")
                    + switch (gap.cause()) {
                        case RING_FULL -> " dropped: the recorder fell behind";
                        case NOT_KEPT -> " not kept";
                        case DAMAGED_CHUNK -> " lost in a damaged chunk";
                    };
        }
        return entry instanceof EventBufferChangeEntry
                ? "The event buffer's header changed"
                : "An entry of kind " + entry.kind() + ", from a later version";
    }

    private static String payload(CaptureRecord record) {
        Float control = record.controlValue();
        if (control != null) {
            Port port = record.port();
            String name = port == null || port.name().isEmpty()
                    ? record.instance().portName(record.portIndex())
                    : port.name();
            return name + " = "
                    + AtomText.measured(Text.number(control), control, port == null ? ValueRange.NONE : port.range());
        }
        Atom atom = record.atom();
        if (atom != null) {
            return new AtomText(record.instance().description()).message(atom);
        }
        Bytes bytes = record.bytes();
        return Text.count(bytes.length(), "byte") + (bytes.length() == 0 ? "" : ": " + Text.hex(bytes, 16));
    }

    private static String property(CaptureRecord record, int key) {
        Atom value = record.atom();
        return value == null
                ? record.space().name(key) + ": not there"
                : new AtomText(record.instance().description())
                        .assignment(record.space().uri(key), key, value);
    }

    private static String buffer(BufferEntry buffer) {
        Damage damage = buffer.damage();
        if (buffer.has(BufferEntry.UNTOUCHED)) {
            return "Not written: the output still holds the host's preset";
        } else if (buffer.has(BufferEntry.GUARD_DAMAGED)) {
            return "Written past the end of the buffer";
        } else if (buffer.has(BufferEntry.CUT)) {
            return "Recorded only as far as byte " + Text.grouped(buffer.bytes().length());
        }
        return damage != null ? "Damaged: " + damage.detail() : "No new events";
    }

    private static String work(WorkEntry work, CaptureRecord record) {
        String job = work.job() == 0 ? "" : " " + work.job();
        return switch (work.step()) {
            case SCHEDULED -> "Job" + job + " scheduled: " + payload(record);
            case BEGUN -> "work() begins job" + job;
            case RESPONDED -> "Response to job" + job + ": " + payload(record);
            case DELIVERED -> "work_response() gets the response to job" + job;
            case JOB_REFUSED -> "Job" + job + " refused with status " + work.status();
            case RESPONSE_REFUSED -> "Response to job" + job + " refused with status " + work.status();
        };
    }

    private static String uri(UriEntry uri) {
        String id = Integer.toUnsignedString(uri.id());
        if (uri.source() == UriEntry.Source.NEVER_ISSUED) {
            return "ID " + id + " was never issued";
        }
        return Prefixes.abbreviate(uri.uri()) + " = " + id
                + (uri.context().isEmpty() ? "" : " in the " + Prefixes.localName(uri.context()) + " context");
    }
}
