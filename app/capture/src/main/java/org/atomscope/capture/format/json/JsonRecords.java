package org.atomscope.capture.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.atomscope.capture.format.forge.Forge;
import org.atomscope.capture.format.forge.Limits;
import org.atomscope.capture.format.forge.Node;
import org.atomscope.capture.format.reading.ImportSource;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.atom.AtomDecoder;
import org.jspecify.annotations.Nullable;

/** Reads JSON Lines, one object at a time. Objects may also span lines, as jq prints them, or stand in an array. */
public final class JsonRecords {
    private static final int MAX_NESTING = 2 * AtomDecoder.MAX_DEPTH + 8;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Limits.CHARACTERS)
                    .build())
            .build();

    private final JsonParser parser;
    private int firstLine;
    private int lastLine;
    private int values;

    private JsonRecords(JsonParser parser) {
        this.parser = parser;
    }

    public static void forEach(Reader text, Consumer<Node> action) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            new JsonRecords(parser).forEach(action);
        }
    }

    private void forEach(Consumer<Node> action) throws IOException {
        try {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                firstLine = parser.currentTokenLocation().getLineNr();
                lastLine = firstLine;
                values = 0;
                if (token == JsonToken.START_OBJECT) {
                    action.accept(object(1));
                } else if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
                    throw new InputException("a line must be a JSON object, not " + Text.shorten(parser.getText(), 40));
                }
                firstLine = 0;
            }
        } catch (InputException e) {
            throw ImportSource.atLine(firstLine, e);
        } catch (JsonProcessingException e) {
            throw malformed(e);
        }
    }

    private Node object(int depth) throws IOException {
        Node node = new Node();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            if (depth == 1) {
                lastLine = parser.currentTokenLocation().getLineNr();
            }
            if (node.has(name)) {
                throw new InputException("\"" + Text.shorten(name, 60) + "\" is given twice");
            }
            node.put(name, value(parser.nextToken(), depth));
        }
        return node;
    }

    private @Nullable Object value(JsonToken token, int depth) throws IOException {
        if (depth > MAX_NESTING) {
            throw Limits.tooDeep();
        } else if (++values > Limits.VALUES) {
            throw Limits.exceeded("one record has", Limits.VALUES, "value");
        }
        return switch (token) {
            case START_OBJECT -> object(depth + 1);
            case START_ARRAY -> list(depth + 1);
            case VALUE_STRING -> parser.getText();
            case VALUE_TRUE, VALUE_FALSE -> token == JsonToken.VALUE_TRUE;
            case VALUE_NULL -> null;
            default -> new Node.Numeral(parser.getText());
        };
    }

    private List<Object> list(int depth) throws IOException {
        List<Object> list = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            Object item = value(token, depth);
            list.add(item == null ? Node.typed(Forge.NULL) : item);
        }
        return list;
    }

    /** A line that lacks its end is only noticed in the next one, but is the one to name. */
    private InputException malformed(JsonProcessingException e) {
        int line = parser.currentLocation().getLineNr();
        if (e instanceof StreamConstraintsException) {
            return ImportSource.atLine(
                    line,
                    new InputException(
                            "a name or a number is too long, or a string has more than "
                                    + Text.count(Limits.CHARACTERS, "character"),
                            e));
        } else if (firstLine > 0 && lastLine == firstLine && (line > firstLine || e instanceof JsonEOFException)) {
            return new InputException("line " + firstLine + ": the line ends before its JSON object is closed", e);
        }
        String cause = e.getOriginalMessage()
                .replaceAll(" \\(code \\d+[^)]*\\)| \\((for|start marker) .*|: enable `.*", "")
                .replaceFirst("was expecting \\(JSON String.*|expected a valid value.*", "expected a JSON value");
        return new InputException(
                "line " + line + ": not valid JSON at column "
                        + parser.currentLocation().getColumnNr() + ": " + Text.shorten(cause, 160),
                e);
    }
}
