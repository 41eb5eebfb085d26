package org.atomscope.desktop.analysis;

import org.atomscope.model.Text;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.record.WorkEntry;

/**
 * One channel of one instance.
 *
 * @param port the index of a port, or {@link #WORKER} or {@link #UI}
 */
public record TimelineLane(int instance, int port) implements Comparable<TimelineLane> {
    public static final int WORKER = Integer.MAX_VALUE - 1;
    public static final int UI = Integer.MAX_VALUE;

    /** In place of a port, for a record that is no message. */
    static final int NONE = -1;

    static int portOf(CaptureRecord record) {
        Entry entry = record.entry();
        if (entry instanceof BufferEntry buffer) {
            return buffer.port();
        }
        return entry instanceof WorkEntry ? WORKER : entry instanceof UiEntry ? UI : NONE;
    }

    public boolean holds(CaptureRecord record) {
        return record.stamp().instance() == instance && portOf(record) == port;
    }

    /** For instance "→ control" or "worker". */
    public String name(Catalog catalog) {
        if (port == WORKER || port == UI) {
            return port == UI ? "UI" : "worker";
        }
        Instance owner = catalog.instance(instance);
        Port described = owner.description().port(port);
        String symbol = owner.portName(port);
        return (described != null && described.direction() == Direction.OUT ? "← " : "→ ")
                + (symbol.isEmpty() ? "any port" : Text.printable(symbol));
    }

    @Override
    public int compareTo(TimelineLane other) {
        return instance != other.instance
                ? Integer.compare(instance, other.instance)
                : Integer.compare(port, other.port);
    }
}
