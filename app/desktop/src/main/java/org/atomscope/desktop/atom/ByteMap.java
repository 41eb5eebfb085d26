package org.atomscope.desktop.atom;

import java.util.List;
import java.util.stream.IntStream;
import org.atomscope.model.ByteRange;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Damage;
import org.atomscope.model.atom.Field;
import org.jspecify.annotations.Nullable;

/** What each byte in a stretch of a buffer is for. */
final class ByteMap {
    /** The uses of a byte. */
    enum Use {
        OUTSIDE,
        HEADER,
        BODY,
        PADDING,
        DAMAGE
    }

    private final ByteRange stretch;
    private final Use[] uses;
    private final String[] names;

    /**
     * @param own the bytes that belong to the record; those of them before the atom are its time stamp
     * @param faults bytes that a finding points at
     */
    ByteMap(ByteRange stretch, ByteRange own, @Nullable Atom atom, List<ByteRange> faults) {
        this.stretch = stretch;
        this.uses = new Use[stretch.length()];
        this.names = new String[stretch.length()];
        set(stretch, Use.OUTSIDE, "outside this record");
        set(own, Use.BODY, "data");
        if (atom != null) {
            set(new ByteRange(own.start(), atom.range().start()), Use.HEADER, "time stamp");
            set(new ByteRange(atom.range().end(), own.end()), Use.PADDING, "padding");
            walk(atom);
        }
        faults.forEach(this::damage);
    }

    Use use(int offset) {
        return uses[offset - stretch.start()];
    }

    String name(int offset) {
        return names[offset - stretch.start()];
    }

    private void walk(Atom atom) {
        if (atom.range().end() <= stretch.start() || atom.range().start() >= stretch.end()) {
            return;
        }
        for (Field field : atom.fields()) {
            Use use =
                    switch (field.part()) {
                        case HEADER -> Use.HEADER;
                        case BODY -> Use.BODY;
                        case PADDING -> Use.PADDING;
                        case LEFT_OVER -> Use.DAMAGE;
                    };
            set(field.range(), use, field.name());
        }
        atom.children().forEach(this::walk);
        Damage damage = atom.damage();
        if (damage != null) {
            damage(damage.range());
        }
    }

    private void damage(ByteRange range) {
        indexes(range).forEach(index -> uses[index] = Use.DAMAGE);
    }

    private void set(ByteRange range, Use use, String name) {
        indexes(range).forEach(index -> {
            uses[index] = use;
            names[index] = name;
        });
    }

    private IntStream indexes(ByteRange range) {
        return IntStream.range(
                Math.max(0, range.start() - stretch.start()), Math.min(uses.length, range.end() - stretch.start()));
    }
}
