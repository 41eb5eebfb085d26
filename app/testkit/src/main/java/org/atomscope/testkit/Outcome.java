package org.atomscope.testkit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.junit.jupiter.api.Assertions;

/** How a command ended, and what it printed. */
public record Outcome(int status, String out, String err) {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Fails, with all that was printed, unless the command ended with this status. */
    public Outcome expect(int expected) {
        Assertions.assertEquals(expected, status, () -> "exit status\n" + out + err);
        return this;
    }

    /** Standard output as one JSON value on each line. */
    public List<JsonNode> jsonLines() {
        return out.lines().map(Outcome::parse).toList();
    }

    /** Those lines whose field has this text. */
    public List<JsonNode> jsonLines(String field, String value) {
        return jsonLines().stream()
                .filter(line -> line.path(field).asText().equals(value))
                .toList();
    }

    /** Standard output as one JSON value. */
    public JsonNode json() {
        return parse(out);
    }

    private static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
