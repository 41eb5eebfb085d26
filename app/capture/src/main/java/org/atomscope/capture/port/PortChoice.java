package org.atomscope.capture.port;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Port;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** Picks the input for a message that was meant for another plugin, or for no port in particular. */
public final class PortChoice {
    private PortChoice() {}

    /** The message input with this symbol, else the first that takes the atom's type, else the likeliest; or null. */
    public static @Nullable Port of(List<Port> ports, String symbol, Atom atom) {
        List<Predicate<Port>> preferences = List.of(
                port -> port.symbol().equals(symbol),
                port -> declares(port, atom),
                port -> port.supports().isEmpty(),
                port -> port.has(Port.MAIN_CONTROL),
                port -> true);
        for (Predicate<Port> preference : preferences) {
            for (Port port : ports) {
                if (port.type().carriesMessages() && port.direction() == Direction.IN && preference.test(port)) {
                    return port;
                }
            }
        }
        return null;
    }

    /** Whether a port says that it takes atoms like this one. */
    public static boolean declares(Port port, Atom atom) {
        String otype = atom instanceof ObjectAtom object ? object.otype() : null;
        String patch = otype != null && otype.startsWith(Lv2.PATCH) ? Lv2.PATCH + "Message" : null;
        return Stream.of(atom.typeUri(), atom.type().uri(port.type().dialect()), otype, patch)
                .filter(Objects::nonNull)
                .anyMatch(uri ->
                        port.supports().contains(uri) || port.bufferTypes().contains(uri));
    }
}
