package org.atomscope.model.atom.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.Damage;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.TupleAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.internal.Body.Part;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** Open Sound Control: the raw packets that LSP's plugins send, and the Message and Bundle objects of osc.lv2. */
final class OscDecoder implements BodyDecoder {
    private static final String PACKET = "http://opensoundcontrol.org/spec-1_0Packet";
    private static final String OSC = "http://open-music-kontrollers.ch/lv2/osc#";
    private static final String ADDRESS = "osc.address";
    private static final String ARGUMENT = "osc.argument";
    private static final String TIME = "time tag";
    private static final int MAX_DEPTH = 16;
    private static final int MAX_PARTS = 10_000;
    private static final int SHOWN = 8;

    @Override
    public List<String> types() {
        return List.of(PACKET, OSC + "Message", OSC + "Bundle");
    }

    @Override
    public Map<String, String> filterFields() {
        return Map.of(ADDRESS, "the address of any OSC message in it", ARGUMENT, "any argument of an OSC message");
    }

    @Override
    public @Nullable Body decode(Atom atom) {
        Packet packet = new Packet(atom.buffer());
        List<Part> parts = atom instanceof ObjectAtom object
                ? object(object)
                : packet.read(atom.bodyRange().start(), atom.bodyRange().end(), 0);
        return parts.isEmpty() ? null : new Body("OSC " + summary(parts), parts, packet.damage);
    }

    private static String summary(List<Part> parts) {
        boolean bundle = !parts.get(0).field().equals(ADDRESS);
        List<String> items = new ArrayList<>();
        for (Part part : parts) {
            if (items.size() == SHOWN) {
                items.add("…");
                break;
            } else if (part.field().equals(ARGUMENT) && part.value() instanceof String text && !text.startsWith("(")) {
                items.add('"' + Text.shorten(text, 80) + '"');
            } else if (!part.name().equals(TIME) && !part.name().equals("types")) {
                items.add(part.text());
            }
        }
        return bundle ? "bundle [" + String.join("; ", items) + "]" : String.join(" ", items);
    }

    private static Part element(int index, List<Part> parts, ByteRange range) {
        return new Part("element " + index, "", parts.isEmpty() ? "(not OSC)" : summary(parts), range, parts);
    }

    private static String time(long seconds, long fraction) {
        return seconds == 0 && fraction == 1 ? "(immediately)" : "(" + seconds + "+" + fraction + "/2³² s)";
    }

    private static String bytes(String kind, Bytes bytes) {
        return "(" + kind + (bytes.length() == 0 ? "" : " " + Text.hex(bytes, 16)) + ")";
    }

    private static List<Part> object(ObjectAtom object) {
        List<Part> parts = new ArrayList<>();
        if (object.get(OSC + "messagePath") instanceof TextAtom path) {
            parts.add(new Part("address", ADDRESS, path.text(), path.bodyRange()));
            for (Atom argument : items(object, "messageArguments")) {
                parts.add(new Part("argument " + parts.size(), ARGUMENT, value(argument), argument.bodyRange()));
            }
        } else if (object.get(OSC + "bundleTimetag") instanceof ObjectAtom tag) {
            parts.add(new Part(TIME, "", value(tag), tag.bodyRange()));
            for (Atom item : items(object, "bundleItems")) {
                parts.add(element(
                        parts.size(), item instanceof ObjectAtom inner ? object(inner) : List.of(), item.range()));
            }
        }
        return parts;
    }

    private static List<Atom> items(ObjectAtom object, String key) {
        return object.get(OSC + key) instanceof TupleAtom tuple ? tuple.children() : List.of();
    }

    private static Object value(Atom atom) {
        if (atom instanceof IntegerAtom integer) {
            return integer.value();
        } else if (atom instanceof RealAtom real) {
            return atom.type() == AtomType.FLOAT ? (Object) (float) real.value() : (Object) real.value();
        } else if (atom instanceof BoolAtom bool) {
            return bool.value();
        } else if (atom instanceof TextAtom text) {
            return text.text();
        } else if (atom instanceof UridAtom symbol) {
            return Objects.requireNonNullElse(symbol.uri(), "#" + Integer.toUnsignedString(symbol.id()));
        } else if (atom instanceof LiteralAtom literal) {
            String kind = Prefixes.localName(Objects.requireNonNullElse(literal.datatype(), ""));
            return kind.equals("Char")
                    ? literal.text()
                    : "(" + (kind.toLowerCase(Locale.ROOT) + " " + literal.text()).strip() + ")";
        } else if (atom instanceof ObjectAtom tag
                && tag.get(OSC + "timetagIntegral") instanceof IntegerAtom seconds
                && tag.get(OSC + "timetagFraction") instanceof IntegerAtom fraction) {
            return time(seconds.value(), fraction.value());
        }
        return bytes(atom instanceof MidiAtom ? "midi" : "blob", atom.body());
    }

