package org.atomscope.capture.workbench;

import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.uri.Lv2;

/**
 * A transport in 4/4, as of its last change.
 *
 * @param since when that was, in seconds of the session
 * @param seconds how long it had rolled by then
 * @param beats how far
 */
public record Transport(boolean rolling, double beatsPerMinute, double since, double seconds, double beats) {
    public static final Transport STOPPED = new Transport(false, 120, 0, 0, 0);

    private static final int BEATS_PER_BAR = 4;

    /** It goes on from where it has come to. */
    public Transport changed(double now, boolean roll, double tempo) {
        double rolled = rolling ? now - since : 0;
        return new Transport(roll, tempo, now, seconds + rolled, beats + rolled * beatsPerMinute / 60);
    }

    /** The {@code time:Position} that tells a plugin of the last change. */
    public Atom position(AtomBuilder build, double rate) {
        return build.object(
                Lv2.TIME_POSITION,
                build.property(Lv2.TIME + "frame", build.ofLong(Math.round(seconds * rate))),
                build.property(Lv2.TIME + "speed", build.ofFloat(rolling ? 1 : 0)),
                build.property(Lv2.TIME + "barBeat", build.ofFloat((float) (beats % BEATS_PER_BAR))),
                build.property(Lv2.TIME + "bar", build.ofLong((long) (beats / BEATS_PER_BAR))),
                build.property(Lv2.TIME + "beatUnit", build.ofInt(4)),
                build.property(Lv2.TIME + "beatsPerBar", build.ofFloat(BEATS_PER_BAR)),
                build.property(Lv2.TIME + "beatsPerMinute", build.ofFloat((float) beatsPerMinute)));
    }
}
