package org.atomscope.desktop.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.capture.port.ControlRange;
import org.atomscope.desktop.atom.TreeLine;
import org.atomscope.desktop.live.LiveNode.Trait;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Numbers;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.ReferenceAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.internal.FileNames;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.state.HeldNote;
import org.atomscope.model.state.LiveObjects;
import org.atomscope.model.state.LiveValue;
import org.atomscope.model.state.LiveValue.Group;
import org.atomscope.model.summary.Summaries;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** The lines for what one instance has been set to: properties, objects, controls, transport, notes and options. */
final class ValueNodes {
    /** A longer list starts closed, and of a longer list of controls only those that moved are shown at first. */
    private static final int MAX_OPEN = 24;

    private static final int MAX_IN_SUMMARY = 8;

    private final Instance instance;
    private final int number;
    private final PluginDescription plugin;
    private final LiveObjects now;
    private final LiveObjects before;
    private final boolean settable;

    /** If values can be set, those that the plugin declares are listed before they have any. */
    ValueNodes(Instance instance, LiveObjects now, LiveObjects before, boolean settable) {
        this.instance = instance;
        this.number = instance.number();
        this.plugin = instance.description();
        this.now = now;
        this.before = before;
        this.settable = settable;
    }

    static String origin(LiveValue value) {
        return switch (value.origin()) {
            case UI -> "UI";
            case ATOMSCOPE -> "Atomscope";
            default -> value.origin().name().toLowerCase(Locale.ROOT);
        };
    }

    /** Declared properties come first, in the plugin's order, so that a line stays put when it gets its value. */
    LiveNode properties() {
        Set<String> keys = new LinkedHashSet<>();
        plugin.parameters().stream()
                .filter(parameter -> (settable && parameter.has(Parameter.WRITABLE))
                        || now.value(number, Group.PROPERTY, parameter.uri()) != null)
                .forEach(parameter -> keys.add(parameter.uri()));
        now.values(number, Group.PROPERTY).forEach(value -> keys.add(value.key()));
        List<LiveNode> lines =
                keys.stream().map(key -> node(Group.PROPERTY, key)).toList();
        return summed("Properties", lines).with(Trait.STARTS_OPEN, true);
    }

    /** The latest of each class, and the latest other atom on each port. References are under their port. */
    LiveNode objects() {
        List<LiveNode> lines = Stream.of(Group.OBJECT, Group.MESSAGE)
                .flatMap(group -> now.values(number, group).stream())
                .filter(value -> !(value.atom() instanceof ReferenceAtom))
                .map(value -> node(value.group(), value.key()))
                .toList();
        return summed("Objects", lines).with(Trait.STARTS_OPEN, lines.size() <= MAX_OPEN);
    }

    /** @param panel whether they can be set, so that all are in view and keep their order */
    LiveNode controls(boolean panel) {
        List<LiveValue> values = now.values(number, Group.CONTROL);
        List<LiveNode> moved = values.stream()
                .filter(this::hasMoved)
                .sorted(Comparator.comparingLong(LiveValue::record).reversed())
                .map(value -> node(Group.CONTROL, value.key()))
                .toList();
        List<LiveNode> all = values.stream()
                .map(value -> node(Group.CONTROL, value.key()).with(Trait.MUTED, !hasMoved(value)))
                .toList();
        List<LiveNode> lines = all;
        if (!panel && all.size() > MAX_OPEN && !moved.isEmpty() && moved.size() < all.size()) {
            List<LiveNode> rest =
                    all.stream().filter(line -> line.is(Trait.MUTED)).toList();
            lines = new ArrayList<>(
                    all.stream().filter(line -> !line.is(Trait.MUTED)).toList());
            lines.add(LiveNode.group("At their defaults", number, Text.count(rest.size(), "control"), rest)
                    .with(Trait.MUTED, true));
        }
        String summary = moved.isEmpty()
                ? all.size() + " at " + (all.size() == 1 ? "its default" : "their defaults")
                : summary(moved);
        return LiveNode.group("Controls", number, summary, lines)
                .with(Trait.SUMMARY, true)
                .with(Trait.STARTS_OPEN, panel || (!moved.isEmpty() && lines.size() <= MAX_IN_SUMMARY));
    }