    /** The wire format: big-endian numbers, with everything padded to four bytes. */
    private static final class Packet {
        private final Bytes buffer;
        private @Nullable Damage damage;
        private int count;
        private int at;

        Packet(Bytes buffer) {
            this.buffer = buffer;
        }

        List<Part> read(int start, int end, int depth) {
            List<Part> parts = new ArrayList<>();
            at = start;
            if (start < end && buffer.u8(start) == '/') {
                message(end, parts);
            } else if (depth < MAX_DEPTH
                    && end - start >= 8
                    && buffer.slice(start, start + 8).utf8().equals("#bundle\0")) {
                at += 8;
                bundle(end, depth, parts);
            }
            return parts;
        }

        private void bundle(int end, int depth, List<Part> parts) {
            int start = at;
            parts.add(new Part(
                    TIME, "", has(8, end, "time tag") ? time(word(), word()) : "(none)", new ByteRange(start, at)));
            while (damage == null && at < end && count++ < MAX_PARTS && has(4, end, "element's size")) {
                long size = word();
                int first = at;
                int last = has(size, end, "element") ? first + (int) size : end;
                Damage cut = damage;
                damage = null;
                parts.add(element(parts.size(), read(first, last, depth + 1), new ByteRange(first - 4, last)));
                damage = cut != null ? cut : damage;
                at = last;
            }
        }

        private void message(int end, List<Part> parts) {
            int start = at;
            parts.add(new Part("address", ADDRESS, text(end, "address"), new ByteRange(start, at)));
            if (at == end || buffer.u8(at) != ',') {
                // The first implementations sent no type tags.
                return;
            }
            start = at;
            String types = text(end, "type tags");
            parts.add(new Part("types", "", types, new ByteRange(start, at)));
            for (int i = 1; i < types.length() && damage == null && count++ < MAX_PARTS; i++) {
                start = at;
                Object value = argument(types.charAt(i), end);
                if (value == null) {
                    return;
                }
                parts.add(new Part("argument " + i, ARGUMENT, value, new ByteRange(start, at)));
            }
        }

        /** Null if it is cut short, or of a type whose size is not known. */
        private @Nullable Object argument(char type, int end) {
            int size = "ifcrmb".indexOf(type) >= 0 ? 4 : "hdt".indexOf(type) >= 0 ? 8 : 0;
            if (!has(size, end, "argument")) {
                return null;
            }
            return switch (type) {
                case 'i' -> (long) (int) word();
                case 'h' -> word() << 32 | word();
                case 'f' -> Float.intBitsToFloat((int) word());
                case 'd' -> Double.longBitsToDouble(word() << 32 | word());
                case 's', 'S' -> text(end, "string");
                case 'c' -> String.valueOf((char) (word() & 0xFF));
                case 't' -> time(word(), word());
                case 'r' -> bytes("rgba", take(4, end));
                case 'm' -> bytes("midi", take(4, end));
                case 'b' -> bytes("blob", take(word(), end));
                case 'T', 'F' -> type == 'T';
                case 'N' -> "(nil)";
                case 'I' -> "(impulse)";
                case '[' -> "(array begins)";
                case ']' -> "(array ends)";
                default -> null;
            };
        }

        private String text(int end, String what) {
            int start = at;
            int nul = start;
            while (nul < end && buffer.u8(nul) != 0) {
                nul++;
            }
            has(nul - start + 1, end, what);
            at = Math.min(end, start + ((nul - start + 4) & -4));
            return buffer.slice(start, nul).utf8();
        }

        private Bytes take(long size, int end) {
            int start = at;
            int length = has(size, end, "blob") ? (int) size : end - start;
            at = Math.min(end, start + ((length + 3) & -4));
            return buffer.slice(start, start + length);
        }

        private long word() {
            at += 4;
            return Integer.toUnsignedLong(Integer.reverseBytes(buffer.i32(at - 4)));
        }

        private boolean has(long size, int end, String what) {
            if (size > end - at && damage == null) {
                damage = new Damage(
                        Damage.Kind.BODY_TOO_SMALL,
                        new ByteRange(at, end),
                        "the OSC packet ends at byte " + end + ", before the end of the " + what + " at byte " + at);
            }
            return size <= end - at;
        }
    }
}
