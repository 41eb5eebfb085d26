package org.atomscope.model.state.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.WorkEntry;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/**
 * Links a message to the earlier one that it repeats or answers: a UI's write and its arrival at the port, an output
 * and its arrival at the UI, a {@code patch:Get} and its replies, and the steps of a worker job.
 */
public final class MessageLinks {
    /** How many unanswered messages are remembered. */
    private static final int MEMORY = 4096;

    private enum Channel {
        TO_PLUGIN,
        TO_UI,
        JOB
    }

    private record Key(int instance, Channel channel, long portOrJob, int hash) {}

    private record Request(
            long record,
            long cycle,
            @Nullable String property,
            @Nullable Atom sequenceNumber) {}

    private final Map<Key, Deque<Long>> waiting = new LinkedHashMap<>();
    private final Map<Integer, Deque<Request>> requests = new HashMap<>();
    private final Set<Integer> withUi = new HashSet<>();

    /** The numbers of a record's twins, earlier and later, among records around it that are given in order. */
    public static List<Long> among(long record, List<CaptureRecord> around) {
        MessageLinks twins = new MessageLinks();
        around.stream()
                .filter(each -> each.entry() instanceof UiEntry)
                .forEach(each -> twins.withUi.add(each.instance().number()));
        List<Long> found = new ArrayList<>();
        for (CaptureRecord each : around) {
            long earlier = twins.earlier(each);
            if (earlier >= 0 && (each.number() == record || earlier == record)) {
                found.add(earlier == record ? each.number() : earlier);
            }
        }
        return found;
    }

    /** Takes the next record of a capture, and gives the number of its earlier twin, or -1. */
    public long earlier(CaptureRecord record) {
        int instance = record.instance().number();
        if (record.entry() instanceof WorkEntry work) {
            Key job = new Key(instance, Channel.JOB, work.job(), 0);
            long before = work.job() == 0 ? -1 : take(job);
            remember(job, record);
            return before;
        }
        if (record.stamp().call().isUi() || record.entry() instanceof UiEntry) {
            withUi.add(instance);
        }
        Atom atom = record.event() != null || record.entry() instanceof UiEntry ? record.atom() : null;
        if (atom == null) {
            return -1;
        }
        boolean in = record.direction() == Direction.IN;
        long twin = -1;
        if (withUi.contains(instance)) {
            Key key = new Key(
                    instance,
                    in ? Channel.TO_PLUGIN : Channel.TO_UI,
                    record.portIndex(),
                    atom.body().hashCode());
            if (in == (record.event() == null)) {
                remember(key, record);
            } else {
                twin = take(key);
            }
        }
        return record.event() != null && atom instanceof ObjectAtom object
                ? Math.max(twin, request(record, object, in))
                : twin;
    }

    /** Notes a request, or finds the one that a reply answers. */
    private long request(CaptureRecord record, ObjectAtom message, boolean in) {
        String otype = message.otype();
        if (otype == null || !otype.startsWith(Lv2.PATCH)) {
            return -1;
        }
        Deque<Request> open = requests.computeIfAbsent(record.instance().number(), unused -> new ArrayDeque<>());
        if (!in && open.isEmpty()) {
            return -1;
        }
        String property = message.get(Lv2.PATCH_PROPERTY) instanceof UridAtom urid ? urid.uri() : null;
        Atom number = message.get(Lv2.PATCH_SEQUENCE_NUMBER);
        long cycle = record.stamp().cycle();
        if (in) {
            if (otype.equals(Lv2.PATCH_GET) || number != null) {
                open.addFirst(new Request(record.number(), cycle, property, number == null ? null : number.detach()));
            }
            if (open.size() > 64) {
                open.removeLast();
            }
            return -1;
        }
        for (Request request : open) {
            // A Get for everything has many replies, which come at once. Any other request has one.
            if (request.property() == null && request.sequenceNumber() == null && cycle - request.cycle() <= 1) {
                return request.record();
            }
            if (number != null
                    ? number.equals(request.sequenceNumber())
                    : property != null && property.equals(request.property())) {
                open.remove(request);
                return request.record();
            }
        }
        return -1;
    }

    private void remember(Key key, CaptureRecord record) {
        Deque<Long> records = waiting.computeIfAbsent(key, unused -> new ArrayDeque<>(1));
        records.addLast(record.number());
        if (records.size() > 256) {
            records.removeFirst();
        }
        if (waiting.size() > MEMORY) {
            waiting.remove(waiting.keySet().iterator().next());
        }
    }

    private long take(Key key) {
        Deque<Long> records = waiting.get(key);
        if (records == null) {
            return -1;
        }
        if (records.size() == 1) {
            waiting.remove(key);
        }
        return records.removeFirst();
    }
}
