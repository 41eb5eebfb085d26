package org.atomscope.capture.port;

import org.atomscope.model.record.Port;
import org.atomscope.model.record.ValueRange;

/** The bounds of a control or CV port at a sample rate, and the value that it starts with. A missing bound is NaN. */
public record ControlRange(double minimum, double maximum, float initial) {
    public static ControlRange of(Port port, double rate) {
        ValueRange range = port.range();
        double scale = port.has(Port.SAMPLE_RATE) ? rate : 1;
        double minimum = range.minimum() * scale;
        double maximum = range.maximum() * scale;
        double value = range.defaultValue();
        if (Double.isNaN(value)) {
            value = minimum > 0 ? minimum : maximum < 0 ? maximum : 0;
        } else if (value <= range.maximum()) {
            // Plugins differ on whether the default is a multiple of the rate too; its size tells.
            value *= scale;
        }
        return new ControlRange(minimum, maximum, (float) value);
    }

    /** The nearest value within the bounds. */
    public float clamp(float value) {
        return (float) (value < minimum ? minimum : value > maximum ? maximum : Float.isNaN(value) ? initial : value);
    }
}
