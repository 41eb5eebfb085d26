package org.atomscope.cli;

import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Prints the man page or the bash completion for the packages, from the commands' own descriptions. */
final class ManPage {
    private ManPage() {}

    public static void main(String[] args) {
        System.out.print(args[0].equals("man") ? page() : completion());
    }

    static String completion() {
        return AutoComplete.bash("atomscope", Main.wholeParser());
    }

    static String page() {
        CommandLine whole = Main.wholeParser();
        StringBuilder page = new StringBuilder(".TH ATOMSCOPE 1\n.nh\n.ad l\n.SH NAME\n");
        page.append("atomscope \\- debugger for the messages of LV2 audio plugins\n.SH DESCRIPTION\n");
        describe(whole, page);
        page.append(".SH COMMANDS\n");
        whole.getSubcommands()
                .forEach((name, command) ->
                        describe(command, page.append(".SS ").append(name).append('\n')));
        return page.append(".SH NOTES\n")
                .append(text(whole.getCommandSpec().usageMessage().footer()))
                .toString();
    }

    private static void describe(CommandLine command, StringBuilder page) {
        CommandSpec spec = command.getCommandSpec();
        page.append("\\fB").append(text(command.getHelp().synopsis(0))).append("\\fR\n.PP\n");
        page.append(text(spec.usageMessage().description()));
        for (ArgSpec argument : spec.args()) {
            String label = argument.arity().max() == 0 ? "" : argument.paramLabel();
            if (argument instanceof OptionSpec option) {
                label = String.join(", ", option.names()) + " " + label;
            }
            if (!argument.hidden() && !(argument instanceof OptionSpec option && option.usageHelp())) {
                page.append(".TP\n").append(text(label)).append(text(argument.description()));
            }
        }
    }

    /** One line that roff takes as text. */
    private static String text(String... lines) {
        String line = String.join(" ", lines).strip().replaceAll("\\s+", " ");
        return "\\&" + line.replace("\\", "\\e").replace("-", "\\-") + "\n";
    }
}
