package org.atomscope.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.atomscope.model.ByteRange;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.StackEntry;

/** Findings as JSON Lines. */
final class JsonReport implements ReportFormat {

    private final Console console;

    JsonReport(Console console) {
        this.console = console;
    }

    @Override
    public void print(String name, List<Checked> runs) throws IOException {
        try (JsonGenerator json = JsonOutput.to(console)) {
            for (Reported reported : Report.findingsOf(runs)) {
                json.writeStartObject();
                writeVerdict(json, reported.instance(), reported.finding());
                writeEvidence(json, reported);
                json.writeEndObject();
                json.writeRaw('\n');
            }
        }
    }

    @Override
    public void finish(Totals totals) {}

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

    private static void writeEvidence(JsonGenerator json, Reported reported) throws IOException {
        if (!reported.scenario().isEmpty()) {
            json.writeStringField("scenario", reported.scenario());
        }
        if (reported.capture() != null) {
            json.writeStringField("capture", reported.capture().toString());
        }
        ByteRange range = reported.finding().range();
        if (range != null && !reported.hex().isEmpty()) {
            json.writeNumberField("offset", range.start());
            json.writeStringField("hex", reported.hex());
        }
        if (!reported.stack().isEmpty()) {
            json.writeArrayFieldStart("stack");
            for (StackEntry.Frame frame : reported.stack()) {
                json.writeString(frame.describe());
            }
            json.writeEndArray();
        }
    }
}
