package org.atomscope.model.atom;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Events in a row, timed in frames or in beats. */
public final class SequenceAtom extends Atom {
    private final List<Event> events;

    SequenceAtom(Header header, @Nullable Damage damage, List<Event> events) {
        super(header, damage);
        this.events = Collections.unmodifiableList(events);
    }

    public int unitId() {
        return word(0);
    }

    /** Null for unit 0, which means frames, and for an ID that is not mapped. */
    public @Nullable String unit() {
        return uriAt(0);
    }

    public List<Event> events() {
        return events;
    }

    @Override
    public List<Atom> children() {
        return new Mapped<>(events, Event::atom);
    }

    @Override
    void forEachBodyId(IdVisitor visitor) {
        visitWord(visitor, IdVisitor.Role.UNIT, 0);
    }
}
