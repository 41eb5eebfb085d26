package org.atomscope.model.record;

import java.util.List;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;

/** The bounds, default and unit symbol of a control or a parameter. A number that is not given is NaN. */
public record ValueRange(
        double minimum, double maximum, double defaultValue, String unit, List<ScalePoint> scalePoints) {
    public static final ValueRange NONE = new ValueRange(Double.NaN, Double.NaN, Double.NaN, "", List.of());

    /** A value that has a name. */
    public record ScalePoint(double value, String label) {}

    static ValueRange read(ByteReader in) {
        return new ValueRange(
                in.f64(), in.f64(), in.f64(), in.string(), in.list(() -> new ScalePoint(in.f64(), in.string())));
    }

    void write(ByteWriter out) {
        out.f64(minimum).f64(maximum).f64(defaultValue).string(unit);
        out.list(scalePoints, point -> out.f64(point.value()).string(point.label()));
    }
}
