package org.atomscope.desktop;

import java.io.IOException;
import java.nio.file.Path;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.uri.Lv2;

/** A host's noise around the messages of two plugins. */
public final class Noise {
    private Noise() {}

    /**
     * Each plugin maps 20 URIs, and is then told the rolling transport in every cycle. In the middle, the first is sent
     * a Set, and the second a MIDI controller.
     */
    public static Path write(Path file, int cycles) throws IOException {
        try (Traffic traffic = new Traffic(file, 2)) {
            AtomBuilder build = traffic.build();
            for (int i = 0; i < 40; i++) {
                traffic.write(new UriEntry(
                        traffic.stamp(1 + i / 20), 1, 9000 + i, UriEntry.Source.values()[0], "", "urn:test:uri" + i));
            }
            for (int cycle = 0; cycle < cycles; cycle++) {
                Atom position = build.object(
                        Lv2.TIME_POSITION,
                        build.property(Lv2.TIME + "frame", build.ofLong(480L * cycle)),
                        build.property(Lv2.TIME + "speed", build.ofFloat(1)));
                if (cycle == cycles / 2) {
                    traffic.events(1, Direction.IN, traffic.set(Traffic.GAIN, build.ofFloat(0.5f)), position);
                    traffic.events(2, Direction.IN, build.midi(0xB0, 7, 100), position);
                } else {
                    traffic.events(1, Direction.IN, position);
                    traffic.events(2, Direction.IN, position);
                }
                traffic.endCycle();
            }
            traffic.finish();
        }
        return file;
    }
}
