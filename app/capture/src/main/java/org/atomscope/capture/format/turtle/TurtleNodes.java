package org.atomscope.capture.format.turtle;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.format.forge.Forge;
import org.atomscope.capture.format.forge.Limits;
import org.atomscope.capture.format.forge.Node;
import org.atomscope.capture.format.turtle.Graph.Arc;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.uri.Lv2;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Reads atoms out of a graph, as sratom does, and with what {@link TurtleAtoms} adds. */
public final class TurtleNodes {
    private static final List<String> NAMES = List.of("type", "otype", "graph", "unit", "datatype", "lang");

    private final Graph graph;
    private final Dialect dialect;
    private final boolean draft;
    private int depth;
    private int count;

    public TurtleNodes(Graph graph, Dialect dialect) {
        this.graph = graph;
        this.dialect = dialect;
        this.draft = dialect == Dialect.DRAFT;
    }

    public Node atom(Value value) {
        if (++count > Limits.STATEMENTS) {
            throw Limits.exceeded("one atom has", Limits.STATEMENTS, "value");
        } else if (value instanceof Literal literal) {
            return literal(literal);
        } else if (Graph.isNil(value)) {
            return Node.typed(Forge.NULL);
        } else if (!(value instanceof IRI)) {
            return described(graph.of(value));
        }
        String iri = value.stringValue();
        if (!iri.startsWith("file:")) {
            return Node.typed("atom:URID").put("value", TurtleTerms.nameOf(iri));
        }
        Bytes path = TurtleTerms.percentDecoded(iri.replaceFirst("^file:(//[^/]*)?", ""));
        return Node.typed(draft ? "atom:String" : "atom:Path")
                .put("hex", new ByteWriter().raw(path).u8(0).toBytes());
    }

    /** The atom that a node with these properties stands for. */
    Node described(List<Arc> all) {
        if (++depth > AtomDecoder.MAX_DEPTH + 1) {
            throw Limits.tooDeep();
        }
        Node node = new Node();
        List<Arc> arcs = new ArrayList<>();
        Map<String, Node> tables = new HashMap<>();
        for (Arc arc : all) {
            if (arc.predicate().startsWith(TurtleTerms.SCOPE)) {
                extra(node, tables, arc.predicate().substring(TurtleTerms.SCOPE.length()), arc.object());
            } else {
                arcs.add(arc);
            }
        }
        List<Node> children = fill(node, arcs);
        annotate(children, tables.get("pads"), "pad");
        annotate(children, tables.get("contexts"), "context");
        depth--;
        return node.put("ids", tables.get("ids")).put("typeIds", tables.get("typeIds"));
    }

    /** A field's value: a name for an IRI, a number, a truth value, a list, or text. */
    Object field(Value value) {
        if (value instanceof Literal literal) {
            String type =
                    TurtleTerms.DATATYPES.getOrDefault(literal.getDatatype().stringValue(), "");
            return switch (type) {
                case "atom:Int", "atom:Long", "atom:Float", "atom:Double" -> new Node.Numeral(literal.getLabel());
                default -> literal.getLabel();
            };
        } else if (value instanceof IRI && !Graph.isNil(value)) {
            return TurtleTerms.nameOf(value.stringValue());
        }
        return graph.items(value).stream()
                .map(item -> item instanceof Literal || item instanceof IRI ? field(item) : "")
                .toList();
    }

    private void extra(Node node, Map<String, Node> tables, String name, Value value) {
        if (NAMES.contains(name) || (name.equals("id") && value instanceof IRI)) {
            node.put(name, name(name, value));
        } else if (List.of("id", "hex", "bytes", "size").contains(name)) {
            node.put(name, field(value));
        } else if (List.of("pads", "contexts", "ids", "typeIds").contains(name)) {
            List<Value> items = graph.items(value);
            Node table = new Node();
            for (int i = 0; i + 1 < items.size(); i += 2) {
                Value item = items.get(i + 1);
                table.put(items.get(i).stringValue(), item instanceof IRI ? name(name, item) : item.stringValue());
            }
            tables.put(name, table);
        } else {
            throw new InputException("an atom has no scope:" + Text.shorten(name, 40));
        }
    }

