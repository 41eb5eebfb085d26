package org.atomscope.capture.format.raw;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.capture.format.forge.Limits;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;

/**
 * Reads bytes as gdb, lldb, xxd, hexdump and od print them, as a C array, or as bare hex digits. A number with {@code
 * 0x} is a little-endian word as wide as its digits; digits without it are bytes in the order in which they stand,
 * except in the columns of words that hexdump and od print.
 */
public final class HexDump {
    /** A shell's or a debugger's prompt, with the command that made the dump. */
    private static final Pattern PROMPT = Pattern.compile("\\s*(\\((gdb|lldb)\\)|\\S*[$>%] [^=]|#|//|```)");

    private static final Pattern COMMENT = Pattern.compile("/\\*.*?\\*/|//.*|<[^<>]*>(?=:)");
    private static final Pattern ADDRESS = Pattern.compile("\\s*(?:0x)?(\\p{XDigit}{1,16})\\s*:\\s*");
    private static final Pattern OFFSET = Pattern.compile("(\\p{XDigit}{6,16})(?:\\s+|$)");
    private static final Pattern ROW = Pattern.compile("\\p{XDigit}{6,16}\\s+\\p{XDigit}{2,16}\\s");
    private static final Pattern BYTE_COLUMN = Pattern.compile("\\p{XDigit}{6,16}\\s+\\p{XDigit}{2}(\\s|$)");
    private static final Pattern WORD_COLUMN =
            Pattern.compile("0{6,7}\\s+(\\p{XDigit}{4}|\\p{XDigit}{8}|\\p{XDigit}{16})(\\s|$)");
    private static final Pattern ITEM = Pattern.compile("<repeats (\\d{1,8}) times>|[^\\s,]+");
    private static final Pattern DIGITS = Pattern.compile("\\p{XDigit}+");
    private static final Pattern LIKELY = Pattern.compile(
            "(?m)^\\s*((0x)?\\p{XDigit}{4,16}( <.*>)?:\\s+(0x)?\\p{XDigit}{2}|(0x|\\\\x)?\\p{XDigit}{2}[\\p{XDigit}\\\\x ,]{6,}+$)"
                    + "|^\\s*+0{6,7} \\p{XDigit}{2,16} "
                    + "|^\\p{XDigit}{8}  \\p{XDigit}{2} |\\{\\s*0[xX]\\p{XDigit}|=\\s*\\{\\s*-?\\d|\"\\\\x\\p{XDigit}{2}\\\\x");

    private final ByteWriter out = new ByteWriter();
    private final boolean hasArray;
    private int arrayWidth = 1;
    private boolean inArray;
    private boolean hasOffsets;
    /** The bytes in each word of a dump that prints little-endian words; else 0. */
    private int columnWidth;

    private int radix = 16;
    private boolean repeated;
    private long origin;
    private final ByteWriter row = new ByteWriter();

    private HexDump(boolean hasArray) {
        this.hasArray = hasArray;
    }

    public static boolean looksLikeOne(String text) {
        return LIKELY.matcher(text.substring(0, Math.min(text.length(), 2048))).find();
    }

    public static Bytes parse(String text) {
        List<String> lines = text.lines().toList();
        HexDump dump = new HexDump(lines.stream().anyMatch(HexDump::opensArray));
        for (int i = 0; i < lines.size(); i++) {
            try {
                dump.line(lines.get(i));
            } catch (InputException e) {
                throw ImportSource.atLine(i + 1, e);
            }
        }
        if (dump.out.length() == 0) {
            throw new InputException("the hex dump holds no bytes");
        }
        return dump.out.toBytes();
    }

    /** A brace in the text column of a dump does not count. */
    private static boolean opensArray(String line) {
        return line.contains("{")
                && !PROMPT.matcher(line).lookingAt()
                && !ADDRESS.matcher(line).lookingAt()
                && !ROW.matcher(line).lookingAt();
    }

    private void line(String whole) {
        String line = whole.replace('\u00A0', ' ').strip();
        if (line.isEmpty() || PROMPT.matcher(line).lookingAt()) {
            return;
        } else if (hasArray) {
            array(COMMENT.matcher(line).replaceAll(" "));
            return;
        } else if (line.equals("*")) {
            repeated = true;
            return;
        }
        if (out.length() == 0) {
            Matcher words = WORD_COLUMN.matcher(line);
            columnWidth = words.lookingAt() ? words.group(1).length() / 2 : 0;
            hasOffsets = columnWidth > 0 || BYTE_COLUMN.matcher(line).lookingAt();
        }
        String bare = hasOffsets ? line : COMMENT.matcher(line).replaceAll("");
        Matcher start = (hasOffsets ? OFFSET : ADDRESS).matcher(bare);
        if (!start.lookingAt()) {
            items(bare.replace("\\x", " ").replace("\"", ""));
            return;
        }
        String data = bare.substring(start.end());
        offset(start.group(1), data.isEmpty());
        // Behind the bytes may stand the same as text: in bars, or else after two spaces.
        items(data.split(hasOffsets ? "[|>]" : data.startsWith("0x") ? "\0" : "  ", 2)[0]);
    }

