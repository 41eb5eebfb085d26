package org.atomscope.model.diff;

import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Instance;
import org.atomscope.model.summary.Summaries;

/**
 * One side of a comparison: an event, in memory of its own, and where its capture has it.
 *
 * @param port an index, {@link #STATE} or {@link #CRASH}
 */
public record PortEvent(long record, Instance instance, int port, Direction direction, long cycle, Event event) {
    /** The atom is a Property that the plugin saved. */
    public static final int STATE = -2;

    /** The atom is a String that says how the host crashed. */
    public static final int CRASH = -3;

    public Atom atom() {
        return event.atom();
    }

    public String portName() {
        return port == STATE ? "state" : port == CRASH ? "crash" : instance.portName(port);
    }

    /** For instance "225:17", or "225:beat 1.5". */
    public String time() {
        return cycle + ":" + AtomParts.time(event);
    }

    /** The port, with an arrow that points right for an input. */
    public String where() {
        return ((direction == Direction.IN ? "→ " : "← ") + portName()).strip();
    }

    /** One line that is safe to print. */
    public String summary() {
        return Text.printable(
                port == CRASH && atom() instanceof TextAtom text
                        ? text.text()
                        : Summaries.of(atom(), instance.description()));
    }

    @Override
    public String toString() {
        return "#" + record + " " + where() + " at " + time() + ": " + summary();
    }
}
