package org.atomscope.capture.edit;

import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Event;
import org.atomscope.model.edit.NewBlob;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.uri.UriMap;

/**
 * An event at a port and a cycle. Its atom has a buffer of its own, and all of that is written, whatever the atom's
 * header says. Methods throw {@link InputException} rather than copy a Reference.
 */
public record PlacedEvent(Target target, long cycle, Event event) {
    public PlacedEvent {
        if (cycle < 0 || cycle > Integer.MAX_VALUE) {
            throw new InputException("the cycle must be between 0 and " + Integer.MAX_VALUE);
        }
        if (holdsReference(event.atom())) {
            throw new InputException("type 0 with a body is a Reference, which cannot be made or copied as bytes");
        }
    }

    /** A new event at a frame. */
    public static PlacedEvent at(Target target, long cycle, long frame, Atom atom) {
        return new PlacedEvent(
                        target,
                        cycle,
                        Event.atFrame(0, adopt(target.newBuilder(), atom).detach()))
                .atFrame(cycle, frame);
    }

    /** The event of a record, with another atom or its own. */
    public static PlacedEvent of(CaptureRecord record, Atom atom) {
        Target target = Target.of(record);
        Event event = record.event();
        if (target == null || event == null) {
            throw new InputException("only an event on a port can be edited");
        }
        Event timed = event.timing() == Event.Timing.MISSING ? Event.atFrame(event.frame(), atom) : event;
        Atom own =
                holdsReference(atom) ? atom : adopt(target.newBuilder(), atom).detach();
        return new PlacedEvent(target, Math.max(0, record.stamp().cycle()), timed.withAtom(own));
    }

    public Atom atom() {
        return event.atom();
    }

    /** The header and all after it. */
    public Bytes bytes() {
        return atom().buffer();
    }

    /** Builds in the map of this event's atom, which is not the capture's own. */
    public AtomBuilder builder() {
        return new AtomBuilder(atom().dialect(), atom().decoder().uris());
    }

    public PlacedEvent withAtom(Atom atom) {
        return new PlacedEvent(
                target, cycle, event.withAtom(adopt(builder(), atom).detach()));
    }

    /** The bytes are taken as they are, so the atom may be malformed. */
    public PlacedEvent withBytes(Bytes bytes) {
        int header = atom().dialect().headerSize();
        if (bytes.length() < header) {
            throw new InputException("an event needs the " + header + " bytes of an atom's header at least");
        }
        return new PlacedEvent(target, cycle, event.withAtom(atom().decoder().decode(bytes)));
    }

    /** A frame outside the cycle is allowed, to try a plugin with it. */
    public PlacedEvent atFrame(long newCycle, long frame) {
        if (target.layout() == BufferEntry.Layout.EVENT_BUFFER) {
            if (frame != Integer.toUnsignedLong((int) frame)) {
                throw new InputException("a frame in an event buffer must be between 0 and 4294967295");
            }
            return new PlacedEvent(target, newCycle, Event.atSubframe((int) frame, (int) event.subframes(), atom()));
        }
        Event moved = target.isTimed() ? Event.atFrame(frame, atom()) : new Event(Event.Timing.UNTIMED, 0, atom(), -1);
        return new PlacedEvent(target, newCycle, moved);
    }

    public PlacedEvent atBeat(long newCycle, double beat) {
        if (target.layout() != BufferEntry.Layout.SEQUENCE) {
            throw new InputException("only a Sequence can be timed in beats");
        }
        return new PlacedEvent(target, newCycle, Event.atBeat(beat, atom()));
    }

    /** The same on another port, in that one's dialect and URIs. */
    public PlacedEvent on(Target other) {
        Atom adopted = adopt(other.newBuilder(), atom()).detach();
        return new PlacedEvent(other, cycle, event.withAtom(adopted)).atFrame(cycle, event.frame());
    }

    /** Its {@link #bytes()} with the IDs of another map. */
    Bytes bytesIn(UriMap uris) {
        Bytes translated =
                adopt(new AtomBuilder(atom().dialect(), uris), atom()).bytes();
        return new ByteWriter()
                .raw(translated)
                .raw(bytes().slice(translated.length(), bytes().length()))
                .toBytes();
    }

    /** The body of a described blob holds an ID that a builder does not know of. */
    private static Atom adopt(AtomBuilder builder, Atom atom) {
        NewBlob blob = NewBlob.of(atom);
        return blob == null ? builder.adopt(atom) : blob.toAtom(builder);
    }

    /** Whether an atom is a Reference or has one inside it. */
    public static boolean holdsReference(Atom atom) {
        return atom.type() == AtomType.REFERENCE || atom.children().stream().anyMatch(PlacedEvent::holdsReference);
    }
}
