package org.atomscope.model.check.internal;

import java.util.List;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.UriSpace;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/**
 * The fast path. It tells from the bytes of a Sequence that every check ignores all its events, which spares decoding
 * them. It raises no finding and knows no rule: what it is not sure of goes to the checks.
 */
final class Screen {
    private static final int FIRST_EVENT = 16;
    private static final long NO_PORT = -1;

    /** What does not change from one buffer of a port to the next. */
    private static final class PortFacts {
        private @Nullable Instance instance;
        private boolean takesSequences;
    }

    private final Context context;
    private final List<Ignored> declarations;
    private final boolean ignoresMidi;
    private final Shapes shapes = new Shapes();
    private final PerPort<PortFacts> ports = new PerPort<>(PortFacts::new);
    private final Skipped skipped = new Skipped();

    /** Takes the declarations of all checks that watch messages. */
    Screen(Context context, List<Ignored> declarations) {
        this.context = context;
        this.declarations = declarations;
        ignoresMidi = declarations.stream().allMatch(Ignored::midi);
    }

    /** Takes a message that broke no rule. */
    void learn(CaptureRecord record, Atom message) {
        long port = record.entry() instanceof BufferEntry buffer && buffer.layout() == BufferEntry.Layout.SEQUENCE
                ? key(buffer)
                : record.entry() instanceof UiEntry transfer && spaceIfPlain(transfer) != null
                        ? key(transfer)
                        : NO_PORT;
        if (port != NO_PORT && message.size() > 3) {
            shapes.add(
                    port,
                    message,
                    () -> declarations.stream().allMatch(ignored -> ignored.repeats(record, message))
                            ? Shape.of(message, Topic.of(message, record.instance()), declarations)
                            : null);
        }
    }

    /** Whether every check ignores an atom that passes between a plugin and its UI. */
    boolean skips(UiEntry transfer) {
        UriSpace space = spaceIfPlain(transfer);
        return space != null
                && topicIfRoutine(key(transfer), space.decoder(Dialect.CURRENT), transfer.bytes(), 0) != null;
    }

    /** Null unless the buffer has events, and every check ignores them all. */
    @Nullable
    Skipped skip(BufferEntry buffer, long record) {
        UriSpace space = spaceIfPlain(buffer);
        if (space == null) {
            return null;
        }
        AtomDecoder decoder = space.decoder(Dialect.CURRENT);
        Bytes bytes = buffer.bytes();
        long frames = Math.min(context.cycles().of(buffer.stamp().instance()), Integer.MAX_VALUE);
        long port = key(buffer);
        int end = bytes.length();
        int at = FIRST_EVENT;
        long lastFrame = 0;
        skipped.start(buffer, record);
        while (at <= end - 16) {
            long frame = bytes.i64(at);
            int size = bytes.i32(at + 8);
            if (frame < lastFrame || frame >= frames || size <= 0 || size > end - at - 16) {
                return null;
            }
            Topic topic = topicIfRoutine(port, decoder, bytes, at + 8);
            if (topic == null) {
                return null;
            }
            skipped.add(at, topic);
            lastFrame = frame;
            at += 16 + ((size + 7) & ~7);
        }
        return at >= end && end > FIRST_EVENT ? skipped : null;
    }

    /** Takes an atom that lies whole in the bytes, and is not empty. */
    private @Nullable Topic topicIfRoutine(long port, AtomDecoder decoder, Bytes bytes, int start) {
        int size = bytes.i32(start);
        if (size > 3) {
            Shape shape = shapes.find(port, decoder, bytes, start);
            return shape == null ? null : shape.topic;
        }
        return ignoresMidi
                        && decoder.typeOf(bytes.i32(start + 4)) == AtomType.MIDI_EVENT
                        && isValidMidi(bytes, start + 8, size)
                ? Topic.ofMidi(bytes.u8(start + 8))
                : null;
    }

    /** Null unless the transfer is exactly one event's atom, in the plugin's own numbering of URIs. */
    private @Nullable UriSpace spaceIfPlain(UiEntry transfer) {
        Bytes bytes = transfer.bytes();
        if (bytes.length() <= 8
                || bytes.i32(0) != bytes.length() - 8
                || transfer.stamp().isQuiet()
                || transfer.port() >>> 30 != 0) {
            return null;
        }
        UriSpace space = context.catalog().instance(transfer.stamp().instance()).space();
        return space.definition().space() == transfer.space()
                        && Lv2.EVENT_TRANSFER.equals(space.uri(transfer.protocol()))
                ? space
                : null;
    }

    private static long key(UiEntry transfer) {
        return (long) transfer.stamp().instance() << 32
                | (2L + transfer.direction().ordinal()) << 30
                | transfer.port();
    }

    /** Null unless the buffer is the first copy of a whole Sequence timed in frames, on a port that takes one. */
    private @Nullable UriSpace spaceIfPlain(BufferEntry buffer) {
        int length = buffer.bytes().length();
        if (buffer.layout() != BufferEntry.Layout.SEQUENCE
                || buffer.stamp().isQuiet()
                || buffer.traits() != 0
                || buffer.from() != 0
                || buffer.declaredLength() != length
                || (buffer.capacity() != 0 && buffer.capacity() < length)) {
            return null;
        }
        PortFacts facts = ports.get(buffer.stamp().instance(), buffer.port());
        Instance instance = facts.instance;
        if (instance == null) {
            instance = context.catalog().instance(buffer.stamp().instance());
            Port port = instance.description().port(buffer.port());
            facts.instance = port == null ? null : instance;
            facts.takesSequences = port == null
                    || port.bufferTypes().isEmpty()
                    || port.bufferTypes().contains(Lv2.ATOM + "Sequence");
        }
        UriSpace space = instance.space();
        boolean plain = facts.takesSequences
                && space.decoder(Dialect.CURRENT).typeOf(buffer.bytes().i32(4)) == AtomType.SEQUENCE
                && (buffer.unitId() == 0 || Lv2.UNITS_FRAME.equals(space.uri(buffer.unitId())));
        return plain ? space : null;
    }

    private static long key(BufferEntry buffer) {
        return (long) buffer.stamp().instance() << 32 | Integer.toUnsignedLong(buffer.port());
    }

    private static boolean isValidMidi(Bytes buffer, int body, int size) {
        int status = buffer.u8(body);
        if (MidiMessage.lengthOf(status) != size) {
            return false;
        } else if (size < 3) {
            return size == 1 || buffer.u8(body + 1) < 0x80;
        }
        int last = buffer.u8(body + 2);
        return (buffer.u8(body + 1) | last) < 0x80 && (last != 0 || (status & 0xF0) != MidiMessage.NOTE_ON);
    }
}
