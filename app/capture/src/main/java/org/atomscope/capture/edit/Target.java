package org.atomscope.capture.edit;

import java.util.Comparator;
import java.util.List;
import org.atomscope.capture.port.PortLayout;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.edit.Template;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.BufferEntry.Layout;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.Port;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** A port that an event is on, and the kind of buffer that it has. */
public record Target(Instance instance, int port, Direction direction, Layout layout) {
    /** Null for a record that is no port event. */
    public static @Nullable Target of(CaptureRecord record) {
        return record.event() != null && record.entry() instanceof BufferEntry buffer
                ? new Target(record.instance(), buffer.port(), buffer.direction(), buffer.layout())
                : null;
    }

    /** The inputs of an instance that take messages, its main control port first. */
    public static List<Target> inputs(Instance instance) {
        return instance.description().ports().stream()
                .filter(port -> port.direction() == Direction.IN && port.type().carriesMessages())
                .sorted(Comparator.comparing(port -> !port.has(Port.MAIN_CONTROL)))
                .map(port -> new Target(instance, port.index(), Direction.IN, PortLayout.of(port)))
                .toList();
    }

    /** A builder for this port's atoms, on a copy of the capture's URIs. */
    public AtomBuilder newBuilder() {
        return new AtomBuilder(layout.dialect(), instance.space().uris().copy());
    }

    /** Messages to start from, those that the port says it takes first. */
    public List<Template> templates() {
        return Template.all(newBuilder(), instance.description()).stream()
                .sorted(Comparator.comparing(template -> !supports(template.atom())))
                .toList();
    }

    /** False where a buffer is one atom for a whole cycle. */
    public boolean isTimed() {
        return layout == Layout.SEQUENCE || layout == Layout.EVENT_BUFFER;
    }

    /** Whether the port says that it takes this atom's type or class. */
    public boolean supports(Atom atom) {
        Port described = instance.description().port(port);
        String type = atom instanceof ObjectAtom object ? object.otype() : atom.typeUri();
        return described != null
                && type != null
                && described.supports().contains(type.startsWith(Lv2.PATCH) ? Lv2.PATCH + "Message" : type);
    }
}