    LiveNode transport() {
        Map<String, Double> numbers = new HashMap<>();
        for (LiveValue value : now.values(number, Group.TRANSPORT)) {
            double amount = Numbers.of(value.atom());
            if (Double.isFinite(amount)) {
                numbers.put(value.key().replace(Lv2.TIME, ""), amount);
            }
        }
        StringJoiner text = new StringJoiner(", ");
        Optional.ofNullable(numbers.get("speed")).ifPresent(speed -> text.add(speed == 0 ? "stopped" : "rolling"));
        Optional.ofNullable(numbers.get("bar")).ifPresent(bar -> text.add("bar " + bar.longValue()));
        Optional.ofNullable(numbers.get("barBeat")).ifPresent(beat -> text.add("beat " + Names.rounded(beat, 4)));
        Optional.ofNullable(numbers.get("beatsPerMinute")).ifPresent(bpm -> text.add(Names.rounded(bpm, 5) + " BPM"));
        return LiveNode.group("Transport", number, text.toString(), nodes(Group.TRANSPORT));
    }

    LiveNode notes() {
        List<HeldNote> notes = now.notes(number);
        String names = notes.stream()
                .map(note -> MidiMessage.noteName(note.note()))
                .distinct()
                .limit(16)
                .collect(Collectors.joining(" "));
        Set<HeldNote> earlier = Set.copyOf(before.notes(number));
        return LiveNode.group(
                "Notes down",
                number,
                names,
                notes.stream()
                        .map(note -> node(note).with(Trait.CHANGED, !earlier.contains(note)))
                        .toList());
    }

    LiveNode options() {
        List<LiveNode> lines = nodes(Group.OPTION);
        return LiveNode.group("Options", number, Text.count(lines.size(), "option"), lines)
                .with(Trait.MUTED, true);
    }

    /** The line of a value or of a part of it; null if the value lacks that part now. */
    @Nullable
    LiveNode find(ValuePath path) {
        Optional<LiveNode> line = Optional.of(node(path.group(), path.key()));
        for (String step : path.steps()) {
            line = line.flatMap(parent -> parent.children().stream()
                    .filter(child -> child.key().equals(step))
                    .findFirst());
        }
        return line.orElse(null);
    }

    private boolean hasMoved(LiveValue control) {
        Port port = plugin.port(control.key());
        return port == null
                || control.number()
                        != ControlRange.of(port, instance.definition().sampleRate())
                                .initial();
    }

    private LiveNode summed(String name, List<LiveNode> lines) {
        return LiveNode.group(name, number, summary(lines), lines).with(Trait.SUMMARY, true);
    }

    private static String summary(List<LiveNode> lines) {
        return lines.stream()
                .limit(MAX_IN_SUMMARY)
                .map(line -> line.hasChildren() ? line.name() : line.name() + " " + Text.shorten(line.value(), 24))
                .collect(Collectors.joining(", ", "", lines.size() > MAX_IN_SUMMARY ? ", …" : ""));
    }

    private List<LiveNode> nodes(Group group) {
        return now.values(number, group).stream()
                .map(value -> node(group, value.key()))
                .toList();
    }

