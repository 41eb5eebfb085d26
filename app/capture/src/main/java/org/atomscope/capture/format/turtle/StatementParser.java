package org.atomscope.capture.format.turtle;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.atomscope.capture.format.forge.Limits;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.uri.Lv2;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RioSetting;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;
import org.eclipse.rdf4j.rio.turtle.TurtleUtil;
import org.jspecify.annotations.Nullable;

/**
 * RDF4J's parser, made to hand over one whole statement at a time, to keep to limits, and to take what serd and jalv
 * really write: undeclared prefixes, {@code %%} in a path, and no separator after an empty list.
 */
public final class StatementParser extends TurtleParser {
    /** What stands in front of a relative IRI when there is no base. */
    static final String RELATIVE = "file:";

    private static final int MAX_NESTING = 3 * AtomDecoder.MAX_DEPTH + 8;
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:");

    /**
     * All from a subject to the next full stop.
     *
     * @param whole false if it uses labelled blank nodes, which other statements may describe
     * @param cut whether the text ends inside it, so that it holds only the values that were complete
     */
    public record Statement(Value subject, Graph graph, int line, boolean whole, boolean cut) {
        public List<Graph.Arc> arcs() {
            return graph.of(subject);
        }
    }

    /** Leaves a statement at the end of the text. */
    private static final class CutShort extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Map<String, String> namespaces = TurtleTerms.prefixes();
    private final Consumer<String> warnings;
    private final Consumer<Statement> statements;
    private final Reader text;
    private final int[] unread = new int[32];
    private int unreadCount;
    private String base;
    private Graph graph = new Graph();
    private @Nullable Value top;
    private boolean whole;
    private boolean afterEmptyList;
    private boolean warned;
    private boolean inStatement;
    private boolean ended;
    private int last;
    private int depth;
    private int line;
    private int lineOfValue;
    private long length;

    private StatementParser(
            Reader text, String base, int line, Consumer<String> warnings, Consumer<Statement> statements) {
        this.text = text;
        this.base = base;
        this.line = line;
        this.warnings = warnings;
        this.statements = statements;
    }

    /** The base is empty if there is none. Bad input is an {@link InputException} that names its line. */
    public static void read(
            Reader text, String base, int firstLine, Consumer<String> warnings, Consumer<Statement> statements)
            throws IOException {
        new StatementParser(text, base, firstLine, warnings, statements).parse(text, null);
    }

    @Override
    protected void parseStatement() throws IOException {
        int start = line;
        graph = new Graph();
        top = null;
        whole = true;
        length = 0;
        boolean cut = false;
        inStatement = true;
        try {
            super.parseStatement();
        } catch (CutShort e) {
            cut = true;
        } catch (RDFParseException | IllegalArgumentException | InputException e) {
            cut = ended;
            String cause = String.valueOf(e.getMessage()).replaceFirst(" \\[line .*]$", "");
            if (!cut) {
                throw ImportSource.atLine(
                        cause.contains("new line in literal") ? line - 1 : line,
                        new InputException("not valid Turtle: " + Text.shorten(cause, 160), e));
            }
        } finally {
            inStatement = false;
        }
        if (cut) {
            unreadCount = 0;
            warnings.accept(
                    "line " + start + ": the text ends inside the statement that starts here; read as far as it goes");
        }
        if (top != null) {
            statements.accept(new Statement(top, graph, start, whole, cut));
        }
    }

    /** A missing separator is noticed at the next word, but belongs to the line before. */
    @Override
    protected void verifyCharacterOrFail(int found, String expected) {
        if (found != -1
                && expected.indexOf(found) < 0
                && (expected.equals(".") || expected.equals("]"))
                && (depth > 0 || top != null)) {
            line = lineOfValue;
            throw new InputException(
                    "expected ; or " + expected + " after the value, not '" + Character.toString(found) + "'");
        }
        super.verifyCharacterOrFail(found, expected);
    }

    @Override
    protected void reportStatement(@Nullable Resource subject, IRI predicate, Value object) {
        if (subject != null) {
            graph.add(subject, new Graph.Arc(predicate.stringValue(), object, line));
            // The outermost subject is the last to be given a value.
            top = subject;
        }
    }

    @Override
    protected void parseObject() throws IOException {
        if (++depth > MAX_NESTING) {
            throw Limits.tooDeep();
        }
        Resource owner = subject;
        IRI key = predicate;
        int c = peekCodePoint();
        Value value;
        if (c == '(' || c == '[') {
            Resource node = createNode();
            try {
                value = c == '(' ? list(node) : blank(node);
            } catch (RuntimeException e) {
                if (ended && !graph.of(node).isEmpty()) {
                    reportStatement(owner, key, node);
                }
                throw e;
            }
        } else {
            value = parseValue();
        }
        subject = owner;
        predicate = key;
        reportStatement(owner, key, value);
        lineOfValue = line;
        depth--;
    }

