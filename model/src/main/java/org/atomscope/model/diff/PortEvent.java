package org.atomscope.model.diff;

import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Instance;
import org.atomscope.model.summary.Summaries;

/** One side of a comparison: an event, in memory of its own, and where its capture has it. */
public record PortEvent(long record, Instance instance, int port, Direction direction, long cycle, Event event) {
    public Atom atom() {
        return event.atom();
    }

    public String portName() {
        return instance.portName(port);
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
        return Text.printable(Summaries.of(atom(), instance.description()));
    }

    @Override
    public String toString() {
        return "#" + record + " " + where() + " at " + time() + ": " + summary();
    }
}