    /** Puts in what the properties outside {@code scope:} say, and returns the children. */
    private List<Node> fill(Node node, List<Arc> arcs) {
        Value value = Graph.first(arcs, TurtleTerms.VALUE);
        Value type = Graph.first(arcs, Lv2.RDF_TYPE);
        String given = node.text("type", type instanceof IRI ? name("rdf:type", type) : "#0");
        if (node.has("hex") || node.has("bytes")) {
            node.put("type", given);
            return List.of();
        } else if (!node.has("type")
                && value instanceof Literal bytes
                && bytes.getDatatype().stringValue().equals(TurtleTerms.BASE64)) {
            node.put("type", given).put("hex", base64(bytes.getLabel()));
            return List.of();
        }
        boolean marked = node.has("type");
        List<Node> children = new ArrayList<>();
        if (given.equals("atom:Tuple") || (marked && given.equals("atom:Model"))) {
            items(value).forEach(item -> children.add(atom(item)));
            node.put("type", given).put("items", children);
        } else if (given.equals("atom:Sequence")) {
            items(value).forEach(item -> children.add(event(graph.of(item))));
            node.put("type", given).put("events", children);
        } else if (given.equals("atom:Vector")) {
            Value childType = Graph.first(arcs, TurtleTerms.CHILD_TYPE);
            node.put("type", given).put("childType", childType == null ? null : name("atom:childType", childType));
            node.put("values", items(value).stream().map(this::atom).toList());
        } else if (marked && given.equals("atom:Literal")) {
            node.put("value", value == null ? null : value.stringValue());
        } else {
            node.put("type", marked ? given : "atom:Object").put("properties", children);
            for (Arc arc : arcs) {
                if (!draft
                        && !node.has("otype")
                        && arc.predicate().equals(Lv2.RDF_TYPE)
                        && arc.object() instanceof IRI) {
                    node.put("otype", name("rdf:type", arc.object()));
                } else {
                    children.add(atom(arc.object()).put("key", TurtleTerms.nameOf(arc.predicate())));
                }
            }
        }
        return children;
    }

    private Node event(List<Arc> arcs) {
        Value value = Graph.first(arcs, TurtleTerms.VALUE);
        Value frame = Graph.first(arcs, Lv2.FRAME_TIME);
        Value beat = Graph.first(arcs, Lv2.BEAT_TIME);
        if (value == null) {
            throw new InputException("an event in a Sequence has no rdf:value");
        }
        return atom(value)
                .put("frame", frame == null ? null : field(frame))
                .put("beat", beat == null ? null : field(beat));
    }

    private Node literal(Literal literal) {
        String text = literal.getLabel();
        String datatype = literal.getDatatype().stringValue();
        String type = TurtleTerms.DATATYPES.get(datatype);
        if (type == null) {
            String tag = literal.getLanguage().orElse(null);
            return Node.typed("atom:Literal")
                    .put("value", text)
                    .put(
                            tag == null ? "datatype" : "lang",
                            TurtleTerms.nameOf(tag == null ? datatype : TurtleTerms.language(dialect, tag)));
        }
        return switch (type) {
            case "atom:Chunk" -> Node.typed(type).put("hex", base64(text));
            case "midi:MidiEvent" -> Node.typed(type).put("hex", text);
            case "atom:URID" -> Node.typed(type).put("value", Forge.nameOf(text));
            default ->
                Node.typed(datatype.endsWith("#integer") && isLong(text) ? "atom:Long" : type)
                        .put("value", text);
        };
    }

    private List<Value> items(@Nullable Value list) {
        return list == null ? List.of() : graph.items(list);
    }

    private static void annotate(List<Node> children, @Nullable Node table, String field) {
        for (int i = 0; table != null && i < children.size(); i++) {
            children.get(i).put(field, table.fields().get(Integer.toString(i)));
        }
    }

    private static String name(String field, Value value) {
        if (!(value instanceof IRI)) {
            throw new InputException(field + " must be an IRI");
        }
        return TurtleTerms.nameOf(value.stringValue());
    }

    private static boolean isLong(String text) {
        long number = Node.integer("value", text, Long.MIN_VALUE, Long.MAX_VALUE);
        return number != (int) number;
    }

    private static Bytes base64(String text) {
        try {
            return Bytes.wrap(Base64.getDecoder().decode(text.replaceAll("\\s", "")));
        } catch (IllegalArgumentException e) {
            throw new InputException("\"" + Text.shorten(text, 24) + "\" is not base64", e);
        }
    }
}
