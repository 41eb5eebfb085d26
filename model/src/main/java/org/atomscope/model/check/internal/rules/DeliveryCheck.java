package org.atomscope.model.check.internal.rules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.CyclesEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/**
 * The rule for messages that a host loses between a plugin and its UI. Hosts deliver in order, so a message is lost
 * once a later one has arrived, or when the UI closes long after it was due.
 */
final class DeliveryCheck implements Check {
    static final Rule LOST = new Rule(
            "message-lost",
            Severity.WARNING,
            "A message from the UI never reached the plugin, or one from the plugin never reached its open UI.",
            "The host's queue was full. Send less in one cycle, or raise rsz:minimumSize, from which many hosts size it.");

    private static final int MAX_WAITING = 10_000;

    /** A host that has run this many cycles has had its chance to pass on what a UI wrote. */
    private static final int CYCLES_TO_PLUGIN = 3;

    /** UIs are served some 25 times a second, and a host that is quitting stops serving them first. */
    private static final double SECONDS_TO_UI = 2;

    private record Message(int hash, boolean midi, long record, long cycle, double seconds) {}

    /** The messages under way on one port. */
    private static final class Channel {
        private final Deque<Message> waiting = new ArrayDeque<>();
        private final Link link;
        private final int port;
        private final boolean toUi;
        private long arrivedCycle = -1;
        private boolean passesMidi;

        Channel(Link link, int port, boolean toUi) {
            this.link = link;
            this.port = port;
            this.toUi = toUi;
        }

        void add(Message message) {
            waiting.addLast(message);
            if (waiting.size() > MAX_WAITING) {
                waiting.removeFirst();
            }
        }

        boolean awaits(int hash) {
            for (Message message : waiting) {
                if (message.hash() == hash) {
                    return true;
                }
            }
            return false;
        }
    }

    /** An instance whose UI is open. Its clock runs by the audio that was processed. */
    private static final class Link {
        private final Map<Integer, Channel> channels = new TreeMap<>();
        private long cycle;
        private double seconds;
    }

    private final Catalog catalog;
    private final Findings findings;
    private final Map<Integer, Link> links = new HashMap<>();

    DeliveryCheck(Context context) {
        catalog = context.catalog();
        findings = context.findings();
    }

    @Override
    public List<Rule> rules() {
        return List.of(LOST);
    }

    @Override
    public void watch(Watch watch) {
        watch.entries(UiEntry.class, this::entry);
        watch.entries(CallEntry.class, this::entry);
        watch.entries(GapEntry.class, this::entry);
        watch.entries(CyclesEntry.class, this::entry);
        watch.traffic((record, atom) -> {
            Channel channel = channel(record.entry());
            if (channel != null) {
                follow(channel, record.entry(), atom.body(), atom instanceof MidiAtom, record.number());
            }
        });
        watch.skipped(events -> {
            Channel channel = channel(events.buffer());
            for (int i = 0; channel != null && i < events.count(); i++) {
                follow(channel, events.buffer(), events.body(i), events.topic(i).isMidi(), events.record(i));
            }
        });
        watch.skippedTransfers((transfer, record) -> {
            Channel channel = channel(transfer);
            if (channel != null) {
                Bytes atom = transfer.bytes();
                AtomType type =
                        catalog.space(transfer.space()).decoder(Dialect.CURRENT).typeOf(atom.i32(4));
                follow(channel, transfer, atom.slice(8, atom.length()), type == AtomType.MIDI_EVENT, record);
            }
        });
        watch.end(complete -> links.forEach(this::close));
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues();
    }

