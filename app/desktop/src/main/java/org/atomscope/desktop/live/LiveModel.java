package org.atomscope.desktop.live;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.atomscope.desktop.atom.TreeLine;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.desktop.session.Cursor;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.Numbers;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Instance;
import org.atomscope.model.state.HeldNote;
import org.atomscope.model.state.LiveObjects;
import org.atomscope.model.state.LiveValue;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** The state of every plugin at the cursor, as lines of a tree. */
final class LiveModel {
    /** What messages have set stands right under its plugin, unless there are more than this of a kind. */
    private static final int MAX_OPEN = 24;

    /** After a longer move than this, only what the cursor's own record set counts as fresh. */
    private static final long MAX_FRESH = 2000;

    private final Session session;
    private final Latest loader;
    private final ReadOnlyObjectWrapper<@Nullable State> state = new ReadOnlyObjectWrapper<>();
    private long asked = -1;
    private long freshAfter = -1;

    record State(long record, List<LiveLine> lines, Map<Integer, List<HeldNote>> notes) {}

    LiveModel(Session session) {
        this.session = session;
        this.loader = session.latest();
    }

    /** Null while the analysis has not reached the cursor. */
    ReadOnlyObjectProperty<@Nullable State> state() {
        return state.getReadOnlyProperty();
    }

    void refresh() {
        Cursor cursor = session.cursor();
        long analysed = session.analysis().progress().get().analysed();
        long record = cursor.following().get() ? Math.min(cursor.record(), analysed - 1) : cursor.record();
        State shown = state.get();
        if (record < 0 || (shown != null && shown.record() == record && asked == record)) {
            return;
        }
        if (record != asked) {
            boolean near = record > asked
                    && (record - asked <= MAX_FRESH || cursor.following().get());
            freshAfter = near && asked >= 0 ? asked : record - 1;
            asked = record;
        }
        long fresh = freshAfter;
        loader.<@Nullable State>request(() -> load(record, fresh), state::set);
    }

    private @Nullable State load(long record, long fresh) throws IOException {
        LiveObjects objects = session.analysis().liveObjects(record);
        if (objects == null) {
            return null;
        }
        List<LiveLine> lines = new ArrayList<>();
        Map<Integer, List<HeldNote>> notes = new HashMap<>();
        for (int number : objects.instances()) {
            Instance instance = session.capture().catalog().instance(number);
            List<LiveLine> groups = groups(objects, instance, fresh);
            notes.put(number, objects.notes(number));
            if (!groups.isEmpty()) {
                String name = Names.of(instance, session.capture().catalog());
                boolean open = objects.instances().size() == 1
                        || groups.stream().anyMatch(line -> !line.key().equals(LiveValue.Group.OPTION.name()));
                lines.add(parent("plugin " + number, number, name, "", open, groups));
            }
        }
        return new State(record, lines, notes);
    }

    private static List<LiveLine> groups(LiveObjects objects, Instance instance, long fresh) {
        int number = instance.number();
        List<LiveLine> groups = new ArrayList<>();
        for (LiveValue.Group group : LiveValue.Group.values()) {
            List<LiveValue> values = objects.values(number, group);
            if (!values.isEmpty()) {
                List<LiveLine> lines = values.stream()
                        .map(value -> line(value, instance, fresh))
                        .toList();
                boolean transport = group == LiveValue.Group.TRANSPORT;
                boolean set = !transport && group != LiveValue.Group.OPTION && group != LiveValue.Group.CONTROL;
                if (set && values.size() <= MAX_OPEN) {
                    groups.addAll(lines);
                } else {
                    String summary = transport ? transport(values) : Text.count(values.size(), "value");
                    groups.add(parent(group.name(), number, title(group), summary, false, lines));
                }
            }
        }
        List<HeldNote> notes = objects.notes(number);
        if (!notes.isEmpty()) {
            String names = notes.stream()
                    .map(note -> MidiMessage.noteName(note.note()))
                    .distinct()
                    .limit(16)
                    .collect(Collectors.joining(" "));
            groups.add(parent(
                    "notes",
                    number,
                    "Notes down",
                    names,
                    false,
                    notes.stream().map(note -> line(note, instance, fresh)).toList()));
        }
        groups.sort(Comparator.comparing(line -> line.key().equals(LiveValue.Group.OPTION.name())));
        return groups;
    }

