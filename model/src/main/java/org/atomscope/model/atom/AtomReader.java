package org.atomscope.model.atom;

import java.util.ArrayList;
import java.util.List;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Damage.Kind;
import org.atomscope.model.atom.internal.Body;
import org.atomscope.model.atom.internal.BodyDecoders;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** One decoding of one buffer. */
final class AtomReader {
    private final AtomDecoder decoder;
    private final Dialect dialect;
    private final Bytes buffer;
    private int atomsLeft = AtomDecoder.MAX_ATOMS;

    AtomReader(AtomDecoder decoder, Bytes buffer) {
        this.decoder = decoder;
        this.dialect = decoder.dialect();
        this.buffer = buffer;
    }

    Atom top(int start) {
        int end = buffer.length();
        if (end - start < dialect.headerSize()) {
            String detail = "the buffer has " + Text.count(end - start, "byte") + ", too few for an atom's header";
            return new OpaqueAtom(
                    new Header(decoder, buffer, AtomType.UNKNOWN, 0, end - start, start, start, end),
                    new Damage(Kind.TRUNCATED, new ByteRange(start, end), detail));
        }
        return whole(start, end, 0, Kind.TRUNCATED);
    }

    /** The caller has seen that the header ends by {@code limit}. */
    Atom child(int start, int limit, int depth) {
        return whole(start, limit, depth, Kind.OVERRUNS_PARENT);
    }

    Atom bare(int typeId, int start, int end) {
        return body(
                new Header(decoder, buffer, typeOf(typeId, end - start), typeId, end - start, start, start, end),
                null,
                0);
    }

    /** Only types of a fixed size belong in a Vector, so any other stays as bytes and nothing nests. */
    Atom element(int typeId, int start, int end) {
        AtomType type = decoder.typeOf(typeId);
        return type.fixedSize() > 0
                ? bare(typeId, start, end)
                : new OpaqueAtom(new Header(decoder, buffer, type, typeId, end - start, start, start, end), null);
    }

    static @Nullable Damage remnant(long at, int end, String what) {
        if (at >= end) {
            return null;
        }
        return new Damage(
                Kind.OVERRUNS_PARENT,
                new ByteRange((int) at, end),
                what + " starts at byte " + at + ", but its container ends " + Text.count(end - at, "byte")
                        + " later, before the atom's header does");
    }

    private AtomType typeOf(int typeId, long size) {
        if (typeId == 0) {
            return size == 0 ? AtomType.NULL : AtomType.REFERENCE;
        }
        return decoder.typeOf(typeId);
    }

    private Atom whole(int start, int limit, int depth, Kind ifTooLong) {
        atomsLeft--;
        int typeId = dialect.typeAt(buffer, start);
        long size = dialect.sizeAt(buffer, start);
        int bodyStart = start + dialect.headerSize();
        int end = (int) Math.min(bodyStart + size, limit);
        Header header = new Header(decoder, buffer, typeOf(typeId, size), typeId, size, start, bodyStart, end);
        return body(header, end - bodyStart < size ? tooLong(header, ifTooLong) : null, depth);
    }

    private Atom body(Header header, @Nullable Damage cut, int depth) {
        AtomType type = header.type();
        if (type == AtomType.MIDI_EVENT) {
            return new MidiAtom(header, cut);
        }
        if (type.fixedSize() >= 0) {
            return cut == null && header.size() == type.fixedSize()
                    ? scalar(header)
                    : new OpaqueAtom(header, cut != null ? cut : wrongSize(header, Kind.SCALAR_SIZE, "exactly"));
        }
        if (header.bodyLength() < type.minimumSize(dialect)) {
            return new OpaqueAtom(header, cut != null ? cut : wrongSize(header, Kind.BODY_TOO_SMALL, "at least"));
        }
        return switch (type) {
            case REFERENCE -> new ReferenceAtom(header, cut);
            case STRING, URI, PATH -> new TextAtom(header, first(cut, unterminated(header)));
            case LITERAL -> new LiteralAtom(header, first(cut, unterminated(header)));
            case VECTOR, SOUND -> Vectors.read(header, cut);
            case CHUNK -> new OpaqueAtom(header, cut);
            case UNKNOWN -> unknown(header, cut);
            default -> container(header, cut, depth + 1);
        };
    }

    private static Atom scalar(Header header) {
        return switch (header.type()) {
            case NULL -> new NullAtom(header);
            case FLOAT, DOUBLE -> new RealAtom(header);
            case BOOL -> new BoolAtom(header);
            case URID -> new UridAtom(header);
            case BANG -> new OpaqueAtom(header, null);
            default -> new IntegerAtom(header);
        };
    }

    private Atom container(Header header, @Nullable Damage cut, int depth) {
        if (depth > AtomDecoder.MAX_DEPTH) {
            String detail = "atoms are nested more than " + AtomDecoder.MAX_DEPTH + " deep at byte " + header.start();
            return new OpaqueAtom(header, first(cut, atHeader(header, Kind.LIMIT_EXCEEDED, detail)));
        }
        return switch (header.type()) {
            case TUPLE, MODEL -> tuple(header, cut, depth);
            case PROPERTY -> new PropertyAtom(header, cut, property(header.bodyStart(), header.end(), depth));
            case SEQUENCE -> sequence(header, cut, depth);
            default -> object(header, cut, depth);
        };
    }

    private Atom tuple(Header header, @Nullable Damage cut, int depth) {
        List<Atom> children = new ArrayList<>();
        long at = header.bodyStart();
        while (at + dialect.headerSize() <= header.end() && atomsLeft > 0) {
            Atom child = child((int) at, header.end(), depth);
            children.add(child);
            at += dialect.headerSize() + dialect.pad(child.size());
        }
        return new TupleAtom(header, first(cut, rest(header, remnant(at, header.end(), "an element"))), children);
    }

