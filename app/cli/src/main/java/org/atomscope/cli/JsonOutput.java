package org.atomscope.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;

/** JSON on standard output. */
final class JsonOutput {
    private JsonOutput() {}

    /** Writes ASCII alone, so that nothing from a capture can act on a terminal. The caller ends each line. */
    static JsonGenerator to(Console console) throws IOException {
        JsonFactory factory = new JsonFactoryBuilder()
                .rootValueSeparator("")
                .highestNonEscapedChar('~')
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build();
        return factory.createGenerator(console.out());
    }
}