    private static LiveLine parent(
            String key, int instance, String name, String value, boolean open, List<LiveLine> lines) {
        boolean fresh = !open && lines.stream().anyMatch(LiveLine::fresh);
        return new LiveLine(key, instance, name, value, "", -1, fresh, open, () -> lines);
    }

    private static LiveLine line(LiveValue value, Instance instance, long fresh) {
        Atom atom = value.atom();
        TreeLine tree = atom == null || AtomNode.root(atom).childCount() == 0 ? null : TreeLine.of(AtomNode.root(atom));
        String origin =
                switch (value.origin()) {
                    case UI -> "UI";
                    case ATOMSCOPE -> "Atomscope";
                    default -> value.origin().name().toLowerCase(Locale.ROOT);
                };
        return new LiveLine(
                value.group() + value.key(),
                instance.number(),
                value.label(instance.description()) + (value.group() == LiveValue.Group.MESSAGE ? " port" : ""),
                value.text(instance.description()),
                origin,
                value.record(),
                value.record() > fresh,
                atom instanceof ObjectAtom object && object.properties().size() <= 8,
                tree == null ? null : () -> inside(tree, instance.number()));
    }

    private static List<LiveLine> inside(TreeLine parent, int instance) {
        return parent.children().stream()
                .map(line -> new LiveLine(
                        line.key(),
                        instance,
                        line.label(),
                        line.value(),
                        "",
                        -1,
                        false,
                        line.startsOpen(),
                        line.hasChildren() ? () -> inside(line, instance) : null))
                .toList();
    }

    private static LiveLine line(HeldNote note, Instance instance, long fresh) {
        boolean in = note.direction() == Direction.IN;
        String name = (in ? "→ " : "← ") + Text.printable(instance.portName(note.port())) + " "
                + MidiMessage.noteName(note.note());
        return new LiveLine(
                note.port() + " " + note.channel() + " " + note.note(),
                instance.number(),
                name,
                "velocity " + note.velocity() + ", channel " + note.channel(),
                in ? "host" : "plugin",
                note.record(),
                note.record() > fresh,
                false,
                null);
    }

    private static String title(LiveValue.Group group) {
        return switch (group) {
            case TRANSPORT -> "Transport";
            case PROPERTY -> "Properties";
            case OBJECT -> "Objects";
            case MESSAGE -> "Messages";
            case CONTROL -> "Controls";
            case OPTION -> "Options";
        };
    }

    /** Bars and beats count from 1 here, as a musician counts them. */
    private static String transport(List<LiveValue> values) {
        Map<String, Double> numbers = new HashMap<>();
        for (LiveValue value : values) {
            double number = Numbers.of(value.atom());
            if (Double.isFinite(number)) {
                numbers.put(value.key().replace(Lv2.TIME, ""), number);
            }
        }
        StringJoiner text = new StringJoiner(", ");
        Optional.ofNullable(numbers.get("speed")).ifPresent(speed -> text.add(speed == 0 ? "stopped" : "rolling"));
        Optional.ofNullable(numbers.get("bar")).ifPresent(bar -> text.add("bar " + bar.longValue()));
        Optional.ofNullable(numbers.get("barBeat")).ifPresent(beat -> text.add("beat " + Names.rounded(beat, 4)));
        Optional.ofNullable(numbers.get("beatsPerMinute")).ifPresent(bpm -> text.add(Names.rounded(bpm, 5) + " BPM"));
        return text.toString();
    }
}
