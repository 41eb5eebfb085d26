package org.atomscope.model.atom;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;

/** A read-only view of one part of each item of a list. */
final class Mapped<T> extends AbstractList<Atom> {
    private final List<T> items;
    private final Function<T, Atom> part;

    Mapped(List<T> items, Function<T, Atom> part) {
        this.items = items;
        this.part = part;
    }

    @Override
    public Atom get(int index) {
        return part.apply(items.get(index));
    }

    @Override
    public int size() {
        return items.size();
    }
}
