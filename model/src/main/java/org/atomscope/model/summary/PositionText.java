package org.atomscope.model.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.RealAtom;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** Says a {@code time:Position} as a musician would. Any key may be absent, and of any numeric type. */
final class PositionText {
    private PositionText() {}

    static String of(ObjectAtom position, AtomText text) {
        Function<String, @Nullable String> value = key -> {
            Atom atom = position.get(Lv2.TIME + key);
            return atom instanceof RealAtom real ? rounded(real.value()) : atom == null ? null : text.value(atom);
        };
        List<String> parts = new ArrayList<>();
        String speed = value.apply("speed");
        if (speed != null) {
            parts.add(
                    switch (speed) {
                        case "0" -> "stopped";
                        case "1" -> "rolling";
                        default -> "speed " + speed;
                    });
        }
        add(parts, "bar ", value.apply("bar"), "");
        String barBeat = value.apply("barBeat");
        add(parts, "beat ", barBeat != null ? barBeat : value.apply("beat"), "");
        String unit = value.apply("beatUnit");
        add(parts, "", value.apply("beatsPerBar"), unit == null ? " beats a bar" : "/" + unit);
        add(parts, "", value.apply("beatsPerMinute"), " BPM");
        add(parts, "frame ", value.apply("frame"), "");
        return "Position" + (parts.isEmpty() ? " " + text.properties(position) : ": " + String.join(", ", parts));
    }

    private static String rounded(double value) {
        return Text.number(Math.rint(value * 1000) / 1000 + 0.0);
    }

    private static void add(List<String> parts, String before, @Nullable String value, String after) {
        if (value != null) {
            parts.add(before + value + after);
        }
    }
}
