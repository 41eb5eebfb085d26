package org.atomscope.desktop.edit;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.atomscope.capture.Failures;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.format.AtomNotation;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Damage;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.Event;
import org.atomscope.model.edit.AtomEditor;
import org.atomscope.model.edit.Slot;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** One event while it is being changed: each attempt either gives a new event or says what is wrong. */
public final class EventDraft {
    /** The forms in which an atom can be changed as text. */
    enum Form {
        TURTLE,
        BYTES
    }

    /** A text control is too slow for more. */
    private static final int MAX_TEXT_BYTES = 128 << 10;

    private final ReadOnlyObjectWrapper<@Nullable PlacedEvent> event = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyStringWrapper problem = new ReadOnlyStringWrapper("");
    private final Consumer<PlacedEvent> changes;

    /** The consumer is told each change that is made here. */
    public EventDraft(Consumer<PlacedEvent> changes) {
        this.changes = changes;
    }

    public ReadOnlyObjectProperty<@Nullable PlacedEvent> event() {
        return event.getReadOnlyProperty();
    }

    /** Why the last attempt failed; else the damage in the atom; else empty. */
    ReadOnlyStringProperty problem() {
        return problem.getReadOnlyProperty();
    }

    /** Starts on another event, or on none. */
    public void show(@Nullable PlacedEvent value) {
        event.set(value);
        forgetProblem();
    }

    void forgetProblem() {
        PlacedEvent now = event.get();
        Damage damage = now == null ? null : now.atom().firstDamage();
        problem.set(damage == null ? "" : "Malformed: " + Text.printable(damage.detail()) + ".");
    }

    /** False if the change was refused. One that changes nothing is accepted, and not passed on. */
    public boolean attempt(UnaryOperator<PlacedEvent> change) {
        PlacedEvent before = event.get();
        if (before == null) {
            return false;
        }
        try {
            PlacedEvent after = change.apply(before);
            if (after.equals(before) && after.bytes().equals(before.bytes())) {
                forgetProblem();
            } else {
                show(after);
                changes.accept(after);
            }
            return true;
        } catch (InputException e) {
            String reason = Failures.describe(e);
            problem.set(Character.toUpperCase(reason.charAt(0)) + reason.substring(1) + ".");
            return false;
        }
    }

    boolean change(BiFunction<AtomEditor, Atom, Atom> change) {
        return attempt(now -> now.withAtom(change.apply(new AtomEditor(now.builder()), now.atom())));
    }

    /** Text that is as the slot shows it changes nothing, so that what text cannot say is not lost. */
    boolean set(Slot slot, String text) {
        return text.equals(slot.text()) ? attempt(now -> now) : change((editor, root) -> editor.set(root, slot, text));
    }

    /** The time is in beats for an event that is timed so, and else in frames. */
    boolean moveTo(String cycle, String time) {
        return attempt(now -> {
            long number = AtomEditor.integer(cycle, 0, Integer.MAX_VALUE);
            return now.event().timing() == Event.Timing.BEATS
                    ? now.atBeat(number, AtomEditor.real(time))
                    : now.atFrame(number, AtomEditor.integer(time, Long.MIN_VALUE, Long.MAX_VALUE));
        });
    }

    /** Null if there is no event, or it is too large to change as text. */
    @Nullable
    String text(Form form) {
        PlacedEvent now = event.get();
        if (now == null || now.bytes().length() > MAX_TEXT_BYTES) {
            return null;
        }
        return form == Form.TURTLE
                ? AtomNotation.turtle(now.atom())
                : hexLines(now.bytes(), now.atom().dialect());
    }

    boolean setText(Form form, String text) {
        return attempt(now -> form == Form.TURTLE
                ? now.withAtom(AtomNotation.parseTurtle(text, now.builder()))
                : now.withBytes(AtomNotation.parseHex(text)));
    }

    /** The names of the URIs that the capture and the plugin know, for completion. */
    List<String> knownUris() {
        PlacedEvent now = event.get();
        if (now == null) {
            return List.of();
        }
        Stream<String> declared =
                now.target().instance().description().parameters().stream().map(Parameter::uri);
        return Stream.concat(declared, now.atom().decoder().uris().entries(null).values().stream())
                .map(Prefixes::abbreviate)
                .distinct()
                .sorted()
                .toList();
    }

    /** The header has the first line to itself, and the body follows eight bytes a line. */
    private static String hexLines(Bytes bytes, Dialect dialect) {
        StringBuilder text = new StringBuilder();
        int end = dialect.headerSize();
        for (int at = 0; at < bytes.length(); at = end, end += 8) {
            text.append(Text.hex(bytes.slice(at, Math.min(end, bytes.length())), 8))
                    .append('\n');
        }
        return text.toString();
    }
}