    private void entry(Entry entry, long record) {
        int instance = entry.stamp().instance();
        Call call = entry.stamp().call();
        if (entry instanceof UiEntry || (entry instanceof CallEntry && call == Call.UI_INSTANTIATE)) {
            links.computeIfAbsent(instance, unused -> new Link());
        } else if (links.isEmpty()) {
            return;
        }
        Link link = links.get(instance);
        if (entry instanceof GapEntry) {
            links.clear();
        } else if (link != null && entry instanceof CyclesEntry cycles) {
            link.cycle = entry.stamp().cycle() + cycles.count() - 1;
            link.seconds += (double) cycles.count()
                    * cycles.frames()
                    / Math.max(1, catalog.instance(instance).definition().sampleRate());
        } else if (link != null && entry instanceof CallEntry && (call == Call.UI_CLEANUP || call == Call.CLEANUP)) {
            close(instance, link);
            links.remove(instance);
        }
    }

    /** Takes a port's buffer or a UI's transfer. Null unless its events pass between a plugin and an open UI. */
    private @Nullable Channel channel(Entry entry) {
        int instance = entry.stamp().instance();
        Link link = links.isEmpty() || instance == 0 ? null : links.get(instance);
        if (link == null) {
            return null;
        } else if (entry instanceof BufferEntry buffer) {
            return channel(instance, link, buffer.port(), buffer.direction());
        }
        return entry instanceof UiEntry ui
                        && Lv2.EVENT_TRANSFER.equals(catalog.space(ui.space()).uri(ui.protocol()))
                ? channel(instance, link, ui.port(), ui.direction())
                : null;
    }

    private @Nullable Channel channel(int instance, Link link, int index, Direction direction) {
        Port port = catalog.instance(instance).description().port(index);
        return port == null || port.type() != Port.Type.ATOM || port.direction() != direction
                ? null
                : link.channels.computeIfAbsent(index, unused -> new Channel(link, index, direction == Direction.OUT));
    }

    private void follow(Channel channel, Entry entry, Bytes body, boolean midi, long record) {
        if (channel.toUi == entry instanceof BufferEntry) {
            channel.add(new Message(body.hashCode(), midi, record, entry.stamp().cycle(), channel.link.seconds));
        } else if (!channel.waiting.isEmpty()) {
            int hash = body.hashCode();
            if (channel.awaits(hash)) {
                arrive(entry.stamp().instance(), channel, hash);
            }
        }
    }

    private void arrive(int instance, Channel channel, int hash) {
        List<Message> overtaken = new ArrayList<>();
        while (channel.waiting.getFirst().hash() != hash) {
            overtaken.add(channel.waiting.removeFirst());
        }
        Message arrived = channel.waiting.removeFirst();
        // Until the first arrival, the host may not have begun to serve this UI.
        boolean starting = channel.toUi && channel.arrivedCycle < 0;
        channel.arrivedCycle = Math.max(0, arrived.cycle());
        channel.passesMidi |= arrived.midi();
        for (Message message : overtaken) {
            if (!starting || message.cycle() == arrived.cycle()) {
                lose(instance, channel, message);
            }
        }
    }

    private void close(int instance, Link link) {
        for (Channel channel : link.channels.values()) {
            for (Message message : channel.waiting) {
                boolean overdue = channel.toUi
                        ? channel.arrivedCycle >= 0
                                && (message.cycle() <= channel.arrivedCycle
                                        || link.seconds - message.seconds() > SECONDS_TO_UI)
                        : link.cycle - message.cycle() >= CYCLES_TO_PLUGIN;
                if (overdue) {
                    lose(instance, channel, message);
                }
            }
        }
    }

    private void lose(int instance, Channel channel, Message message) {
        // Some hosts keep MIDI from UIs on purpose.
        if (!channel.toUi || !message.midi() || channel.passesMidi) {
            String text = channel.toUi
                    ? "The plugin wrote a message that never reached its open UI."
                    : "The UI wrote a message that never reached the plugin.";
            findings.report(new Finding(
                    LOST,
                    Blame.HOST,
                    instance,
                    catalog.instance(instance).portName(channel.port),
                    message.record(),
                    text));
        }
    }
}
