package org.atomscope.cli;

import java.io.IOException;
import java.util.List;
import org.atomscope.capture.live.Hosts;
import org.atomscope.model.Text;
import picocli.CommandLine.Command;

@Command(name = "ps", description = "List the processes that can be attached to, and their plugins.")
final class PsCommand extends Subcommand {
    private static final String ROW = "%-8s %-16s %-10s %-9s %s";

    @Override
    public Integer call() throws IOException {
        List<Hosts.Host> hosts = Hosts.list();
        if (hosts.isEmpty()) {
            console().warn("no process has a tap: start a host with atomscope launch, or add the probe plugin to one");
            return OK;
        }
        console()
                .println(
                        console().paint(Console.Style.BOLD, ROW.formatted("PID", "HOST", "TAP", "INSTANCE", "PLUGIN")));
        for (Hosts.Host host : hosts) {
            if (host.plugins().isEmpty()) {
                print(host, "-", "none");
            }
            for (Hosts.Host.Plugin plugin : host.plugins()) {
                print(host, Integer.toString(plugin.instance()), plugin.uri());
            }
        }
        return OK;
    }

    private void print(Hosts.Host host, String instance, String plugin) throws IOException {
        String state = host.recording() ? "recording" : host.probe() ? "probe" : "asleep";
        console().println(Text.printable(ROW.formatted(host.pid(), host.name(), state, instance, plugin)));
    }
}
