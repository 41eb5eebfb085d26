package org.atomscope.capture.format.turtle;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atomscope.capture.format.forge.Limits;
import org.atomscope.model.InputException;
import org.atomscope.model.uri.Lv2;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Statements by their subjects, in the order in which they were written. */
final class Graph {
    /** A predicate and its object, and the line on which that ends. */
    public record Arc(String predicate, Value object, int line) {}

    private final Map<Value, List<Arc>> arcs = new LinkedHashMap<>();
    private int size;

    void add(Value subject, Arc arc) {
        if (++size > Limits.STATEMENTS) {
            throw Limits.exceeded("one record or preset file has", Limits.STATEMENTS, "statement");
        }
        arcs.computeIfAbsent(subject, unused -> new ArrayList<>(8)).add(arc);
    }

    void addAll(Graph other) {
        other.arcs.forEach((subject, list) -> list.forEach(arc -> add(subject, arc)));
    }

    Set<Value> subjects() {
        return arcs.keySet();
    }

    List<Arc> of(Value subject) {
        return arcs.getOrDefault(subject, List.of());
    }

    List<Value> all(Value subject, String predicate) {
        return of(subject).stream()
                .filter(arc -> arc.predicate().equals(predicate))
                .map(Arc::object)
                .toList();
    }

    static @Nullable Value first(List<Arc> arcs, String predicate) {
        for (Arc arc : arcs) {
            if (arc.predicate().equals(predicate)) {
                return arc.object();
            }
        }
        return null;
    }

    /** The items of a list. The parser gives those of {@code ( ... )} to one node; a chain of nodes is read too. */
    List<Value> items(Value list) {
        List<Value> items = new ArrayList<>();
        for (Value at = list; at != null && !isNil(at); at = first(of(at), Lv2.RDF + "rest")) {
            if (!items.addAll(all(at, Lv2.RDF + "first")) || items.size() > Limits.STATEMENTS) {
                throw new InputException("expected a list in ( and )");
            }
        }
        return items;
    }

    static boolean isNil(Value value) {
        return value instanceof IRI && value.stringValue().equals(TurtleTerms.NIL);
    }
}