    private LiveNode node(Group group, String key) {
        ValuePath path = new ValuePath(number, group, key, List.of());
        LiveValue value = path.in(now);
        if (value == null) {
            return LiveNode.of(
                            group + key,
                            number,
                            Summaries.label(key, plugin),
                            "not set",
                            new LiveNode.Value(path, null, null, List.of()))
                    .with(Trait.MUTED, true)
                    .with(Trait.SETTABLE, settable);
        }
        LiveValue old = path.in(before);
        Atom atom = value.atom();
        boolean changed =
                old == null || Float.compare(old.number(), value.number()) != 0 || !Objects.equals(old.atom(), atom);
        String name = value.label(plugin) + (group == Group.MESSAGE ? " port" : "");
        LiveNode line = LiveNode.of(
                        group + key,
                        number,
                        name,
                        text(value, plugin),
                        new LiveNode.Value(path, value, atom, List.of()))
                // A control has its first value from the start.
                .with(Trait.CHANGED, changed && (old != null || value.group() != Group.CONTROL))
                .with(Trait.SETTABLE, settable);
        TreeLine tree = path.part(value);
        if (tree == null || !tree.hasChildren()) {
            return line;
        }
        TreeLine oldTree = old == null ? null : path.part(old);
        return line.opening(() -> parts(tree, oldTree, path, value))
                .with(Trait.SUMMARY, atom instanceof ObjectAtom)
                .with(
                        Trait.STARTS_OPEN,
                        atom instanceof ObjectAtom object && object.properties().size() <= MAX_IN_SUMMARY);
    }

    /** A path is told by its end. */
    static String text(LiveValue value, PluginDescription plugin) {
        if (value.atom() instanceof TextAtom path
                && path.type() == AtomType.PATH
                && !path.text().endsWith("/")
                && !path.text().isEmpty()) {
            return Text.printable(FileNames.of(path.text()));
        }
        Atom atom = value.atom();
        if (value.group() == Group.OBJECT
                && atom instanceof ObjectAtom object
                && object.properties().isEmpty()) {
            return "no properties";
        }
        return (atom instanceof TextAtom && atom.size() > 1000 ? Names.size(atom.size()) + ": " : "")
                + elementsFirst(atom, value.text(plugin));
    }

    /** In a narrow column, a Vector's type would leave no room for its elements. */
    private static String elementsFirst(@Nullable Atom atom, String summary) {
        int start = summary.indexOf(" [");
        return atom instanceof VectorAtom && start > 0
                ? summary.substring(start + 1) + " " + summary.substring(0, start)
                : summary;
    }

    private List<LiveNode> parts(TreeLine parent, @Nullable TreeLine old, ValuePath path, LiveValue whole) {
        Map<String, TreeLine> earlier = new HashMap<>();
        if (old != null) {
            old.children().forEach(line -> earlier.put(line.key(), line));
        }
        List<LiveNode> lines = new ArrayList<>();
        for (TreeLine part : parent.children()) {
            TreeLine was = earlier.get(part.key());
            ValuePath below = path.child(part.key());
            Atom atom = atomOf(part, parent);
            boolean changed = was == null
                    || old == null
                    || !was.value().equals(part.value())
                    || !Objects.equals(atom, atomOf(was, old));
            LiveNode line = LiveNode.of(
                            part.key(),
                            number,
                            part.label(),
                            elementsFirst(atom, part.value()),
                            new LiveNode.Value(below, whole, atom, List.of()))
                    .with(Trait.CHANGED, changed)
                    .with(Trait.STARTS_OPEN, part.startsOpen());
            lines.add(part.hasChildren() ? line.opening(() -> parts(part, was, below, whole)) : line);
        }
        return lines;
    }

    /** Null for a line that is only a field of its parent's atom, or a range of its children. */
    private static @Nullable Atom atomOf(TreeLine line, TreeLine parent) {
        AtomNode node = line.node();
        return node == null || node.equals(parent.node()) ? null : node.atom();
    }

    private LiveNode node(HeldNote note) {
        String name = (note.direction() == Direction.IN ? "→ " : "← ") + Text.printable(instance.portName(note.port()))
                + " " + MidiMessage.noteName(note.note());
        return LiveNode.of(
                note.port() + " " + note.channel() + " " + note.note(),
                number,
                name,
                "velocity " + note.velocity() + ", channel " + note.channel(),
                new LiveNode.Note(note));
    }
}
