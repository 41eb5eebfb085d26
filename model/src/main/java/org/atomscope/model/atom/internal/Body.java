package org.atomscope.model.atom.internal;

import java.util.List;
import java.util.stream.Stream;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Damage;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link BodyDecoder} read.
 *
 * @param damage why it stopped early, or null
 */
public record Body(
        String summary, List<Part> parts, @Nullable Damage damage) {
    /**
     * A named value, or a group of them.
     *
     * @param name unique among its siblings
     * @param field the filter field that has this value, or empty
     * @param value a String, a Number or a Boolean
     * @param range in the atom's buffer
     */
    public record Part(String name, String field, Object value, ByteRange range, List<Part> children) {
        public Part(String name, String field, Object value, ByteRange range) {
            this(name, field, value, range, List.of());
        }

        public String text() {
            if (value instanceof Float real) {
                return Text.number(real.floatValue());
            }
            return value instanceof Double real ? Text.number(real.doubleValue()) : value.toString();
        }

        private Stream<Part> leaves() {
            return children.isEmpty() ? Stream.of(this) : children.stream().flatMap(Part::leaves);
        }
    }

    /** The parts that have no children, in the order of their bytes. */
    public List<Part> leaves() {
        return parts.stream().flatMap(Part::leaves).toList();
    }

    /** The values of a filter field. */
    public List<Object> values(String field) {
        return leaves().stream()
                .filter(part -> part.field().equals(field))
                .map(Part::value)
                .toList();
    }
}