    /** Dump tools print {@code *} for rows that repeat the last, and end with the length. */
    private void offset(String digits, boolean last) {
        Bytes pattern = row.toBytes();
        int width = pattern.length();
        radix = radixOf(digits);
        long address = Long.parseUnsignedLong(digits, radix);
        origin = out.length() == 0 ? address : origin;
        long offset = address - origin;
        if (repeated) {
            if (width == 0 || offset < out.length() || offset > Limits.BYTES || (offset - out.length()) % width != 0) {
                throw new InputException("the rows before offset " + digits + " cannot be filled in");
            }

            while (out.length() < offset) {
                out.raw(pattern);
            }
            repeated = false;
        }
        // After a single row octal is only a guess, which must not cut off bytes: the last word keeps its padding.
        boolean sure = radix == 16 || out.length() > 16;
        if (last && sure && offset >= 0 && offset < out.length() && offset > out.length() - columnWidth) {
            Bytes unpadded = out.toBytes().slice(0, (int) offset);
            out.clear();
            out.raw(unpadded);
        }
        row.clear();
    }

    /** od counts in octal unless told otherwise, and the other tools in hex. The second row settles it. */
    private int radixOf(String digits) {
        int likely = radix;
        if (hasOffsets && out.length() == 0) {
            likely = digits.length() == 7 && columnWidth != 2 ? 8 : 16;
        } else if (hasOffsets && origin == 0 && out.length() == 16 && !repeated) {
            likely = switch (digits.replaceFirst("^0+", "")) {
                case "20" -> 8;
                case "16" -> 10;
                case "10" -> 16;
                default -> radix;
            };
        }
        int base = likely;
        return digits.chars().allMatch(digit -> Character.digit(digit, base) >= 0) ? base : 16;
    }

    private void array(String line) {
        String rest = line;
        if (!inArray) {
            int open = line.indexOf('{');
            String declaration = open < 0 ? line : line.substring(0, open);
            for (int bits = 16; bits <= 64; bits *= 2) {
                arrayWidth = declaration.contains("int" + bits) ? bits / 8 : arrayWidth;
            }
            if (open < 0) {
                return;
            }
            rest = line.substring(open + 1);
        }
        inArray = !rest.contains("}");
        items(inArray ? rest : rest.substring(0, rest.indexOf('}')));
    }

    private void items(String text) {
        Bytes item = Bytes.EMPTY;
        for (Matcher next = ITEM.matcher(text); next.find(); ) {
            int times = next.group(1) == null ? 1 : Integer.parseInt(next.group(1)) - 1;
            if (next.group(1) == null) {
                item = item(next.group());
            }
            if (out.length() + (long) times * item.length() > Limits.BYTES) {
                throw new InputException("a dump holds " + Text.count(Limits.BYTES, "byte") + " at most");
            }
            for (int i = 0; i < times; i++) {
                out.raw(item);
            }
            if (!hasArray) {
                row.raw(item);
            }
        }
    }

    private Bytes item(String text) {
        boolean word = text.startsWith("0x") || text.startsWith("0X");
        String digits = word ? text.substring(2) : text;
        if (hasArray && !word && text.matches("-?\\d{1,18}")) {
            long value = Long.parseLong(text);
            boolean signed = value < 0 && arrayWidth < 8 && value >= -(1L << (8 * arrayWidth - 1));
            return word(signed ? value + (1L << (8 * arrayWidth)) : value, arrayWidth, text);
        } else if (!DIGITS.matcher(digits).matches() || (word && digits.length() > 16)) {
            throw new InputException("\"" + Text.shorten(text, 24) + "\" is not hex");
        } else if (columnWidth > 0 && digits.length() != 2 * columnWidth) {
            throw new InputException("\"" + Text.shorten(text, 24) + "\" is not a word of " + 2 * columnWidth
                    + " hex digits, as the first is");
        } else if (word || columnWidth > 0) {
            int width = Integer.highestOneBit(Math.max(1, (digits.length() + 1) / 2 * 2 - 1));
            return word(Long.parseUnsignedLong(digits, 16), hasArray ? arrayWidth : width, text);
        } else if (digits.length() % 2 != 0) {
            throw new InputException("\"" + Text.shorten(text, 24) + "\" has an odd number of hex digits");
        }
        return Bytes.fromHex(digits);
    }

    private static Bytes word(long value, int width, String text) {
        if (width < 8 && value >>> (8 * width) != 0) {
            throw new InputException(text + " does not fit in " + Text.count(width, "byte")
                    + "; declare wider items, such as uint32_t, or dump bytes");
        }
        return new ByteWriter().i64(value).toBytes().slice(0, width);
    }
}
