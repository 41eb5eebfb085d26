package org.atomscope.model.atom;

import org.atomscope.model.ByteRange;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/**
 * An atom with a time stamp, from a Sequence or an event buffer.
 *
 * @param stamp the eight bytes of the time stamp, which {@code timing} explains
 * @param offset where the event starts in the atom's buffer; -1 for one that is not yet part of a buffer
 */
public record Event(Timing timing, long stamp, Atom atom, int offset) {
    /** What a time stamp holds. */
    public enum Timing {
        FRAMES,
        BEATS,
        /** As in an event buffer: 32 bits of frames, then 32 bits of fraction. */
        SUBFRAMES,
        /** The port carries one atom for a whole cycle. */
        UNTIMED,
        /** Damage: the atom stands where its time stamp should. The stamp is that of the event before it. */
        MISSING;

        /** The timing of a Sequence with this unit. */
        public static Timing ofUnit(@Nullable String unit) {
            return Lv2.UNITS_BEAT.equals(unit) || Lv2.BEAT_TIME.equals(unit) ? BEATS : FRAMES;
        }
    }

    public static Event atFrame(long frame, Atom atom) {
        return new Event(Timing.FRAMES, frame, atom, -1);
    }

    public static Event atBeat(double beat, Atom atom) {
        return new Event(Timing.BEATS, Double.doubleToRawLongBits(beat), atom, -1);
    }

    /** Both numbers are unsigned; a subframe is 1/2<sup>32</sup> of a frame. */
    public static Event atSubframe(int frame, int subframes, Atom atom) {
        return new Event(Timing.SUBFRAMES, (long) subframes << 32 | Integer.toUnsignedLong(frame), atom, -1);
    }

    /** Frames from the start of the cycle; 0 for an event timed in beats. */
    public long frame() {
        return switch (timing) {
            case FRAMES, MISSING -> stamp;
            case SUBFRAMES -> stamp & 0xFFFF_FFFFL;
            case BEATS, UNTIMED -> 0;
        };
    }

    public long subframes() {
        return timing == Timing.SUBFRAMES ? stamp >>> 32 : 0;
    }

    /** 0 for an event that is not timed in beats. */
    public double beat() {
        return timing == Timing.BEATS ? Double.longBitsToDouble(stamp) : 0;
    }

    /** From the time stamp to the end of the atom. */
    public ByteRange range() {
        return offset < 0 ? atom.range() : new ByteRange(offset, atom.range().end());
    }

    public Event withAtom(Atom newAtom) {
        return new Event(timing, stamp, newAtom, -1);
    }

    /** The missing time stamp, else the first damage in the atom, else null. */
    public @Nullable Damage firstDamage() {
        if (timing == Timing.MISSING) {
            return new Damage(
                    Damage.Kind.EVENT_TIME_MISSING,
                    ByteRange.of(offset, 8),
                    "an atom starts at byte " + offset + ", where an event's time stamp should be");
        }
        return atom.firstDamage();
    }
}
