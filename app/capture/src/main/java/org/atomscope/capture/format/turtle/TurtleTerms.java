package org.atomscope.capture.format.turtle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atomscope.capture.format.forge.Forge;
import org.atomscope.capture.format.writing.Output;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;

/** What the Turtle writer and reader agree on, beyond the vocabulary of sratom. */
final class TurtleTerms {
    /** The fields of a record, and what sratom's form of an atom leaves out. */
    static final String SCOPE = "urn:atomscope:turtle:";

    static final String RECORD = "urn:atomscope:record:";
    /** Before an ID that has no URI. */
    static final String ID = "urn:atomscope:id:";
    /** Before a percent-encoded URI that cannot stand in Turtle as it is. */
    static final String ESCAPED = "urn:atomscope:uri:";

    static final String VALUE = Lv2.RDF + "value";
    static final String NIL = Lv2.RDF + "nil";
    static final String BASE64 = Lv2.XSD + "base64Binary";
    static final String CHILD_TYPE = Lv2.ATOM + "childType";
    static final String TUPLE = Lv2.ATOM + "Tuple";
    static final String VECTOR = Lv2.ATOM + "Vector";
    static final String SEQUENCE = Lv2.ATOM + "Sequence";
    /** As the class of a node, these make it a container and no Object. */
    static final Set<String> CONTAINERS = Set.of(TUPLE, VECTOR, SEQUENCE);

    /** The datatypes that make a literal an atom of another type than Literal, and the names of those types. */
    static final Map<String, String> DATATYPES = Map.ofEntries(
            Map.entry(Lv2.XSD + "int", "atom:Int"),
            Map.entry(Lv2.XSD + "integer", "atom:Int"),
            Map.entry(Lv2.XSD + "long", "atom:Long"),
            Map.entry(Lv2.XSD + "float", "atom:Float"),
            Map.entry(Lv2.XSD + "decimal", "atom:Float"),
            Map.entry(Lv2.XSD + "double", "atom:Double"),
            Map.entry(Lv2.XSD + "boolean", "atom:Bool"),
            Map.entry(BASE64, "atom:Chunk"),
            Map.entry(Lv2.MIDI_EVENT, "midi:MidiEvent"),
            Map.entry(Lv2.ATOM + "String", "atom:String"),
            Map.entry(Lv2.ATOM + "Path", "atom:Path"),
            Map.entry(Lv2.ATOM + "URI", "atom:URI"),
            Map.entry(Lv2.ATOM + "URID", "atom:URID"),
            Map.entry(Lv2.ATOM + "Byte", "atom:Byte"),
            Map.entry(Lv2.ATOM + "BlankID", "atom:BlankID"));

    private static final Pattern IRI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:[^\\x00-\\x20<>\"{}|^`\\\\]*");
    private static final String UNRESERVED = "/-._~:@!$&'()*+,;=";

    private TurtleTerms() {}

    /** Every prefix that may be used without being declared, and its namespace. */
    static Map<String, String> prefixes() {
        Map<String, String> all = new LinkedHashMap<>(Prefixes.all());
        all.put("record", RECORD);
        all.put("scope", SCOPE);
        return all;
    }

    /** A URI as Turtle spells it. */
    static String spell(String uri) {
        boolean plain = IRI.matcher(uri).matches()
                && uri.chars().noneMatch(c -> Output.isActive((char) c))
                && Stream.of(SCOPE, ID, ESCAPED).noneMatch(uri::startsWith);
        String name = plain ? Prefixes.abbreviate(uri) : uri;
        return name.equals(uri) ? "<" + (plain ? uri : ESCAPED + percentEncoded(uri)) + ">" : name;
    }

    /** The name in a {@link Node} for an IRI. */
    static String nameOf(String iri) {
        if (iri.startsWith(ID)) {
            return "#" + iri.substring(ID.length());
        }
        return Forge.nameOf(
                iri.startsWith(ESCAPED)
                        ? percentDecoded(iri.substring(ESCAPED.length())).utf8()
                        : iri);
    }

    static String language(Dialect dialect, String tag) {
        String set = dialect == Dialect.DRAFT ? "term/" : tag.length() == 2 ? "iso639-1/" : "iso639-3/";
        return "http://lexvo.org/id/" + set + tag;
    }

    static String percentEncoded(String text) {
        StringBuilder encoded = new StringBuilder();
        for (byte b : text.getBytes(UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || UNRESERVED.indexOf(b) >= 0)) {
                encoded.append((char) b);
            } else {
                encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
            }
        }
        return encoded.toString();
    }

    /** Also takes the {@code %%} that serd writes for a percent sign. */
    static Bytes percentDecoded(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        ByteWriter decoded = new ByteWriter();
        int at = 0;
        while (at < bytes.length) {
            byte b = bytes[at++];
            if (b == '%'
                    && at + 1 < bytes.length
                    && HexFormat.isHexDigit(bytes[at])
                    && HexFormat.isHexDigit(bytes[at + 1])) {
                decoded.u8(HexFormat.fromHexDigit(bytes[at]) << 4 | HexFormat.fromHexDigit(bytes[at + 1]));
                at += 2;
            } else {
                decoded.u8(b);
                at += b == '%' && at < bytes.length && bytes[at] == '%' ? 1 : 0;
            }
        }
        return decoded.toBytes();
    }
}
