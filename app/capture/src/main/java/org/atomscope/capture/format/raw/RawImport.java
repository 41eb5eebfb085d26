package org.atomscope.capture.format.raw;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.EventBuffers;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.ImportedInstance;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.uri.UriMap;

/** Reads the bytes of atoms that stand in a row. A Sequence gives its events, and any other atom is an event. */
public final class RawImport {
    private RawImport() {}

    public static void readHex(ImportSource source, CaptureBuilder capture) throws IOException {
        source.requireSmall();
        StringWriter text = new StringWriter();
        try (Reader reader = source.text()) {
            reader.transferTo(text);
        }
        read(source, capture, HexDump.parse(text.toString()));
    }

    public static void read(ImportSource source, CaptureBuilder capture, Bytes bytes) throws IOException {
        Dialect dialect = source.options().dialectOrCurrent();
        Path table = source.options().uriTable();
        if (table == null) {
            source.warn("IDs stay numbers, and atoms bytes, without a table of URIs (--uris)");
        }
        UriMap uris = table == null ? UriMap.shared() : UriTable.read(table, source::warn);
        uris.entries(null).forEach((id, uri) -> capture.ids().uris().put(null, id, uri));
        boolean shared = uris.entries(dialect.typeContext()).entrySet().stream()
                .allMatch(each -> each.getValue().equals(uris.unmap(each.getKey())));
        AtomDecoder decoder = new AtomDecoder(dialect, uris);
        ImportedInstance instance = capture.create(0);
        long at = 0;
        long cycle = 0;
        do {
            Atom atom = decoder.decode(bytes, (int) at);
            Bytes own = shared
                    ? atom.bytes()
                    : new AtomBuilder(dialect, capture.ids().uris()).adopt(atom).bytes();
            capture.ids().named(null, "#" + Integer.toUnsignedString(atom.typeId()));
            Stamp stamp = instance.stamp(Call.RUN, cycle++);
            if (atom.type() == AtomType.SEQUENCE) {
                int port = instance.port("", Port.Type.ATOM, Direction.IN);
                capture.add(BufferEntry.of(stamp, port, Direction.IN, BufferEntry.Layout.SEQUENCE, own));
            } else {
                capture.event(new EventBuffers.Target(stamp, "", Direction.IN, dialect), Event.Timing.FRAMES, 0, own);
            }
            at = dialect.pad(atom.range().end());
        } while (startsAtom(decoder, bytes, at, table != null));
        for (long i = at; i < bytes.length(); i++) {
            if (bytes.u8((int) i) != 0) {
                source.warn(Text.count(bytes.length() - at, "byte") + " behind the last atom left out");
                break;
            }
        }
    }

    /** A dump from a debugger mostly goes on with whatever lay behind the atom in memory. */
    private static boolean startsAtom(AtomDecoder decoder, Bytes bytes, long at, boolean hasTable) {
        Dialect dialect = decoder.dialect();
        if (at + dialect.headerSize() > bytes.length()) {
            return false;
        }
        int type = dialect.typeAt(bytes, (int) at);
        return at + dialect.headerSize() + dialect.sizeAt(bytes, (int) at) <= bytes.length()
                && (hasTable ? decoder.typeUri(type) != null : type > 0 && type <= 0xFFFF);
    }
}
