package org.atomscope.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.StackEntry;

/** Findings as JSON Lines. */
final class JsonReport implements ReportFormat {
    private static final int MAX_BYTES = 256;

    private final Console console;

    JsonReport(Console console) {
        this.console = console;
    }

    @Override
    public void print(Capture capture, List<Finding> findings) throws IOException {
        try (JsonGenerator json = JsonOutput.to(console)) {
            for (Finding finding : findings) {
                json.writeStartObject();
                writeVerdict(json, capture.catalog().instance(finding.instance()), finding);
                writeEvidence(json, capture, finding);
                json.writeEndObject();
                json.writeRaw('\n');
            }
        }
    }

    @Override
    public void finish() {}

    private static void writeVerdict(JsonGenerator json, Instance instance, Finding finding) throws IOException {
        json.writeStringField("rule", finding.rule().id());
        json.writeStringField("severity", finding.severity().id());
        json.writeStringField("blame", finding.blame().id());
        json.writeStringField("plugin", instance.uri());
        json.writeNumberField("instance", finding.instance());
        json.writeStringField("place", finding.place());
        if (instance.description().port(finding.place()) != null) {
            json.writeStringField("port", finding.place());
        }
        json.writeNumberField("count", finding.count());
        if (finding.bytes() >= 0) {
            json.writeNumberField("bytes", finding.bytes());
        }
        json.writeNumberField("record", finding.record());
        if (finding.unsure()) {
            json.writeBooleanField("unsure", true);
            json.writeStringField("unsureReason", finding.unsureReason());
        }
        if (finding.beforeCrash()) {
            json.writeBooleanField("beforeCrash", true);
        }
        if (!finding.file().isEmpty()) {
            json.writeStringField("file", finding.file());
            json.writeNumberField("line", finding.line());
        }
        json.writeStringField("message", finding.message());
        json.writeStringField("fix", finding.rule().fix());
    }

    private static void writeEvidence(JsonGenerator json, Capture capture, Finding finding) throws IOException {
        ByteRange range = finding.range();
        Bytes bytes = FindingText.bytes(capture, finding);
        if (range != null && bytes != null) {
            json.writeNumberField("offset", range.start());
            json.writeStringField(
                    "hex", bytes.slice(0, Math.min(bytes.length(), MAX_BYTES)).hex());
        }
        List<StackEntry.Frame> stack = capture.catalog().stack(finding.stack());
        if (!stack.isEmpty()) {
            json.writeArrayFieldStart("stack");
            for (StackEntry.Frame frame : stack) {
                json.writeString(frame.describe());
            }
            json.writeEndArray();
        }
    }
}
