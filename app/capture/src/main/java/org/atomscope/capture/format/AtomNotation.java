package org.atomscope.capture.format;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.format.forge.Forge;
import org.atomscope.capture.format.forge.Ids;
import org.atomscope.capture.format.forge.Node;
import org.atomscope.capture.format.json.JsonAtoms;
import org.atomscope.capture.format.json.JsonRecords;
import org.atomscope.capture.format.json.JsonWriter;
import org.atomscope.capture.format.raw.HexDump;
import org.atomscope.capture.format.reading.Markdown;
import org.atomscope.capture.format.turtle.TurtleAtoms;
import org.atomscope.capture.format.turtle.TurtleRecords;
import org.atomscope.capture.format.turtle.TurtleWriter;
import org.atomscope.capture.format.writing.Output;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.CaptureRecord;

/**
 * One atom as text and back, exact to the byte. Text that cannot be read is an {@link InputException} that names the
 * line and the cause.
 */
public final class AtomNotation {
    private AtomNotation() {}

    /** The atom as it stands in a line of JSON Lines. */
    public static String json(Atom atom) {
        return Output.textOf(out -> new JsonAtoms(out).write(atom));
    }

    /** The record's line of JSON Lines, without the line's end. */
    public static String json(CaptureRecord record) {
        return Output.textOf(out -> new JsonWriter(out, record.catalog(), any -> true).record(record))
                .strip();
    }

    /** A Turtle document, with the prefixes that it uses, whose {@code rdf:value} is the atom. */
    public static String turtle(Atom atom) {
        String body = Output.textOf(out -> {
            TurtleWriter.value(out.ascii("[]"), new TurtleAtoms(out), atom);
            out.ascii(" .\n");
        });
        return Output.textOf(out -> TurtleWriter.declare(out, prefix -> body.contains(prefix + ":"))) + "\n" + body;
    }

    /** Reads an atom, or a record that has one, into the dialect and the map of a builder. */
    public static Atom parseJson(String text, AtomBuilder builder) {
        List<Node> found = new ArrayList<>();
        try {
            JsonRecords.forEach(
                    new StringReader(Markdown.strip(text)),
                    node -> found.add(node.has("atom") ? node : new Node().put("atom", node)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return only(found, builder);
    }

    /** Reads one statement of ours, of sratom or of jalv. The standard prefixes need not be declared. */
    public static Atom parseTurtle(String text, AtomBuilder builder) {
        try {
            return only(
                    TurtleRecords.parse(Markdown.strip(text), builder.decoder().dialect()), builder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The bytes in a dump of gdb, lldb, xxd, hexdump or od, in a C array, or in bare hex digits. */
    public static Bytes parseHex(String text) {
        return HexDump.parse(text);
    }

    private static Atom only(List<Node> records, AtomBuilder builder) {
        if (records.size() != 1) {
            throw new InputException("the text must hold one atom, not " + records.size());
        }
        Node node = Forge.asAtom(records.get(0).get("atom"));
        AtomDecoder own = builder.decoder();
        Dialect dialect = node.choice("dialect", own.dialect());
        Bytes bytes = Forge.bytes(node, dialect, Ids.of(own.uris()));
        return dialect == own.dialect()
                ? own.decode(bytes)
                : builder.adopt(new AtomDecoder(dialect, own.uris()).decode(bytes));
    }
}
