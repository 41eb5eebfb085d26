package org.atomscope.capture.format.log;

import java.io.IOException;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.capture.format.reading.CaptureBuilder;
import org.atomscope.capture.format.reading.FileStart;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.ImportedInstance;
import org.atomscope.capture.format.reading.Importer;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.record.Direction;

/** Reads what {@code aseqdump} prints. It tells no times, so each line gets a cycle of its own. */
public final class AseqdumpImporter implements Importer {
    private static final String SOURCE = "\\d{1,3}:\\d{1,3}\\h++(?:Group\\h++\\d++,\\h++)?";
    private static final Pattern LINE = Pattern.compile(SOURCE + "([A-Z][A-Za-z.-]*+(?:\\h[A-Za-z.-]++)*+)(.*)");
    private static final Pattern HEADING = Pattern.compile("Source\\h++Event\\h++Ch\\h++Data|Waiting for data");
    private static final Pattern SIGN = Pattern.compile("(?m)^\\h*+(" + SOURCE
            + "(Note o|Control change|Program change|Pitch bend|\\w+ aftertouch|System exclusive|Port sub|Clock|Active Sensing|Start|Stop)"
            + "|Source\\h++Event\\h++Ch\\h++Data)");
    private static final Pattern NOT_MIDI = Pattern.compile("(port|client|queue|set|smf|tick|event type)\\b.*");
    private static final Pattern NUMBER = Pattern.compile("-?\\d++(\\.\\d++%?)?");

    @Override
    public String name() {
        return "aseqdump";
    }

    @Override
    public String title() {
        return "aseqdump output";
    }

    @Override
    public Set<Option> options() {
        return Set.of(Option.DIALECT, Option.BLOCK_AND_RATE);
    }

    @Override
    public Match recognise(FileStart start) {
        return Match.likelyIf(SIGN.matcher(start.content()).find());
    }

    @Override
    public void read(ImportSource source, CaptureBuilder capture) throws IOException {
        ImportedInstance instance = capture.create(0);
        long[] cycle = {0};
        source.forEachLine(line -> {
            Matcher event = LINE.matcher(line);
            if (!event.matches()) {
                return HEADING.matcher(line).lookingAt();
            }
            String name = event.group(1).toLowerCase(Locale.ROOT);
            List<Bytes> messages = messages(name, line.substring(event.start(1)));
            messages.forEach(message -> capture.midi(instance, Direction.IN, cycle[0], 0, message));
            cycle[0] += messages.isEmpty() ? 0 : 1;
            return !messages.isEmpty() || NOT_MIDI.matcher(name).matches();
        });
    }

    /** Takes the event's name in lower case, and its text from the name on. Empty for what is no MIDI message. */
    private static List<Bytes> messages(String name, String text) {
        if (name.startsWith("system exclusive")) {
            return List.of(hex(text.substring("system exclusive".length())));
        } else if (name.startsWith("mtc quarter frame")) {
            return List.of(
                    hex("F1" + text.substring("mtc quarter frame".length()).replace("h", "")));
        }
        Numbers in = new Numbers(NUMBER.matcher(text));
        return switch (name.replaceFirst(" value$", "")) {
            case "note on" -> List.of(Bytes.of(in.status(0x90), in.data("note"), in.data("velocity")));
            // A Note On with velocity 0 is printed as a Note off with no velocity.
            case "note off" ->
                List.of(Bytes.of(in.status(0x80), in.data("note"), in.hasNext() ? in.data("velocity") : 0));
            case "polyphonic aftertouch", "poly pressure" ->
                List.of(Bytes.of(in.status(0xA0), in.data("note"), in.data("value")));
            case "control change" -> controller(in.status(0xB0), in.data("controller"), in.next("value", 0, 16_383));
            case "program change" -> List.of(Bytes.of(in.status(0xC0), in.data("program")));
            case "channel aftertouch", "channel pressure" -> List.of(Bytes.of(in.status(0xD0), in.data("value")));
            case "pitch bend", "pitchbend" -> List.of(wide(in.status(0xE0), in.next("value", -8192, 8191) + 8192));
            case "non-reg. parameter" -> parameter(in.status(0xB0), 99, in);
            case "reg. parameter" -> parameter(in.status(0xB0), 101, in);
            case "song position pointer" -> List.of(wide(0xF2, in.next("value", 0, 16_383)));
            case "song select" -> List.of(Bytes.of(0xF3, in.data("value")));
            case "tune request" -> List.of(Bytes.of(0xF6));
            case "clock" -> List.of(Bytes.of(0xF8));
            case "start" -> List.of(Bytes.of(0xFA));
            case "continue" -> List.of(Bytes.of(0xFB));
            case "stop" -> List.of(Bytes.of(0xFC));
            case "active sensing" -> List.of(Bytes.of(0xFE));
            case "reset" -> List.of(Bytes.of(0xFF));
            default -> List.of();
        };
    }

    /** One of the first 32 controllers may have 14 bits, whose low half goes to its partner. */
    private static List<Bytes> controller(int status, int number, int value) {
        if (value < 128) {
            return List.of(Bytes.of(status, number, value));
        } else if (number >= 32) {
            throw new InputException("the value must be from 0 to 127, not " + value);
        }
        return List.of(Bytes.of(status, number, value >> 7), Bytes.of(status, number + 32, value & 127));
    }

    private static List<Bytes> parameter(int status, int selector, Numbers in) {
        int number = in.next("parameter", 0, 16_383);
        int value = in.next("value", 0, 16_383);
        return List.of(
                Bytes.of(status, selector, number >> 7),
                Bytes.of(status, selector - 1, number & 127),
                Bytes.of(status, 6, value >> 7),
                Bytes.of(status, 38, value & 127));
    }

    private static Bytes wide(int status, int value) {
        return Bytes.of(status, value & 127, value >> 7);
    }

    private static Bytes hex(String text) {
        String digits = text.replaceAll("\\s", "");
        if (digits.isEmpty() || digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw new InputException("expected bytes in hex, not \"" + Text.shorten(text.strip(), 40) + "\"");
        }
        return Bytes.fromHex(digits);
    }

    /** The numbers of a line in their order, which is the same with and without the words between them. */
    private static final class Numbers {
        private final Iterator<String> numbers;

        Numbers(Matcher matcher) {
            numbers =
                    matcher.results().limit(4).map(MatchResult::group).toList().iterator();
        }

        boolean hasNext() {
            return numbers.hasNext();
        }

        int status(int command) {
            return command | next("channel", 0, 15);
        }

        int data(String what) {
            return next(what, 0, 127);
        }

        int next(String what, int least, int most) {
            if (!numbers.hasNext()) {
                throw new InputException("the event has no " + what);
            }
            String number = numbers.next();
            if (!number.matches("-?\\d{1,9}") || Integer.parseInt(number) < least || Integer.parseInt(number) > most) {
                throw new InputException(
                        "the " + what + " must be from " + least + " to " + most + ", not " + Text.shorten(number, 20));
            }
            return Integer.parseInt(number);
        }
    }
}
