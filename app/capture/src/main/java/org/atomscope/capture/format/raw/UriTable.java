package org.atomscope.capture.format.raw;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.capture.format.reading.TextReader;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Instance;
import org.atomscope.model.uri.Prefixes;
import org.atomscope.model.uri.UriMap;

/** Reads the URIs that go with raw bytes: from a capture, or from lines that each hold an ID and a URI. */
final class UriTable {
    private static final Pattern WORD = Pattern.compile("<([^<>]*)>|\"([^\"]*)\"|'([^']*)'|[^\\s,;\"'<>{}\\[\\]]+");
    private static final Pattern NUMBER = Pattern.compile("(?:0[xX](\\p{XDigit}{1,8})|(\\d{1,10}))(?:[:=](.*))?");

    /** An ID of the general context, or of the one for the types of draft atoms. */
    private record Row(int id, String uri, boolean event, int line) {}

    private final List<Row> rows = new ArrayList<>();

    private UriTable() {}

    static UriMap read(Path file, Consumer<String> warnings) throws IOException {
        if (Files.isRegularFile(file) && ImportSource.isCapture(file)) {
            try (Capture capture = Capture.open(file)) {
                List<Instance> instances = capture.catalog().instances();
                return instances.isEmpty()
                        ? UriMap.shared()
                        : instances.get(0).space().uris().copy();
            }
        }
        UriTable table = new UriTable();
        try (BufferedReader text = new BufferedReader(TextReader.open(Files.newInputStream(file), warnings))) {
            int number = 0;
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                int at = ++number;
                String content = line.strip();
                ImportSource.atLine(at, () -> table.line(content, at));
            }
            return table.map();
        } catch (InputException e) {
            throw new IOException(Text.printable(file + ": " + e.getMessage()), e);
        }
    }

    /** Takes pairs in either order. A URI alone has the ID after the last; words before the first row are a title. */
    private void line(String line, int number) {
        if (line.isEmpty() || line.startsWith("#") || line.startsWith("//")) {
            return;
        }
        List<Integer> ids = new ArrayList<>();
        List<String> uris = new ArrayList<>();
        boolean event = false;
        boolean other = false;
        for (Matcher words = WORD.matcher(line); words.find(); ) {
            String word = words.group().replaceAll("^[<\"']|[>\"']$", "");
            Matcher id = NUMBER.matcher(word);
            if (id.matches()) {
                ids.add((int) (id.group(1) != null ? Long.parseLong(id.group(1), 16) : Long.parseLong(id.group(2))));
                word = Objects.requireNonNullElse(id.group(3), "");
            }
            if (word.indexOf(':') > 0 && !word.endsWith(":")) {
                uris.add(Prefixes.expand(word));
            } else {
                event |= word.equals("event");
                other |= word.chars().anyMatch(Character::isLetter);
            }
        }
        if (ids.isEmpty() && uris.size() == 1 && !other) {
            ids.add(rows.isEmpty() ? 1 : rows.get(rows.size() - 1).id() + 1);
        }
        if (uris.isEmpty() && (rows.isEmpty() || (!other && ids.isEmpty()))) {
            return;
        } else if (uris.isEmpty() || ids.size() != uris.size()) {
            throw new InputException("expected an ID and a URI, not \"" + Text.shorten(line, 60) + "\"");
        } else if (rows.size() + ids.size() > Catalog.MAX_URIS) {
            throw new InputException("there are more than " + Text.count(Catalog.MAX_URIS, "URI"));
        }
        for (int i = 0; i < ids.size(); i++) {
            rows.add(new Row(ids.get(i), uris.get(i), event, number));
        }
    }

    private UriMap map() {
        if (rows.isEmpty()) {
            throw new InputException("it holds no line with an ID and a URI");
        }
        UriMap map = rows.stream().anyMatch(Row::event) ? UriMap.distinct() : UriMap.shared();
        for (Row row : rows) {
            String context = row.event() ? UriMap.EVENT_CONTEXT : null;
            map.put(context, row.id(), row.uri());
            if (row.id() != 0 && !row.uri().equals(map.unmap(context, row.id()))) {
                throw new InputException("line " + row.line() + ": ID " + Integer.toUnsignedString(row.id())
                        + " has another URI already, or is out of range");
            }
        }
        return map;
    }
}
