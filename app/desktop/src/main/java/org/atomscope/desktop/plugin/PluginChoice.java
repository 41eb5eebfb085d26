package org.atomscope.desktop.plugin;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.plugin.PluginBuild;
import org.atomscope.capture.plugin.PluginLookup;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.desktop.widget.Names;
import org.atomscope.model.Text;
import org.atomscope.model.record.PluginDescription;
import org.jspecify.annotations.Nullable;

/**
 * A plugin as a chooser lists it.
 *
 * @param build null for one that is installed
 */
public record PluginChoice(
        Plugins.Listing listing, @Nullable PluginBuild build) {
    /** Describing a plugin starts a process, so those of a large bundle go by their URIs. */
    private static final int MAX_DESCRIBED = 12;

    static List<PluginChoice> installed() throws IOException {
        return Plugins.installed().list().stream()
                .map(listing -> new PluginChoice(listing, null))
                .toList();
    }

    /** The plugins of a bundle, a library or a build folder. */
    static List<PluginChoice> at(String path) throws IOException {
        List<PluginBuild> builds = PluginLookup.all(Plugins.installed(), path);
        List<PluginChoice> choices = new ArrayList<>();
        for (PluginBuild build : builds) {
            PluginDescription description = builds.size() > MAX_DESCRIBED
                    ? PluginDescription.of(build.uri(), List.of())
                    : Plugins.installed().with(build).describe(build.uri());
            long ports = description.ports().stream()
                    .filter(port -> port.type().carriesMessages())
                    .count();
            choices.add(new PluginChoice(
                    new Plugins.Listing(
                            build.uri(), description.name(), "", "", builds.size() > MAX_DESCRIBED ? -1 : (int) ports),
                    build));
        }
        return choices;
    }

    public String uri() {
        return listing.uri();
    }

    /** For people. */
    public String title() {
        return listing.name().isEmpty() ? Names.of(uri()) : Text.printable(listing.name());
    }

    /** The name by which {@link PluginLookup} finds it. */
    public String name() {
        return build == null ? uri() : PluginLookup.nameOf(build);
    }

    /** The same plugins, with this one among them. */
    public Plugins among(Plugins plugins) {
        return build == null ? plugins : plugins.with(build);
    }
}
