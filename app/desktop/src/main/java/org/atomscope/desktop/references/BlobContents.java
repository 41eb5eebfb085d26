package org.atomscope.desktop.references;

import java.io.IOException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.ledger.Step;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.ReferenceEntry;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/**
 * What was recorded of a blob's or a block's bytes.
 *
 * @param start its first bytes, or none
 * @param atom what it holds, if its type is an atom's
 */
public record BlobContents(Bytes start, @Nullable Atom atom) {
    private static final int BYTES_A_LINE = 8;

    /** Reads the capture only for a blob of an atom's type. */
    public static BlobContents of(Reference reference, Ledger ledger, Capture capture) throws IOException {
        return of(
                reference,
                ledger.references().stream()
                        .filter(other -> other.referent().equals(reference.referent()))
                        .toList(),
                capture);
    }

    /** As last seen in a history. A copy's has no bytes, and gets those of the blob's other references. */
    static BlobContents of(Reference reference, List<Reference> others, Capture capture) throws IOException {
        Step seen = lastSeen(Stream.of(reference))
                .or(() -> lastSeen(others.stream().filter(other -> other.id() < reference.id())))
                .orElse(null);
        if (seen == null) {
            return new BlobContents(Bytes.EMPTY, null);
        }
        String type = reference.referent().type();
        boolean known = type.startsWith(Lv2.ATOM) || type.equals(Lv2.MIDI_EVENT);
        CaptureRecord record = known ? capture.record(seen.record()) : null;
        if (record == null
                || !(record.entry() instanceof ReferenceEntry fact)
                || fact.blob().start().length() != reference.referent().size()) {
            return new BlobContents(seen.preview(), null);
        }
        return new BlobContents(
                seen.preview(),
                record.instance()
                        .space()
                        .decoder(Dialect.DRAFT)
                        .decodeBody(fact.blob().type(), fact.blob().start().copy()));
    }

    /** The blob's type, or for a heap block the function that made it. */
    public static String name(Reference reference) {
        String type = Prefixes.localName(reference.referent().type());
        if (reference.kind() == Reference.Kind.HEAP) {
            return Text.printable("Block from " + reference.site().replaceFirst(" \\(.*", ""));
        }
        return Text.printable(type.isEmpty() ? reference.referent().name() : type);
    }

    /** Hex and characters, a few bytes to a line, by their offset. */
    public Map<String, String> dump() {
        Map<String, String> lines = new LinkedHashMap<>();
        for (int at = 0; at < start.length(); at += BYTES_A_LINE) {
            Bytes bytes = start.slice(at, Math.min(start.length(), at + BYTES_A_LINE));
            StringBuilder line = new StringBuilder(Text.hex(bytes, BYTES_A_LINE));
            line.append(" ".repeat(3 * BYTES_A_LINE + 1 - line.length()));
            for (int i = 0; i < bytes.length(); i++) {
                line.append(isCharacter(bytes.u8(i)) ? (char) bytes.u8(i) : '·');
            }
            lines.put(HexFormat.of().withUpperCase().toHexDigits((short) at), line.toString());
        }
        return lines;
    }

    /** The text with which it starts, such as a name; empty if it does not start with a word or more. */
    public String leadingText() {
        int end = 0;
        while (end < start.length() && isCharacter(start.u8(end))) {
            end++;
        }
        return end < 4 ? "" : start.slice(0, end).utf8();
    }

    private static boolean isCharacter(int value) {
        return value >= ' ' && value <= '~';
    }

    private static Optional<Step> lastSeen(Stream<Reference> references) {
        return references
                .flatMap(each -> each.steps().stream())
                .filter(step -> step.preview().length() > 0)
                .max(Comparator.comparingLong(Step::record));
    }
}