    private Atom object(Header header, @Nullable Damage cut, int depth) {
        // No limit can be reached in so few bytes, so the properties can wait until someone asks.
        boolean lazy = depth == 1 && header.bodyLength() < AtomDecoder.MAX_ATOMS;
        List<Property> properties = lazy ? null : new ArrayList<>();
        long end = walk(header, depth, properties);
        return new ObjectAtom(header, first(cut, rest(header, remnant(end, header.end(), "a property"))), properties);
    }

    /** Of an object that is inside no other atom. */
    List<Property> properties(Header object) {
        List<Property> properties = new ArrayList<>();
        walk(object, 1, properties);
        return properties;
    }

    /** Decodes no more of an object that is inside no other atom than the first value with this key. */
    @Nullable
    Atom value(Header object, String key) {
        for (long at = object.bodyStart() + 8L; holdsProperty(object, at); at = nextProperty(at)) {
            if (key.equals(decoder.uris().unmap(buffer.i32((int) at)))) {
                return child((int) at + dialect.headerSize(), object.end(), 1);
            }
        }
        return null;
    }

    boolean isFlat(Header object) {
        for (long at = object.bodyStart() + 8L; holdsProperty(object, at); at = nextProperty(at)) {
            int value = (int) at + dialect.headerSize();
            if (typeOf(dialect.typeAt(buffer, value), dialect.sizeAt(buffer, value))
                            .fixedSize()
                    < 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns where the properties end. */
    private long walk(Header object, int depth, @Nullable List<Property> into) {
        long at = object.bodyStart() + 8L;
        for (; holdsProperty(object, at) && atomsLeft > 0; at = nextProperty(at)) {
            if (into != null) {
                into.add(property((int) at, object.end(), depth));
            }
        }
        return at;
    }

    private boolean holdsProperty(Header object, long at) {
        return at + 2L * dialect.headerSize() <= object.end();
    }

    private long nextProperty(long at) {
        return at + 2L * dialect.headerSize() + dialect.pad(dialect.sizeAt(buffer, (int) at + dialect.headerSize()));
    }

    private Property property(int at, int limit, int depth) {
        int key = buffer.i32(at);
        int context = dialect == Dialect.DRAFT ? 0 : buffer.i32(at + 4);
        return new Property(
                key, decoder.uris().unmap(key), context, child(at + dialect.headerSize(), limit, depth), at);
    }

    private Atom sequence(Header header, @Nullable Damage cut, int depth) {
        Event.Timing timing = Event.Timing.ofUnit(decoder.uris().unmap(buffer.i32(header.bodyStart())));
        EventCursor cursor = new EventCursor(buffer, dialect, header.bodyStart() + 8, header.end());
        List<Event> events = new ArrayList<>();
        Damage damage = cut;
        while (atomsLeft > 0 && cursor.next()) {
            Event event = cursor.event(this, timing, depth);
            events.add(event);
            if (damage == null && event.timing() == Event.Timing.MISSING) {
                damage = event.firstDamage();
            }
        }
        return new SequenceAtom(header, first(damage, rest(header, cursor.remnant())), events);
    }

    /** Bytes are also left over when decoding stopped at the limit, which is not their fault. */
    private @Nullable Damage rest(Header header, @Nullable Damage remnant) {
        if (remnant == null || atomsLeft > 0) {
            return remnant;
        }
        return atHeader(
                header,
                Kind.LIMIT_EXCEEDED,
                "one message holds more than " + Text.count(AtomDecoder.MAX_ATOMS, "atom"));
    }

    private @Nullable Damage unterminated(Header header) {
        if (header.bodyLength() == 0) {
            return atHeader(
                    header, Kind.STRING_UNTERMINATED, name(header) + " has size 0, with no room for its closing NUL");
        }
        int last = header.end() - 1;
        return buffer.u8(last) == 0
                ? null
                : new Damage(
                        Kind.STRING_UNTERMINATED,
                        ByteRange.of(last, 1),
                        name(header) + " has size " + header.size() + ", and its last byte is not NUL");
    }

    private static Damage tooLong(Header header, Kind kind) {
        String outer = kind == Kind.TRUNCATED ? "buffer" : "container";
        return atHeader(
                header,
                kind,
                name(header) + " has size " + header.size() + ", but its " + outer + " has room for "
                        + header.bodyLength());
    }

    private Damage wrongSize(Header header, Kind kind, String bound) {
        return atHeader(
                header,
                kind,
                name(header) + " has size " + header.size() + ", but needs " + bound + " "
                        + header.type().minimumSize(dialect));
    }

    static Damage atHeader(Header header, Kind kind, String detail) {
        return new Damage(kind, new ByteRange(header.start(), header.bodyStart()), detail);
    }

    static String name(Header header) {
        String uri = header.decoder().typeUri(header.typeId());
        return "the " + (uri == null ? "atom" : Prefixes.abbreviate(uri)) + " at byte " + header.start();
    }

    private static @Nullable Damage first(@Nullable Damage one, @Nullable Damage other) {
        return one != null ? one : other;
    }

    private static Atom unknown(Header header, @Nullable Damage cut) {
        Atom atom = new OpaqueAtom(header, cut);
        Body body = cut == null ? BodyDecoders.decode(atom) : null;
        return body == null || body.damage() == null ? atom : new OpaqueAtom(header, body.damage());
    }
}
