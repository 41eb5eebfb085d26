package org.atomscope.model.check.internal.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.atomscope.model.finding.Severity.ERROR;
import static org.atomscope.model.finding.Severity.WARNING;

import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.List;
import java.util.regex.Pattern;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.LiteralAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.Leeway;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.summary.Summaries;

/** The rules for Strings, URIs, Paths and Literals. */
final class TextCheck implements Check {
    static final Rule BAD_UTF8 = new Rule(
            "string-bad-utf8",
            ERROR,
            "The text of a String, URI, Path or Literal is not UTF-8.",
            "Convert the text to UTF-8, and cut it only between characters. Send binary data as a Chunk.");
    static final Rule INNER_NUL = new Rule(
            "string-inner-nul",
            WARNING,
            "A NUL comes before the last byte of a text, where readers in C will stop.",
            "Pass strlen() as the length, with no NUL counted: the forge adds its own.");
    static final Rule LANG_AND_DATATYPE = new Rule(
            "literal-lang-and-datatype",
            ERROR,
            "A Literal has both a language and a datatype. A warning in the draft dialect.",
            "Set one of the two to 0.");
    static final Rule LANG_FORM = new Rule(
            "literal-lang-form",
            WARNING,
            "A Literal's language is not a lexvo.org URI of the dialect's form.",
            "Use http://lexvo.org/id/iso639-1/ or iso639-3/ and the code; in the draft, http://lexvo.org/id/term/.");
    static final Rule RELATIVE_PATH = new Rule(
            "path-not-absolute",
            ERROR,
            "A Path in a message is not absolute. An empty one means no file, and is allowed.",
            "Send the absolute path, not a URI. Relative paths belong in saved state only.");
    static final Rule URI_AS_STRING =
            new Rule("uri-as-string", WARNING, "A whole String looks like a URI.", "Send a URID, or an atom:URI.");

    private static final Pattern URI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+://\\S++");
    private static final Pattern LANGUAGE = Pattern.compile("http://lexvo\\.org/id/iso639-(1/[a-z]{2}|3/[a-z]{3})");
    private static final String DRAFT_LANGUAGE = "http://lexvo.org/id/term/";

    private final Reporter reporter;

    TextCheck(Context context) {
        reporter = context.reporter();
    }

    @Override
    public List<Rule> rules() {
        return List.of(BAD_UTF8, INNER_NUL, LANG_AND_DATATYPE, LANG_FORM, RELATIVE_PATH, URI_AS_STRING);
    }

    @Override
    public void watch(Watch watch) {
        watch.atoms(TextAtom.class, this::checkText);
        watch.atoms(LiteralAtom.class, this::checkLiteral);
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues() {
            @Override
            public Leeway leeway(Value value) {
                if (value.atom().type() == AtomType.PATH) {
                    return (buffer, start, end) -> buffer.u8(start) == '/' && isPlain(buffer, start, end);
                }
                return value.atom() instanceof TextAtom ? TextCheck::isPlain : Leeway.ANY;
            }
        };
    }

    /** Whether a text is ASCII with no NUL, and has no "://" that would make it look like a URI. */
    private static boolean isPlain(Bytes buffer, int start, int end) {
        for (int at = start; at < end; at++) {
            int next = buffer.u8(at);
            if (next == 0 || next >= 0x80 || (next == ':' && buffer.u8(at + 1) == '/')) {
                return false;
            }
        }
        return true;
    }

    private void checkText(CaptureRecord record, TextAtom atom) {
        checkBytes(record, atom, atom.textBytes());
        if (atom.type() == AtomType.PATH && !(record.entry() instanceof StateEntry)) {
            if (atom.textBytes().length() > 0
                    && atom.textBytes().u8(0) != 0
                    && atom.textBytes().u8(0) != '/') {
                reporter.report(
                        record,
                        RELATIVE_PATH,
                        atom.bodyRange(),
                        "the Path " + Summaries.value(atom) + " is not absolute");
            }
        } else if (atom.type() == AtomType.STRING
                && atom.dialect() == Dialect.CURRENT
                && URI.matcher(atom.text()).matches()) {
            reporter.report(
                    record,
                    URI_AS_STRING,
                    atom.bodyRange(),
                    "the String " + Summaries.value(atom) + " looks like a URI");
        }
    }

    private void checkLiteral(CaptureRecord record, LiteralAtom literal) {
        checkBytes(record, literal, literal.textBytes());
        boolean draft = literal.dialect() == Dialect.DRAFT;
        int start = literal.bodyRange().start();
        String lang = literal.lang();
        if (literal.langId() != 0 && literal.datatypeId() != 0) {
            reporter.report(
                    record,
                    LANG_AND_DATATYPE,
                    draft ? WARNING : ERROR,
                    ByteRange.of(start, 8),
                    "the Literal at byte " + literal.range().start() + " has both a datatype and a language");
        } else if (lang != null
                && !(draft
                        ? lang.startsWith(DRAFT_LANGUAGE)
                        : LANGUAGE.matcher(lang).matches())) {
            reporter.report(
                    record,
                    LANG_FORM,
                    ByteRange.of(start + 4, 4),
                    "the Literal's language is " + lang + ", which is not of the lexvo.org form");
        }
    }

    /** The text ends one byte before its atom does. */
    private void checkBytes(CaptureRecord record, Atom atom, Bytes text) {
        int start = atom.range().end() - 1 - text.length();
        boolean ascii = true;
        for (int i = 0; i < text.length(); i++) {
            if (text.u8(i) == 0) {
                // What follows is as a rule the rest of a fixed array, and no second mistake.
                reporter.report(
                        record,
                        INNER_NUL,
                        ByteRange.of(start + i, 1),
                        "the text has a NUL at byte " + (start + i) + ", " + Text.count(text.length() - i, "byte")
                                + " before its last");
                return;
            }
            ascii &= text.u8(i) < 0x80;
        }
        if (!ascii) {
            ByteBuffer bytes = ByteBuffer.wrap(text.toArray());
            if (UTF_8.newDecoder()
                    .decode(bytes, CharBuffer.allocate(text.length()), true)
                    .isError()) {
                int at = start + bytes.position();
                reporter.report(record, BAD_UTF8, ByteRange.of(at, 1), "the text is not UTF-8 at byte " + at);
            }
        }
    }
}
