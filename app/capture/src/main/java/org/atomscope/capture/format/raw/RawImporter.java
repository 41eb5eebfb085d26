package org.atomscope.capture.format.raw;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.EventBuffers;
import org.atomscope.capture.format.reading.FileStart;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.ImportedInstance;
import org.atomscope.capture.format.reading.Importer;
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
public final class RawImporter implements Importer {
    @Override
    public String name() {
        return "raw";
    }

    @Override
    public String title() {
        return "an atom's bytes";
    }

    @Override
    public List<String> extensions() {
        return List.of(".bin", ".raw", ".atom");
    }

    @Override
    public Set<Option> options() {
        return Set.of(Option.DIALECT, Option.URI_TABLE);
    }

    /** Bytes count as an atom if the user says how to read them, or if their header gives the file's length. */
    @Override
    public Match recognise(FileStart start) {
        Bytes bytes = start.bytes();
        if (!start.binary()
                || start.options().dialect() != null
                || start.options().uriTable() != null) {
            return Match.likelyIf(start.binary());
        } else if (bytes.length() < 8 || bytes.u32(4) == 0 || bytes.u32(4) >= 1 << 20) {
            return Match.NO;
        }
        long length = 8 + bytes.u32(0);
        return Match.likelyIf(length <= bytes.length() && bytes.length() <= Dialect.CURRENT.pad(length));
    }

    @Override
    public void read(ImportSource source, CaptureBuilder capture) throws IOException {
        read(source, capture, Bytes.wrap(source.whole()));
    }

    static void read(ImportSource source, CaptureBuilder capture, Bytes bytes) throws IOException {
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
                source.warn(Text.count(bytes.length() - at, "byte") + " after the last atom left out");
                break;
            }
        }
    }

    /** A dump from a debugger mostly goes on with whatever lay after the atom in memory. */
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
