package org.atomscope.capture.format.log;

import java.io.IOException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.FileStart;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.ImportedInstance;
import org.atomscope.capture.format.reading.Importer;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.Direction;

/**
 * Reads what {@code jack_midi_dump} prints. Its times are frames within a cycle, or with {@code -a} since the start, or
 * with {@code -r} since the event before.
 */
public final class JackMidiDumpImporter implements Importer {
    private static final Pattern EVENT = Pattern.compile(
            "([+-]?)(0|[1-9]\\d{0,14}):((?:\\s++\\p{XDigit}{2}(?!\\S))++)(?:\\s++(?:note|control)\\b.*)?");
    private static final Pattern FIRST_BYTE_IS_STATUS =
            Pattern.compile("(?m)^\\h*+[+-]?(0|[1-9]\\d*+):\\h++[89a-fA-F]\\p{XDigit}(\\s|$)");

    /** JACK's largest period. A later time cannot be one within a cycle. */
    private static final int MAX_BLOCK = 8192;

    @Override
    public String name() {
        return "jack-midi-dump";
    }

    @Override
    public String title() {
        return "jack_midi_dump output";
    }

    @Override
    public Set<Option> options() {
        return Set.of(Option.DIALECT, Option.BLOCK_AND_RATE);
    }

    /** A hex dump has such lines too, but its first one has the offset 0 and more bytes than a short message. */
    @Override
    public Match recognise(FileStart start) {
        return Match.likelyIf(FIRST_BYTE_IS_STATUS.matcher(start.content()).find()
                && !start.content().matches("(?s)0+:(\\h++[^fF\\s]\\p{XDigit})(\\h++\\p{XDigit}{2}){7}.*"));
    }

    @Override
    public void read(ImportSource source, CaptureBuilder capture) throws IOException {
        Clock clock = new Clock(latestTime(source), source.options().block());
        ImportedInstance instance = capture.create(0);
        instance.setBlock(clock.block);
        source.forEachLine(line -> {
            Matcher event = EVENT.matcher(line);
            if (!event.matches()) {
                return false;
            }
            clock.advance(event.group(1), Long.parseLong(event.group(2)));
            Bytes message = Bytes.fromHex(event.group(3).replaceAll("\\s", ""));
            capture.midi(instance, Direction.IN, clock.now / clock.block, clock.now % clock.block, message);
            return true;
        });
    }

    private static long latestTime(ImportSource source) throws IOException {
        ImportOptions silent = source.options().withWarnings(warning -> {});
        long[] latest = {0};
        new ImportSource(source.file(), source.origin(), source.name(), silent).forEachLine(line -> {
            Matcher event = EVENT.matcher(line);
            if (event.matches() && event.group(1).isEmpty()) {
                latest[0] = Math.max(latest[0], Long.parseLong(event.group(2)));
            }
            return true;
        });
        return latest[0];
    }

    /** Frames since the start. Times within a cycle do not tell how many cycles lie between, so a step back is one. */
    private static final class Clock {
        private final boolean sinceStart;
        private final int block;
        private long now;

        Clock(long latest, int usualBlock) {
            sinceStart = latest >= MAX_BLOCK;
            block = sinceStart || latest < usualBlock ? usualBlock : 2 * Integer.highestOneBit((int) latest);
        }

        void advance(String sign, long time) {
            if (!sign.isEmpty()) {
                now = Math.max(0, sign.equals("-") ? now - time : now + time);
            } else if (sinceStart) {
                now = time;
            } else {
                now += Math.floorMod(time - now, block);
            }
        }
    }
}
