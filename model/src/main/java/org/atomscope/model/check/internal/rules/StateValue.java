package org.atomscope.model.check.internal.rules;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.atom.VectorAtom;
import org.atomscope.model.internal.FileNames;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/**
 * A property's value, small enough to keep and free of the host's numbering of URIs.
 *
 * @param number that of a Float or a Double, else 0
 * @param path that of a Path, else empty
 * @param digest stands for every other content
 * @param wording stands for a String without its numbers and paths, else 0
 * @param words for a message
 */
record StateValue(AtomType type, double number, String path, long digest, int wording, String words) {
    /** No value, which is also what an empty Path means. */
    static final StateValue NONE = new StateValue(AtomType.UNKNOWN, 0, "", 0, 0, "nothing");

    /** Hosts write numbers to their files as short decimals. */
    private static final double TOLERANCE = 1e-5;

    /** What may be a time, a counter, an ID or the folder of a file. */
    private static final Pattern VARIABLE =
            Pattern.compile("[\\p{XDigit}-]{8,}+|[-+.\\d]++|(?<=^|[\\s\"'=>:])/[^\"'<\\n]*/");

    static StateValue of(@Nullable Atom atom) {
        if (atom == null) {
            return NONE;
        }
        String words = Text.shorten(Summaries.value(atom), 120);
        if (atom instanceof RealAtom real) {
            return new StateValue(AtomType.DOUBLE, real.value(), "", 0, 0, words);
        } else if (atom instanceof TextAtom text && atom.type() == AtomType.PATH) {
            return text.text().isEmpty() ? NONE : new StateValue(AtomType.PATH, 0, text.text(), 0, 0, words);
        }
        int wording = atom instanceof TextAtom text && atom.type() == AtomType.STRING
                ? VARIABLE.matcher(text.text()).replaceAll("").hashCode()
                : 0;
        return new StateValue(atom.type(), 0, "", digest(atom), wording, words);
    }

    /** Paths are the same if their files have one name, or come from one file by the host's mappings. */
    boolean isSameAs(StateValue other, Map<String, String> origins) {
        return type == other.type
                && digest == other.digest
                && (Double.compare(number, other.number) == 0
                        || Math.abs(number - other.number) <= TOLERANCE * Math.max(0.1, Math.abs(number)))
                && (FileNames.of(path).equals(FileNames.of(other.path))
                        || origins.getOrDefault(path, path).equals(origins.getOrDefault(other.path, other.path)));
    }

    private static long digest(Atom atom) {
        if (atom instanceof TextAtom text) {
            return (atom.type() == AtomType.PATH ? FileNames.of(text.text()) : text.text()).hashCode();
        } else if (atom instanceof UridAtom urid) {
            return Objects.hashCode(urid.uri());
        } else if (atom instanceof VectorAtom vector && vector.childType() != AtomType.URID) {
            return atom.body()
                    .slice(Math.min(8, atom.body().length()), atom.body().length())
                    .hashCode();
        } else if (atom instanceof ObjectAtom object) {
            // Files do not keep the order of properties.
            return object.properties().stream()
                    .mapToLong(each -> (Objects.hashCode(each.key()) | 1L) * (digest(each.value()) * 31 + 7))
                    .sum();
        }
        List<Atom> parts = atom instanceof VectorAtom vector ? vector.elements() : atom.children();
        return parts.isEmpty()
                ? atom.body().hashCode()
                : parts.stream().mapToLong(StateValue::digest).reduce(1, (sum, next) -> sum * 1_000_003 + next);
    }
}
