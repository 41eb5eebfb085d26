package org.atomscope.model.state;

import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.ValueRange;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/**
 * The latest value of one thing.
 *
 * @param key tells it from the others of its group: a URI, or a port's symbol
 * @param record the record that last set it
 * @param atom the value; null for a control, which has {@code number}
 * @param origin who last set it
 */
public record LiveValue(
        Group group, String key, long record, @Nullable Atom atom, float number, Origin origin) {
    /** The branches of the tree. */
    public enum Group {
        /** The keys of {@code time:Position}. */
        TRANSPORT,
        /** What patch messages and state have set. The key of a property with a subject is the subject, a space, and the property. */
        PROPERTY,
        /** The latest object of each URI, or else of each class. */
        OBJECT,
        /** The latest atom on each port that is no object and no MIDI. */
        MESSAGE,
        CONTROL,
        OPTION
    }

    /** Where a value came from. */
    public enum Origin {
        HOST,
        PLUGIN,
        UI,
        STATE,
        ATOMSCOPE
    }

    /** The plugin's name for it, safe to print. */
    public String label(PluginDescription plugin) {
        if (group == Group.CONTROL || group == Group.MESSAGE) {
            Port port = plugin.port(key);
            return Text.printable(port == null || port.name().isEmpty() ? key : port.name());
        }
        int space = key.indexOf(' ');
        String property = Summaries.label(key.substring(space + 1), plugin);
        return space < 0 ? property : property + " of " + Summaries.label(key.substring(0, space), plugin);
    }

    /** The value with its unit, safe to print. */
    public String text(PluginDescription plugin) {
        if (atom == null) {
            Port port = plugin.port(key);
            return Summaries.value(number, port == null ? ValueRange.NONE : port.range());
        }
        Parameter parameter = plugin.parameter(key);
        return parameter != null && atom instanceof RealAtom real
                ? Summaries.value((float) real.value(), parameter.range())
                : Summaries.value(atom);
    }
}
