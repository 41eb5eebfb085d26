package org.atomscope.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.atomscope.cli.Console.Style;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.ledger.OwnershipRules;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.ledger.ReferenceState;
import org.atomscope.model.ledger.Step;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.StackEntry;
import org.atomscope.model.record.internal.FoldedStack;
import org.atomscope.model.record.internal.StackSites;

/** The histories of references, for people. */
final class ReferenceText {
    private static final int PREVIEW_BYTES = 24;
    private static final String DETAIL = " ".repeat(41);

    private final Console console;
    private final Catalog catalog;
    private final boolean stacks;

    ReferenceText(Console console, Catalog catalog, boolean stacks) {
        this.console = console;
        this.catalog = catalog;
        this.stacks = stacks;
    }

    void print(Reference reference) throws IOException {
        String title = "ref " + reference.id() + " to " + reference.referent().describe();
        Style state = reference.state() == ReferenceState.LEAKED ? Style.RED : Style.BOLD;
        console.println(console.paint(Style.BOLD, Text.printable(title)) + ": "
                + console.paint(state, reference.state().words()));
        String cause = reference.cause() < 0 ? "" : ", for the message at record " + reference.cause();
        console.println(Text.printable("  owner: " + owner(reference.instance()) + cause));
        for (Step step : reference.steps()) {
            print(step);
        }
        console.println("");
    }

    void printTotals(Ledger ledger, Findings findings) throws IOException {
        for (Finding leak : findings.list()) {
            if (leak.rule().equals(OwnershipRules.LEAKED) && (leak.unsure() || leak.severity() != Severity.NOTE)) {
                console.println(console.paint(Style.RED, leak.unsure() ? "Perhaps leaked" : "Leaked")
                        + Text.printable(" by " + owner(leak.instance()) + " from " + place(leak) + ": "
                                + Text.count(leak.count(), "reference") + ", " + Text.count(leak.bytes(), "byte")));
            }
        }
        long held = ledger.count(ReferenceState.HELD) + ledger.count(ReferenceState.STILL_HELD);
        long unsure = ledger.count(ReferenceState.UNSURE);
        console.println(Text.count(ledger.count(), "reference") + ", "
                + Text.grouped(ledger.count(ReferenceState.LEAKED)) + " leaked, " + Text.grouped(held) + " still held"
                + (unsure == 0 ? "" : ", " + Text.grouped(unsure) + " unsure"));
        if (!ledger.caveat().isEmpty()) {
            console.println(console.paint(Style.YELLOW, ledger.caveat()));
        }
    }

    private void print(Step step) throws IOException {
        List<StackEntry.Frame> frames = catalog.stack(step.stack());
        String cycle = step.stamp().cycle() < 0 ? "" : "cycle " + step.stamp().cycle();
        String site = frames.isEmpty() || stacks ? "" : " in " + StackSites.describe(frames);
        Rule fault = step.fault();
        String verdict = fault == null
                ? ""
                : "  "
                        + console.paint(
                                fault.severity() == Severity.ERROR ? Style.RED : Style.YELLOW, "[" + fault.id() + "]");
        String when = String.format(
                Locale.ROOT,
                "  %-9s %-12s %-13s ",
                "#" + step.record(),
                cycle,
                step.lane().words());
        console.println(console.paint(Style.DIM, when) + Text.printable(step.text() + site) + verdict);
        if (stacks) {
            for (String line : FoldedStack.text(frames, Integer.MAX_VALUE)) {
                console.println(DETAIL + Text.printable(line.substring(2)));
            }
            if (step.preview().length() > 0) {
                console.println(DETAIL + "bytes " + Text.hex(step.preview(), PREVIEW_BYTES));
            }
        }
    }

    private String place(Finding leak) {
        boolean isPort = catalog.instance(leak.instance()).description().port(leak.place()) != null;
        return isPort ? "input \"" + leak.place() + '"' : leak.place();
    }

    private String owner(int instance) {
        return catalog.instance(instance).uri() + " (instance " + instance + ")";
    }
}