    @Override
    protected void parseObjectList() throws IOException {
        super.parseObjectList();
        int next = skipWSC();
        if (afterEmptyList && ";.])".indexOf(next) < 0) {
            if (!warned) {
                warnings.accept("line " + lineOfValue + ": no separator follows an empty list, a known fault of serd"
                        + " 0.30.16 to 0.32.0; read as if there were one");
            }
            warned = true;
            if (next == '[' || next == '(' || next == '"') {
                parseObjectList();
            } else {
                unread(';');
            }
        }
    }

    @Override
    protected Resource parseCollection() throws IOException {
        return list(createNode());
    }

    private Resource list(Resource node) throws IOException {
        readCodePoint();
        Resource owner = subject;
        IRI key = predicate;
        Resource list = skipWSC() == ')' ? RDF.NIL : node;
        while (skipWSC() != ')') {
            subject = list;
            predicate = RDF.FIRST;
            parseObject();
        }
        readCodePoint();
        subject = owner;
        predicate = key;
        afterEmptyList |= list.equals(RDF.NIL);
        return list;
    }

    @Override
    protected Value parseValue() throws IOException {
        afterEmptyList = false;
        return super.parseValue();
    }

    @Override
    protected Resource parseNodeID() throws IOException {
        whole = false;
        return super.parseNodeID();
    }

    @Override
    protected IRI parseURI() throws IOException {
        verifyCharacterOrFail(readCodePoint(), "<");
        StringBuilder text = new StringBuilder();
        for (int c = readCodePoint(); c != '>'; c = readCodePoint()) {
            if (c == '\n') {
                unread(c);
                throw new InputException("an IRI has no closing >");
            }
            text.appendCodePoint(c);
        }
        String iri = TurtleUtil.decodeString(text.toString());
        if (SCHEME.matcher(iri).lookingAt()) {
            return createURI(iri);
        } else if (base.isEmpty()) {
            return createURI(RELATIVE + iri);
        }
        return createURI(ParsedIRI.create(base)
                .resolve(ParsedIRI.create(iri.replace("%%", "%25")))
                .toString());
    }

    @Override
    protected IRI createURI(String iri) {
        return valueFactory.createIRI(iri);
    }

    /** RDF makes no difference between a plain string and an xsd:string, but sratom does. */
    @Override
    protected Literal createLiteral(
            String label, @Nullable String lang, @Nullable IRI datatype, long row, long column) {
        if (lang != null) {
            return valueFactory.createLiteral(label, lang);
        }
        return valueFactory.createLiteral(label, datatype != null ? datatype : createURI(Lv2.ATOM + "String"));
    }

    @Override
    protected void setBaseURI(String value) {
        base = value;
    }

    @Override
    protected void setNamespace(String prefix, String namespace) {
        namespaces.put(prefix, namespace);
    }

    @Override
    protected void initializeNamespaceTableFromConfiguration() {
        // RDF4J's own default prefixes would give time: another meaning.
    }

    @Override
    protected String getNamespace(String prefix) {
        String namespace = namespaces.get(prefix);
        if (namespace == null) {
            throw new InputException("the prefix " + prefix + ": is not declared");
        }
        return namespace;
    }

    @Override
    protected void reportError(String message, RioSetting<Boolean> setting) {
        throw new InputException(message);
    }

    /** Reads by itself, since the library's reader takes a lock for each character. */
    @Override
    protected int readCodePoint() throws IOException {
        if (unreadCount == 0 && ++length > Limits.CHARACTERS) {
            throw Limits.exceeded("one statement has", Limits.CHARACTERS, "character");
        }
        int c = unreadCount > 0 ? unread[--unreadCount] : text.read();
        if (c == -1 && inStatement) {
            // The parser looks past a full stop to see whether a name or a number goes on.
            boolean afterFullStop = !ended && last == '.' && depth <= 1;
            ended = true;
            if (!afterFullStop) {
                throw new CutShort();
            }
            return ' ';
        }
        last = c;
        if (c >= Character.MIN_HIGH_SURROGATE && c <= Character.MAX_HIGH_SURROGATE) {
            c = Character.toCodePoint((char) c, (char) text.read());
        }
        line += c == '\n' ? 1 : 0;
        return c;
    }

    @Override
    protected void unread(int c) throws IOException {
        // The library puts back every full stop after a name; otherwise never more than a keyword.
        if (unreadCount == unread.length) {
            throw new InputException("a row of full stops follows a name");
        }
        line -= c == '\n' ? 1 : 0;
        if (c != -1) {
            unread[unreadCount++] = c;
        }
    }

    @Override
    protected void unread(String read) throws IOException {
        int[] points = read.codePoints().toArray();
        for (int i = points.length - 1; i >= 0; i--) {
            unread(points[i]);
        }
    }

    @Override
    protected boolean peekIsTripleValue() {
        return false;
    }

    private Resource blank(Resource node) throws IOException {
        readCodePoint();
        if (skipWSC() != ']') {
            subject = node;
            parsePredicateObjectList();
            skipWSC();
        }
        verifyCharacterOrFail(readCodePoint(), "]");
        return node;
    }
}
