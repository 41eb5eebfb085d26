package org.atomscope.model.edit;

import java.util.Objects;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.Property;
import org.jspecify.annotations.Nullable;

/** An atom in a container, with its key if that is an object, or its time if that is a Sequence. */
record Member(
        Atom atom, @Nullable Property property, @Nullable Event event) {
    static Member of(Atom atom) {
        return new Member(atom, null, null);
    }

    static Member of(Property property) {
        return new Member(property.value(), property, null);
    }

    static Member of(Event event) {
        return new Member(event.atom(), null, event);
    }

    Member with(Atom other) {
        return new Member(other, property, event);
    }

    Property asProperty() {
        return Objects.requireNonNull(property).withValue(atom);
    }

    Event asEvent() {
        return Objects.requireNonNull(event).withAtom(atom);
    }
}
