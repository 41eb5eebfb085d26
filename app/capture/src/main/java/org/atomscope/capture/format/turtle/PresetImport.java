package org.atomscope.capture.format.turtle;

import java.util.List;
import java.util.Objects;
import org.atomscope.capture.format.forge.Forge;
import org.atomscope.capture.format.forge.Node;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.ImportedInstance;
import org.atomscope.capture.format.turtle.Graph.Arc;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.ControlEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.uri.Lv2;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Reads presets, state files and a plugin's default state. Each becomes an instance that is restored. */
final class PresetImport {
    private static final String PRESETS = "http://lv2plug.in/ns/ext/presets#";
    private static final String STATE = Lv2.STATE + "state";
    private static final int PORTABLE = 2;

    private final Graph graph;
    private final CaptureBuilder capture;

    PresetImport(Graph graph, CaptureBuilder capture) {
        this.graph = graph;
        this.capture = capture;
    }

    /** Whether the statements are about plugins and presets, and not about messages. */
    static boolean describesPlugins(List<StatementParser.Statement> statements) {
        return statements.stream()
                .flatMap(statement -> statement.arcs().stream())
                .anyMatch(arc -> {
                    String term =
                            arc.predicate().equals(Lv2.RDF_TYPE) ? arc.object().stringValue() : arc.predicate();
                    return term.equals(STATE) || term.startsWith(PRESETS) || term.startsWith(Lv2.CORE);
                });
    }

    /** The last preset of a text that was cut short is read up to the value that is not whole. */
    void read(boolean cut) {
        List<Value> presets = graph.subjects().stream()
                .filter(subject ->
                        first(subject, STATE) != null || !ports(subject).isEmpty())
                .toList();
        if (presets.isEmpty() && !cut) {
            throw new InputException(
                    "it describes plugins or lists presets, but holds no state:state and no pset:value;"
                            + " a preset's values are in the file that its rdfs:seeAlso names");
        }
        for (int i = 0; i < presets.size(); i++) {
            try {
                preset(presets.get(i));
            } catch (InputException e) {
                if (!cut || i < presets.size() - 1) {
                    throw e;
                }
            }
        }
    }

    private void preset(Value subject) {
        ImportedInstance instance = capture.create(0);
        Value plugin = first(subject, Lv2.CORE + "appliesTo");
        if (plugin == null
                && subject instanceof IRI
                && first(subject, Lv2.CORE + "port") != null
                && ports(subject).isEmpty()) {
            // A plugin's own description, with its default state.
            plugin = subject;
        }
        Value label = first(subject, "http://www.w3.org/2000/01/rdf-schema#label");
        instance.setUri(plugin == null ? "" : plugin.stringValue());
        instance.describe(label == null ? "" : label.stringValue(), List.of());
        for (Value port : ports(subject)) {
            ImportSource.atLine(graph.of(port).get(0).line(), () -> control(instance, port));
        }
        for (Value state : graph.all(subject, STATE)) {
            for (Arc arc : graph.of(state)) {
                if (!arc.predicate().equals(Lv2.RDF_TYPE)) {
                    ImportSource.atLine(arc.line(), () -> property(instance, arc));
                }
            }
        }
    }

    private void control(ImportedInstance instance, Value port) {
        Value symbol = first(port, Lv2.CORE + "symbol");
        if (symbol == null) {
            throw new InputException("a port has a pset:value but no lv2:symbol");
        }
        String text = Objects.requireNonNull(first(port, PRESETS + "value")).stringValue();
        float value =
                (float) Node.real("pset:value", text.equals("true") ? "1" : text.equals("false") ? "0" : text, true);
        int index = instance.port(symbol.stringValue(), Port.Type.CONTROL, Direction.IN);
        capture.add(new ControlEntry(instance.stamp(Call.NONE, -1), index, value));
    }

    private void property(ImportedInstance instance, Arc arc) {
        Node value = new TurtleNodes(graph, Dialect.CURRENT).atom(arc.object());
        int flags = StateEntry.POD | (value.text("type").equals("atom:Path") ? 0 : PORTABLE);
        int key = capture.ids().named(null, TurtleTerms.nameOf(arc.predicate()));
        Bytes atom = Forge.bytes(value, Dialect.CURRENT, capture.ids());
        capture.add(new StateEntry(instance.stamp(Call.RESTORE, -1), true, key, flags, 0, atom));
    }

    private List<Value> ports(Value subject) {
        return graph.all(subject, Lv2.CORE + "port").stream()
                .filter(port -> first(port, PRESETS + "value") != null)
                .toList();
    }

    private @Nullable Value first(Value subject, String predicate) {
        return Graph.first(graph.of(subject), predicate);
    }
}
