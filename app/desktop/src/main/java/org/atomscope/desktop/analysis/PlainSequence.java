package org.atomscope.desktop.analysis;

import java.util.Arrays;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.UriSpace;
import org.atomscope.model.uri.Lv2;

/**
 * Reads a sound Sequence straight from its bytes, which is many times quicker than decoding its events. It gives each
 * event a key, which is the same for two events of a port only if the later overwrites all that the earlier has set.
 */
final class PlainSequence {
    private static final int FIRST_EVENT = 16;
    private static final int HEADER = 8;
    private static final int MAX_DEPTH = 6;
    /** In place of a key, for an atom that has to be decoded. */
    private static final long NONE = 0;

    private Bytes bytes = Bytes.EMPTY;
    private int[] offsets = new int[64];
    private long[] keys = new long[64];
    private int count;
    private long lastFrame;

    /** Turns to another buffer. False if that is empty, damaged or unusual in any way. */
    boolean read(BufferEntry buffer, UriSpace space) {
        bytes = buffer.bytes();
        count = 0;
        lastFrame = 0;
        int end = bytes.length();
        if (buffer.layout() != BufferEntry.Layout.SEQUENCE
                || buffer.stamp().isQuiet()
                || buffer.traits() != 0
                || buffer.from() != 0
                || buffer.declaredLength() != end
                || (buffer.unitId() != 0 && !Lv2.UNITS_FRAME.equals(space.uri(buffer.unitId())))) {
            return false;
        }
        AtomDecoder decoder = space.decoder(Dialect.CURRENT);
        long port = mix(
                mix(buffer.stamp().instance(), buffer.port()),
                buffer.direction().ordinal());
        int at = FIRST_EVENT;
        while (at <= end - 2 * HEADER) {
            long frame = bytes.i64(at);
            long key = frame < lastFrame ? NONE : key(decoder, at + HEADER, end, 0);
            if (key == NONE) {
                return false;
            }
            add(at + HEADER, mix(port, key));
            lastFrame = frame;
            at += 2 * HEADER + padded(bytes.i32(at + HEADER));
        }
        return at >= end && count > 0;
    }

    int count() {
        return count;
    }

    /** Never 0. */
    long key(int event) {
        return keys[event];
    }

    long frame(int event) {
        return bytes.i64(offsets[event] - HEADER);
    }

    /** Of the event's atom, with its header. */
    int length(int event) {
        return HEADER + bytes.i32(offsets[event]);
    }

    private void add(int offset, long key) {
        if (count == keys.length) {
            offsets = Arrays.copyOf(offsets, 2 * count);
            keys = Arrays.copyOf(keys, 2 * count);
        }
        offsets[count] = offset;
        keys[count++] = key;
    }

    /** Of all but the values: those that are URIDs count, since they say what is being set. */
    private long key(AtomDecoder decoder, int atom, int end, int depth) {
        int size = bytes.i32(atom);
        int type = bytes.i32(atom + 4);
        int body = atom + HEADER;
        if (size <= 0 || size > end - body) {
            return NONE;
        }
        AtomType known = decoder.typeOf(type);
        if (known == AtomType.MIDI_EVENT) {
            return midiKey(type, body, size);
        } else if (known == AtomType.OBJECT || known == AtomType.BLANK || known == AtomType.RESOURCE) {
            return size < HEADER || depth == MAX_DEPTH ? NONE : objectKey(decoder, type, body, body + size, depth);
        } else if (known == AtomType.URID) {
            return size == 4 ? mix(type, bytes.i32(body)) : NONE;
        }
        return mix(type, Math.min(size, 9));
    }

    private long objectKey(AtomDecoder decoder, int type, int body, int end, int depth) {
        long key = mix(type, bytes.i64(body));
        int at = body + HEADER;
        while (at <= end - 2 * HEADER) {
            long value = key(decoder, at + HEADER, end, depth + 1);
            if (value == NONE) {
                return NONE;
            }
            key = mix(mix(key, bytes.i64(at)), value);
            at += 2 * HEADER + padded(bytes.i32(at + HEADER));
        }
        return at >= end ? key : NONE;
    }

    /** A note's on and off share a key. */
    private long midiKey(int type, int body, int size) {
        int status = bytes.u8(body);
        if (status < 0x80 || status >= 0xC0) {
            return mix(type, status);
        } else if (size != 3 || (bytes.u8(body + 1) | bytes.u8(body + 2)) >= 0x80) {
            return NONE;
        }
        return mix(type, bytes.u8(body + 1) << 8 | (status < 0xA0 ? status & 0x8F : status));
    }

    private static int padded(int size) {
        return (size + 7) & ~7;
    }

    private static long mix(long one, long other) {
        long mixed = (one * 0x9E3779B97F4A7C15L + other) * 0xBF58476D1CE4E5B9L;
        return (mixed ^ mixed >>> 29) | 1;
    }
}
