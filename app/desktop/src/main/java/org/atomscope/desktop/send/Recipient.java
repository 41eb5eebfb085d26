package org.atomscope.desktop.send;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.capture.ScratchFolder;
import org.atomscope.capture.edit.LoneEvent;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.edit.Target;
import org.atomscope.capture.live.Hosts;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.desktop.session.Playable;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Instance;
import org.atomscope.model.record.PluginDescription;

/** A running plugin instance that messages can be sent to. */
interface Recipient {
    /** Tells it from all others. */
    String name();

    List<Target> inputs();

    /** Not for the UI thread. */
    void deliver(PlacedEvent event) throws IOException;

    /** The plugin of a workbench. */
    record Played(Playable playable, Instance instance) implements Recipient {
        @Override
        public String name() {
            return instance.name();
        }

        @Override
        public List<Target> inputs() {
            return Target.inputs(instance);
        }

        @Override
        public void deliver(PlacedEvent event) throws IOException {
            playable.send(event);
        }
    }

    /** An instance in a host that has the tap or the probe in it. */
    record Hosted(Hosts.Host host, Hosts.Host.Plugin plugin, PluginDescription description) implements Recipient {
        /** A plugin that the catalog knows is described as it is there, whatever is installed. */
        static List<Hosted> running(Catalog catalog) throws IOException {
            Map<String, PluginDescription> described = new HashMap<>();
            catalog.instances().stream()
                    .filter(each -> !each.description().name().isEmpty())
                    .forEach(each -> described.put(each.uri(), each.description()));
            List<Hosted> found = new ArrayList<>();
            for (Hosts.Host host : Hosts.list()) {
                for (Hosts.Host.Plugin plugin : host.plugins()) {
                    found.add(new Hosted(host, plugin, described.computeIfAbsent(plugin.uri(), Hosted::describe)));
                }
            }
            return found;
        }

        /** A host may have found the plugin on a path of its own; then its tap chooses the port. */
        private static PluginDescription describe(String uri) {
            try {
                return Plugins.installed().describe(uri);
            } catch (IOException notHere) {
                return PluginDescription.of(uri, List.of());
            }
        }

        @Override
        public String name() {
            String name = description.name().isEmpty() ? plugin.uri() : description.name();
            return name + " #" + plugin.instance() + " in " + host.name() + " (" + host.pid() + ")";
        }

        @Override
        public List<Target> inputs() {
            return LoneEvent.inputs(description);
        }

        @Override
        public void deliver(PlacedEvent event) throws IOException {
            String symbol = event.target().instance().portName(event.target().port());
            try (ScratchFolder folder = ScratchFolder.create()) {
                Path file = folder.resolve("send.atomscope");
                LoneEvent.write(event, file);
                Hosts.send(host.pid(), plugin.instance(), symbol.isEmpty() ? null : symbol, file);
            }
        }
    }
}
