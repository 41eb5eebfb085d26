package org.atomscope.capture.plugin;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where one build of a plugin lies. Give it to {@link Plugins#with} to run it.
 *
 * @param library as the Turtle names it, so it need not exist; null if the Turtle names none
 */
public record PluginBuild(String uri, Path bundle, @Nullable Path library) {}
