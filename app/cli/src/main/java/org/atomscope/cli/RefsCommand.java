package org.atomscope.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.atomscope.capture.file.Capture;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.ledger.ReferenceState;
import org.atomscope.model.ledger.Step;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.StackEntry;
import org.atomscope.model.uri.Prefixes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "refs", description = "Print the history of each blob reference, type-0 event and heap pointer.")
final class RefsCommand extends Subcommand {
    enum Format {
        TEXT,
        JSONL
    }

    @Parameters(paramLabel = "FILE", description = "A capture, or - for standard input.")
    Path file = Path.of("");

    @Option(names = "--format", paramLabel = "text|jsonl", description = "The default is text.")
    Format format = Format.TEXT;

    @Option(names = "--leaked", description = "Only the references that leaked.")
    boolean leakedOnly;

    @Option(names = "--ref", paramLabel = "N", description = "Only this reference. May be repeated.")
    List<Long> only = new ArrayList<>();

    @Option(names = "--stacks", description = "Whole call stacks and the blob's first bytes, for each step.")
    boolean stacks;

    @Mixin
    InputOptions input = new InputOptions();

    @Override
    public Integer call() throws IOException {
        try (Capture capture = input.open(file)) {
            Findings findings = new Findings();
            Ledger ledger = new Ledger(capture.catalog(), findings);
            ReferenceText text = new ReferenceText(console(), capture.catalog(), stacks);
            // The ledger lets go of histories in a long capture, so those are printed on the way.
            ledger.onForget(reference -> {
                try {
                    print(reference, capture.catalog(), text);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            try {
                capture.read(ledger);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            for (long id : only) {
                if (id < 1 || id > ledger.count()) {
                    throw new InputException("there is no ref " + id + ": " + capture.name() + " has "
                            + Text.count(ledger.count(), "reference"));
                }
            }
            for (Reference reference : ledger.references()) {
                print(reference, capture.catalog(), text);
            }
            if (format == Format.TEXT && only.isEmpty()) {
                text.printTotals(ledger, findings);
            } else if (!ledger.caveat().isEmpty()) {
                console().warn(ledger.caveat());
            }
            console().warnAbout(capture);
        }
        return OK;
    }

    private void print(Reference reference, Catalog catalog, ReferenceText text) throws IOException {
        if ((leakedOnly && reference.state() != ReferenceState.LEAKED)
                || (!only.isEmpty() && !only.contains(reference.id()))) {
            return;
        }
        if (format == Format.TEXT) {
            text.print(reference);
            return;
        }
        try (JsonGenerator json = JsonOutput.to(console())) {
            writeReference(json, reference, catalog);
            json.writeRaw('\n');
        }
    }

    private static void writeReference(JsonGenerator json, Reference reference, Catalog catalog) throws IOException {
        json.writeStartObject();
        json.writeNumberField("ref", reference.id());
        json.writeStringField("kind", reference.kind().name().toLowerCase(Locale.ROOT));
        json.writeStringField("plugin", catalog.instance(reference.instance()).uri());
        json.writeNumberField("instance", reference.instance());
        json.writeStringField("to", reference.referent().name());
        if (!reference.referent().type().isEmpty()) {
            json.writeStringField(
                    "type", Prefixes.abbreviate(reference.referent().type()));
        }
        json.writeNumberField("bytes", reference.referent().size());
        json.writeStringField("state", reference.state().id());
        json.writeStringField("site", reference.site());
        if (reference.cause() >= 0) {
            json.writeNumberField("cause", reference.cause());
        }
        json.writeArrayFieldStart("steps");
        for (Step step : reference.steps()) {
            writeStep(json, step, catalog);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void writeStep(JsonGenerator json, Step step, Catalog catalog) throws IOException {
        json.writeStartObject();
        json.writeNumberField("record", step.record());
        json.writeNumberField("cycle", step.stamp().cycle());
        json.writeStringField("lane", step.lane().name().toLowerCase(Locale.ROOT));
        json.writeStringField("call", step.stamp().call().id());
        json.writeStringField("text", step.text());
        json.writeStringField("state", step.state().id());
        Rule fault = step.fault();
        if (fault != null) {
            json.writeStringField("rule", fault.id());
        }
        if (step.preview().length() > 0) {
            json.writeStringField("hex", step.preview().hex());
        }
        json.writeArrayFieldStart("stack");
        for (StackEntry.Frame frame : catalog.stack(step.stack())) {
            json.writeString(frame.describe());
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
