package org.atomscope.capture.format.turtle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Base64;
import org.atomscope.capture.format.writing.NameCache;
import org.atomscope.capture.format.writing.Output;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.BoolAtom;
import org.atomscope.model.atom.IntegerAtom;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.NullAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** Writes the atoms that Turtle has as a single term. */
final class TurtleLiterals {
    private final NameCache names =
            new NameCache((out, uri) -> out.raw(TurtleTerms.spell(uri).getBytes(UTF_8)));
    private final Output out;

    TurtleLiterals(Output out) {
        this.out = out;
    }

    /** Writes a plain atom, if it is one of those, and says whether it was. */
    boolean write(Atom atom) {
        if (atom instanceof RealAtom real) {
            real(real.value(), atom.type() == AtomType.FLOAT);
        } else if (atom instanceof UridAtom urid) {
            urid(urid);
        } else if (atom instanceof IntegerAtom integer) {
            out.ascii('"')
                    .number(integer.value())
                    .ascii(
                            switch (atom.type()) {
                                case INT -> "\"^^xsd:int";
                                case LONG -> "\"^^xsd:long";
                                case BYTE -> "\"^^atom:Byte";
                                default -> "\"^^atom:BlankID";
                            });
        } else if (atom instanceof BoolAtom bool) {
            out.ascii(bool.value() ? "true" : "false");
        } else if (atom instanceof TextAtom text) {
            text(atom.type(), text.text());
        } else if (atom instanceof NullAtom) {
            out.ascii("()");
        } else {
            return atom instanceof LiteralAtom literal && literal(literal);
        }
        return true;
    }

    void name(Atom atom, @Nullable String context, int id) {
        byte[] name = names.of(atom.decoder().uris(), context, id);
        if (name == null) {
            out.ascii("<" + TurtleTerms.ID).number(Integer.toUnsignedLong(id)).ascii('>');
        } else {
            out.raw(name);
        }
    }

    void real(double value, boolean single) {
        out.ascii('"');
        if (!Double.isFinite(value)) {
            out.ascii(Double.isNaN(value) ? "NaN" : value > 0 ? "INF" : "-INF");
        } else if (single) {
            out.number((float) value);
        } else {
            out.ascii(digits(value));
        }
        out.ascii(single ? "\"^^xsd:float" : "\"^^xsd:double");
    }

    void base64(Bytes bytes) {
        out.ascii('"').raw(Base64.getEncoder().encode(bytes.toArray())).ascii("\"^^xsd:base64Binary");
    }

    /** As an IRI, a file would be read as a Path, and rdf:nil as the null atom. */
    private void urid(UridAtom urid) {
        String uri = urid.uri();
        if (uri != null && (uri.startsWith("file:") || uri.equals(TurtleTerms.NIL))) {
            out.quoted(uri).ascii("^^atom:URID");
        } else {
            name(urid, null, urid.id());
        }
    }

    private void text(AtomType type, String text) {
        if (type == AtomType.PATH && text.startsWith("/") && !text.contains("/.") && !text.contains("//")) {
            out.ascii("<file://")
                    .raw(TurtleTerms.percentEncoded(text).getBytes(UTF_8))
                    .ascii('>');
        } else {
            out.quoted(text).ascii(type == AtomType.STRING ? "" : type == AtomType.PATH ? "^^atom:Path" : "^^atom:URI");
        }
    }

    private boolean literal(LiteralAtom literal) {
        String datatype = literal.datatype();
        String lang = literal.lang();
        if (literal.langId() == 0 && literal.datatypeId() != 0) {
            if (datatype != null
                    && (TurtleTerms.DATATYPES.containsKey(datatype) || datatype.equals(Lv2.RDF + "langString"))) {
                return false;
            }
            out.quoted(literal.text()).ascii("^^");
            name(literal, null, literal.datatypeId());
            return true;
        }
        String tag = lang == null ? "" : Prefixes.localName(lang);
        if (literal.datatypeId() != 0
                || !tag.matches("[a-z]{2,3}")
                || !TurtleTerms.language(literal.dialect(), tag).equals(lang)) {
            return false;
        }
        out.quoted(literal.text()).ascii('@').ascii(tag);
        return true;
    }

    /**
     * Of the spellings that are exact, one that serd reads exactly too, if there is one. It adds up the decimals one by
     * one, so it can be off in the last place.
     */
    private static String digits(double value) {
        String shortest = Double.toString(value);
        if (shortest.contains("E") || sumOfDigits(shortest) == Math.abs(value)) {
            return shortest;
        }
        for (int decimals = 14; decimals <= 20; decimals++) {
            String longer = new BigDecimal(value)
                    .setScale(decimals, RoundingMode.HALF_EVEN)
                    .toPlainString();
            if (Double.parseDouble(longer) == value && sumOfDigits(longer) == Math.abs(value)) {
                return longer;
            }
        }
        return shortest;
    }

    private static double sumOfDigits(String number) {
        int point = number.indexOf('.');
        double sum = Math.abs(Long.parseLong(number.substring(0, point)));
        double scale = 1;
        for (int i = point + 1; i < number.length(); i++) {
            scale *= 10;
            sum += (number.charAt(i) - '0') / scale;
        }
        return sum;
    }
}
