package org.atomscope.desktop.plugin;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.plugin.PluginBuild;
import org.atomscope.capture.plugin.PluginLookup;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.runner.Hosting;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.model.Text;

/**
 * Decides which builds a capture's plugins are run with. What was recorded in this window runs with the bundles that it
 * used. A file only offers its bundles, since loading one runs its code.
 */
public final class Builds {
    private static final String LOAD = "Load It";

    private boolean madeHere;
    /** What the user has answered, for as long as the tab is open. */
    private final Map<PluginBuild, Boolean> answers = new HashMap<>();

    /** A bundle that the capture names, and that is not the installed one. */
    private record Other(PluginBuild build, boolean isInstalledToo) {}

    private Builds() {}

    public static void install(Workspace workspace) {
        workspace.onOpen(session -> of(session).madeHere = session.producer().get() != null);
    }

    /** For a capture that this window has made with the runner, before it was opened. */
    public static void trust(Session session) {
        of(session).madeHere = true;
    }

    /** Hands over how to run the capture's plugins, unless the user cancels. */
    public static void choose(Workspace workspace, Session session, Consumer<Hosting> then) {
        Path file = session.file();
        Builds builds = of(session);
        workspace.background().start("Looking for the plugins", job -> others(file), others -> {
            Plugins plugins = Plugins.installed();
            for (Other other : others) {
                if (!builds.madeHere && !builds.answers.containsKey(other.build()) && !builds.ask(workspace, other)) {
                    return;
                }
                plugins = builds.answers.getOrDefault(other.build(), true) ? plugins.with(other.build()) : plugins;
            }
            then.accept(Hosting.of(plugins));
        });
    }

    private static Builds of(Session session) {
        return session.part(Builds.class, unused -> new Builds());
    }

    /** False if the user cancels. The default answer never loads it. */
    private boolean ask(Workspace workspace, Other other) {
        PluginBuild build = other.build();
        String question = "This capture says that it was recorded with " + Text.printable(build.uri()) + " from\n\n"
                + Text.printable(build.bundle().toString())
                + "\n\nLoading that bundle runs its code, so do it only if you trust what is there.";
        String answer = Dialogs.choose(
                workspace.window(),
                "Load the recorded bundle?",
                question,
                LOAD,
                other.isInstalledToo() ? "Use the Installed One" : "Do Not Load It");
        if (answer.equals(LOAD) || (!answer.isEmpty() && other.isInstalledToo())) {
            answers.put(build, answer.equals(LOAD));
        }
        return answers.containsKey(build);
    }

    /** Only Turtle is read. The file is opened anew, since a tab may not have caught up with it. */
    private static List<Other> others(Path file) throws IOException {
        Map<String, String> bundles = new LinkedHashMap<>();
        try (Capture capture = Capture.open(file)) {
            capture.catalog()
                    .instances()
                    .forEach(each -> bundles.put(each.uri(), each.definition().bundle()));
        }
        List<Other> others = new ArrayList<>();
        bundles.forEach((uri, bundle) -> {
            Optional<PluginBuild> recorded =
                    new File(bundle, "manifest.ttl").isFile() ? find(bundle, uri) : Optional.empty();
            recorded.ifPresent(build -> {
                // A name that is no URI would be looked up as a path, and seem to be installed.
                Optional<PluginBuild> installed = PluginLookup.isUri(uri) ? find(uri, uri) : Optional.empty();
                if (installed.isEmpty() || !isSame(installed.get().bundle(), build.bundle())) {
                    others.add(new Other(build, installed.isPresent()));
                }
            });
        });
        return others;
    }

    private static Optional<PluginBuild> find(String name, String uri) {
        try {
            return PluginLookup.all(Plugins.installed(), name).stream()
                    .filter(build -> build.uri().equals(uri))
                    .findFirst();
        } catch (IOException | InvalidPathException notThere) {
            // Whatever then runs the plugin says what is missing.
            return Optional.empty();
        }
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException gone) {
            return false;
        }
    }
}
