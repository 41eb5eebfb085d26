package org.atomscope.model.record;

import java.util.List;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.atom.Dialect;

/**
 * A port of a plugin.
 *
 * @param minimumSize its {@code rsz:minimumSize}, or 0
 */
public record Port(
        int index,
        String symbol,
        String name,
        Type type,
        Direction direction,
        int traits,
        int minimumSize,
        ValueRange range,
        List<String> bufferTypes,
        List<String> supports) {
    /** It is designated {@code lv2:control}. */
    public static final int MAIN_CONTROL = 1;

    public static final int OPTIONAL = 2;
    public static final int INTEGER = 4;
    public static final int TOGGLED = 8;

    /** Its bounds are multiples of the sample rate. */
    public static final int SAMPLE_RATE = 16;

    /** Its scale points are its only values. */
    public static final int ENUMERATION = 32;

    public static final int LOGARITHMIC = 64;

    /** The class of a port. The order is that of the file format. */
    public enum Type {
        OTHER,
        AUDIO,
        CONTROL,
        CV,
        ATOM,
        EVENT,
        DRAFT_MESSAGE,
        DRAFT_VALUE;

        public boolean carriesMessages() {
            return compareTo(ATOM) >= 0;
        }

        /** The dialect of the atoms on a port that carries messages. */
        public Dialect dialect() {
            return this == ATOM ? Dialect.CURRENT : Dialect.DRAFT;
        }
    }

    /** A port of which nothing more is known. */
    public static Port of(int index, String symbol, Type type, Direction direction) {
        return new Port(index, symbol, symbol, type, direction, 0, 0, ValueRange.NONE, List.of(), List.of());
    }

    public boolean has(int trait) {
        return (traits & trait) != 0;
    }

    static Port read(int index, ByteReader in) {
        return new Port(
                index,
                in.string(),
                in.string(),
                in.choice(Type.values()),
                in.choice(Direction.values()),
                in.i32(),
                in.i32(),
                ValueRange.read(in),
                in.list(in::string),
                in.list(in::string));
    }

    void write(ByteWriter out) {
        out.string(symbol).string(name).u8(type.ordinal()).u8(direction.ordinal());
        range.write(out.i32(traits).i32(minimumSize));
        out.list(bufferTypes, out::string).list(supports, out::string);
    }
}
