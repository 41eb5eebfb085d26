package org.atomscope.model.check.internal.rules;

import static org.atomscope.model.finding.Severity.ERROR;
import static org.atomscope.model.finding.Severity.WARNING;

import java.util.List;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Damage;
import org.atomscope.model.atom.OpaqueAtom;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.summary.Summaries;

/** The rules for what the decoder finds damaged. */
final class StructureCheck implements Check {
    static final Rule TRUNCATED = new Rule(
            "atom-truncated",
            ERROR,
            "A buffer is shorter than a header, or than the header and the size that it gives.",
            "Set size to the length of the body alone, and pass the header's bytes as well.");
    static final Rule OVERRUN = new Rule(
            "child-overruns-parent",
            ERROR,
            "An event, property or element ends beyond its container.",
            "Check each forge call for a full buffer, give every key and time stamp a value, and pop every frame.");
    static final Rule SCALAR_SIZE = new Rule(
            "scalar-size",
            ERROR,
            "The size of an Int, Long, Float, Double, Bool or URID is not the 4 or 8 bytes that its type needs.",
            "Use the type that fits the value, and leave header and padding out of size.");
    static final Rule TOO_SMALL = new Rule(
            "body-too-small",
            ERROR,
            "An atom's size is less than the fixed part of its body.",
            "Count the fixed part in size: an empty Sequence or Object has size 8, not 0.");
    static final Rule UNTERMINATED = new Rule(
            "string-unterminated",
            ERROR,
            "The text of a String, URI, Path or Literal has no bytes, or does not end in NUL.",
            "Write the closing NUL and count it: size is strlen + 1.");
    static final Rule VECTOR = new Rule(
            "vector-geometry",
            ERROR,
            "A Vector's element size or count does not fit its size or its element type.",
            "Give the size of one bare element, and make size the fixed part plus all the elements.");
    static final Rule TIME_MISSING = new Rule(
            "event-time-missing",
            ERROR,
            "An atom stands in a Sequence with no time stamp before it, so readers take its header for one.",
            "Call lv2_atom_forge_frame_time() before every event, also for a second one at the same frame.");
    static final Rule EVENT_BUFFER = new Rule(
            "event-buffer-inconsistent",
            ERROR,
            "The size, capacity, header_size or event_count of an event buffer contradict each other or its data.",
            "Reset size and event_count in each run, and raise both with every event that fits.");
    static final Rule LIMIT = new Rule(
            "atom-beyond-limit",
            WARNING,
            "A message nests more than 128 deep or holds more than 500,000 atoms, or a buffer is too large to be recorded whole. The rest of it is not checked.",
            "Look for a loop in the code that writes it. Send bulk data as a Vector or a Chunk.");

    private final Reporter reporter;

    StructureCheck(Context context) {
        reporter = context.reporter();
    }

    @Override
    public List<Rule> rules() {
        return List.of(
                TRUNCATED, OVERRUN, SCALAR_SIZE, TOO_SMALL, UNTERMINATED, VECTOR, TIME_MISSING, EVENT_BUFFER, LIMIT);
    }

    @Override
    public void watch(Watch watch) {
        watch.gateMessages(this::check);
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues();
    }

    /** Reports the first damage, from which any more may follow, and returns whether there was none. */
    private boolean check(CaptureRecord record, Atom message) {
        Damage damage = message.firstDamage();
        if (damage != null) {
            reporter.report(record, ruleFor(damage), damage.range(), damage.detail() + swapHint(message));
        }
        return damage == null;
    }

    static Rule ruleFor(Damage damage) {
        return switch (damage.kind()) {
            case TRUNCATED -> TRUNCATED;
            case OVERRUNS_PARENT -> OVERRUN;
            case SCALAR_SIZE -> SCALAR_SIZE;
            case BODY_TOO_SMALL -> TOO_SMALL;
            case STRING_UNTERMINATED -> UNTERMINATED;
            case VECTOR_GEOMETRY -> VECTOR;
            case EVENT_TIME_MISSING -> TIME_MISSING;
            case EVENT_BUFFER_INCONSISTENT -> EVENT_BUFFER;
            case LIMIT_EXCEEDED -> LIMIT;
        };
    }

    /** A remark if a header in the atom makes no sense as it is, but would with its fields changed round; else empty. */
    static String swapHint(Atom atom) {
        int start = atom.bodyRange().start();
        boolean fits = atom.typeId() > 0 && atom.typeId() <= atom.buffer().length() - start;
        boolean odd = atom.type() == AtomType.UNKNOWN
                || atom.size() > atom.body().length()
                || (atom instanceof OpaqueAtom && atom.damage() != null);
        if (atom.hasHeader() && fits && odd) {
            Atom other =
                    atom.decoder().decodeBody((int) atom.size(), atom.buffer().slice(start, start + atom.typeId()));
            if (!(other instanceof OpaqueAtom) && other.firstDamage() == null && atom.size() > 0) {
                return " (size and type swapped? The other way round it is: " + Summaries.of(other) + ")";
            }
        }
        return atom.children().stream()
                .map(StructureCheck::swapHint)
                .filter(hint -> !hint.isEmpty())
                .findFirst()
                .orElse("");
    }
}
