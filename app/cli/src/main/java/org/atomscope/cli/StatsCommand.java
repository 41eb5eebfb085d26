package org.atomscope.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.Text;
import org.atomscope.model.record.Instance;
import org.atomscope.model.state.Statistics;
import org.atomscope.model.state.Statistics.PortTotals;
import org.atomscope.model.state.Statistics.Totals;
import org.atomscope.model.summary.Summaries;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "stats", description = "Print the totals of a capture, and of each port.")
final class StatsCommand extends Subcommand {
    enum Format {
        TEXT,
        JSON
    }

    @Parameters(paramLabel = "FILE", description = "A capture, a file that can be imported, or - for standard input.")
    Path file = Path.of("");

    @Option(names = "--format", paramLabel = "text|json", description = "The default is text.")
    Format format = Format.TEXT;

    @Mixin
    InputOptions input = new InputOptions();

    @Override
    public Integer call() throws IOException {
        try (Capture capture = input.open(file)) {
            Statistics statistics = new Statistics();
            capture.read(statistics);
            if (format == Format.JSON) {
                printJson(capture, statistics);
            } else {
                printText(capture, statistics);
            }
            console().warnAbout(capture);
        }
        return OK;
    }

    private void printText(Capture capture, Statistics statistics) throws IOException {
        Totals totals = statistics.totals();
        Console console = console();
        console.println("records   " + Text.grouped(totals.records()));
        console.println(
                "events    " + Text.grouped(totals.eventsIn()) + " in, " + Text.grouped(totals.eventsOut()) + " out");
        console.println("cycles    " + Text.grouped(totals.cycles()));
        console.println("duration  " + Summaries.time(totals.duration()) + " s");
        console.println("dropped   " + Text.grouped(totals.dropped()));
        console.println("complete  " + (capture.complete() ? "yes" : "no"));
        List<PortTotals> ports = statistics.ports();
        for (Instance instance : capture.catalog().instances()) {
            console.println("\n"
                    + console.paint(
                            Console.Style.BOLD,
                            Text.printable("instance " + instance.number() + "  " + instance.uri())
                                    .strip()));
            for (PortTotals port : ports) {
                if (port.instance() == instance.number()) {
                    printPort(instance, port);
                }
            }
        }
    }

    private void printPort(Instance instance, PortTotals port) throws IOException {
        String capacity = port.capacity() == 0 ? "" : " of " + Text.grouped(port.capacity());
        console()
                .println(Text.printable("  " + instance.portName(port.port()) + " ("
                        + port.direction().id() + "): " + Text.count(port.events(), "event") + ", "
                        + Text.count(port.bytes(), "byte") + "; fullest buffer " + Text.grouped(port.fullest())
                        + capacity + " bytes"));
        for (Map.Entry<String, Long> type : port.types().entrySet()) {
            String count = Text.grouped(type.getValue());
            console()
                    .println(" ".repeat(Math.max(4, 14 - count.length())) + count + "  "
                            + Text.printable(type.getKey()));
        }
    }

    private void printJson(Capture capture, Statistics statistics) throws IOException {
        Totals totals = statistics.totals();
        try (JsonGenerator json = JsonOutput.to(console())) {
            json.writeStartObject();
            json.writeNumberField("records", totals.records());
            json.writeObjectFieldStart("events");
            json.writeNumberField("in", totals.eventsIn());
            json.writeNumberField("out", totals.eventsOut());
            json.writeEndObject();
            json.writeNumberField("cycles", totals.cycles());
            json.writeNumberField("dropped", totals.dropped());
            json.writeBooleanField("complete", capture.complete());
            json.writeNumberField("seconds", totals.duration() / 1e9);
            json.writeArrayFieldStart("ports");
            for (PortTotals port : statistics.ports()) {
                writePort(json, capture.catalog().instance(port.instance()), port);
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void writePort(JsonGenerator json, Instance instance, PortTotals port) throws IOException {
        json.writeStartObject();
        json.writeStringField("plugin", instance.uri());
        json.writeNumberField("instance", port.instance());
        json.writeStringField("port", instance.portName(port.port()));
        json.writeStringField("dir", port.direction().id());
        json.writeNumberField("events", port.events());
        json.writeNumberField("bytes", port.bytes());
        json.writeNumberField("fullest", port.fullest());
        json.writeNumberField("capacity", port.capacity());
        json.writeObjectFieldStart("types");
        for (Map.Entry<String, Long> type : port.types().entrySet()) {
            json.writeNumberField(type.getKey(), type.getValue());
        }
        json.writeEndObject();
        json.writeEndObject();
    }
}
