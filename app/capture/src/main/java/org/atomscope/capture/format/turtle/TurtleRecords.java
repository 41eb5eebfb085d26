package org.atomscope.capture.format.turtle;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.atomscope.capture.format.forge.Node;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.RecordImport;
import org.atomscope.capture.format.turtle.Graph.Arc;
import org.atomscope.capture.format.turtle.StatementParser.Statement;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.uri.Lv2;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reads Turtle. Records that were exported are passed on one by one. Anything else waits for the end of the file, which
 * tells whether it describes presets or loose atoms.
 */
public final class TurtleRecords {
    private final Dialect dialect;
    private final Consumer<Node> records;
    private final Graph rest = new Graph();
    private final List<Statement> waiting = new ArrayList<>();

    private TurtleRecords(Dialect dialect, Consumer<Node> records) {
        this.dialect = dialect;
        this.records = records;
    }

    static void read(ImportSource source, CaptureBuilder capture) throws IOException {
        RecordImport records = new RecordImport(source, capture);
        TurtleRecords turtle = new TurtleRecords(source.options().dialectOrCurrent(), records::add);
        String base = source.origin().toString().isEmpty()
                ? ""
                : source.origin().toAbsolutePath().normalize().toUri().toString();
        try (Reader text = source.text()) {
            StatementParser.read(text, base, 1, source::warn, turtle::accept);
        }
        if (PresetImport.describesPlugins(turtle.waiting)) {
            new PresetImport(turtle.rest, capture).read(turtle.waiting.stream().anyMatch(Statement::cut));
        } else {
            turtle.finish(node -> events(node).forEach(records::add));
        }
    }

    /** The records of a short text with no base, in which a Sequence is an atom like any other. */
    public static List<Node> parse(String text, Dialect dialect) throws IOException {
        List<Node> found = new ArrayList<>();
        TurtleRecords turtle = new TurtleRecords(dialect, found::add);
        StatementParser.read(new StringReader(text), "", 1, warning -> {}, statement -> {
            if (statement.cut()) {
                throw new InputException(
                        "line " + statement.line() + ": the statement that starts here is never finished");
            }
            turtle.accept(statement);
        });
        turtle.finish(found::add);
        return found;
    }

    /** The atom of a statement as jalv prints it: a value, or a node with the atom's properties. */
    public static Node atomOf(Value subject, List<Arc> arcs, TurtleNodes nodes) {
        if (subject instanceof IRI) {
            return nodes.described(arcs).put("id", TurtleTerms.nameOf(subject.stringValue()));
        }
        boolean bare = arcs.size() == 1 && arcs.get(0).predicate().equals(TurtleTerms.VALUE);
        return bare ? nodes.atom(arcs.get(0).object()) : nodes.described(arcs);
    }

    /** A loose Sequence is a port's buffer, whose events are the records. */
    private static List<Node> events(Node record) {
        if (record.has("kind") || !record.node("atom").has("events")) {
            return List.of(record);
        }
        return record.node("atom").list("events").stream()
                .map(each -> Node.node("events", each))
                .map(event -> new Node()
                        .put("atom", event)
                        .put("frame", event.fields().get("frame"))
                        .put("beat", event.fields().get("beat")))
                .toList();
    }

    private void accept(Statement statement) {
        List<Arc> arcs = statement.arcs();
        if (statement.cut() && Graph.first(arcs, TurtleTerms.SCOPE + "kind") != null) {
            // Half of an exported record would pass for what the plugin sent.
            return;
        } else if (statement.whole() && arcs.size() > 1 && Graph.first(arcs, TurtleTerms.SCOPE + "kind") != null) {
            ImportSource.atLine(statement.line(), () -> records.accept(record(statement.graph(), arcs)));
        } else {
            ImportSource.atLine(statement.line(), () -> rest.addAll(statement.graph()));
            waiting.add(statement);
        }
    }

    private void finish(Consumer<Node> sink) {
        Set<Value> done = new HashSet<>();
        for (Value subject : rest.subjects()) {
            rest.of(subject).stream().map(Arc::object).filter(Value::isBNode).forEach(done::add);
        }
        for (Statement statement : waiting) {
            Value subject = statement.subject();
            List<Arc> arcs = rest.of(subject);
            if (done.contains(subject)) {
                continue;
            }
            boolean isRecord =
                    isRecord(arcs) && (subject.isBNode() || Graph.first(arcs, TurtleTerms.SCOPE + "kind") != null);
            if (isRecord || subject.isBNode()) {
                done.add(subject);
            }
            try {
                sink.accept(
                        isRecord ? record(rest, arcs) : loose(subject, subject.isBNode() ? arcs : statement.arcs()));
            } catch (InputException e) {
                if (!statement.cut()) {
                    throw ImportSource.atLine(statement.line(), e);
                }
            }
        }
    }

    /** sratom puts an atom after a subject and a predicate that mean nothing, unless it is an Object with a URI. */
    private Node loose(Value subject, List<Arc> arcs) {
        TurtleNodes nodes = new TurtleNodes(rest, dialect);
        boolean hung = subject instanceof IRI
                && arcs.size() == 1
                && !arcs.get(0).predicate().equals(Lv2.RDF_TYPE);
        return new Node().put("atom", hung ? nodes.atom(arcs.get(0).object()) : atomOf(subject, arcs, nodes));
    }

    private static boolean isRecord(List<Arc> arcs) {
        return Graph.first(arcs, TurtleTerms.SCOPE + "type") == null
                && (Graph.first(arcs, TurtleTerms.VALUE) != null
                        || Graph.first(arcs, TurtleTerms.SCOPE + "kind") != null)
                && arcs.stream().allMatch(arc -> fieldOf(arc) != null);
    }

    private static @Nullable String fieldOf(Arc arc) {
        String predicate = arc.predicate();
        if (predicate.startsWith(TurtleTerms.SCOPE)) {
            return predicate.substring(TurtleTerms.SCOPE.length());
        }
        return switch (predicate) {
            case TurtleTerms.VALUE -> "atom";
            case Lv2.FRAME_TIME -> "frame";
            case Lv2.BEAT_TIME -> "beat";
            default -> null;
        };
    }

    private Node record(Graph graph, List<Arc> arcs) {
        Value named = Graph.first(arcs, TurtleTerms.SCOPE + "dialect");
        Dialect own = new Node()
                .put("dialect", named instanceof Literal ? named.stringValue() : null)
                .choice("dialect", dialect);
        TurtleNodes nodes = new TurtleNodes(graph, own);
        Node record = new Node();
        for (Arc arc : arcs) {
            String field = fieldOf(arc);
            if ("atom".equals(field)) {
                record.put("atom", nodes.atom(arc.object()).put("dialect", own.name()));
            } else if (field != null && !field.equals("dialect")) {
                record.put(field, nodes.field(arc.object()));
            }
        }
        return record;
    }
}
