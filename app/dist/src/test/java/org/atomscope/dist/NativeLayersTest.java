package org.atomscope.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;

/** Holds the folders of the C parts to one direction of includes. */
class NativeLayersTest {
    private static final Pattern INCLUDE = Pattern.compile("(?m)^#include [\"<](?:\\.\\./)*(\\w+)/");

    @Test
    void noFolderIncludesItselfByWayOfAnother() throws IOException {
        Map<String, Set<String>> includes = includesByFolder();
        assertThat(includes.get("tap")).contains("core", "heap", "blob");
        for (String folder : includes.keySet()) {
            assertThat(reach(folder, includes, new HashSet<>()))
                    .as("what %s depends on", folder)
                    .doesNotContain(folder);
        }
    }

    private static Map<String, Set<String>> includesByFolder() throws IOException {
        Path sources = Project.root().resolve("app/native/src");
        Map<String, Set<String>> includes = new HashMap<>();
        try (Stream<Path> files = Files.walk(sources)) {
            for (Path file :
                    files.filter(f -> f.toString().matches(".*\\.(c|cpp|h)")).toList()) {
                String folder = sources.relativize(file).getName(0).toString();
                Set<String> others = includes.computeIfAbsent(folder, name -> new HashSet<>());
                for (Matcher include = INCLUDE.matcher(Files.readString(file)); include.find(); ) {
                    others.add(include.group(1));
                }
                others.remove(folder);
            }
        }
        return includes;
    }

    private static Set<String> reach(String folder, Map<String, Set<String>> includes, Set<String> reached) {
        for (String other : includes.getOrDefault(folder, Set.of())) {
            if (reached.add(other)) {
                reach(other, includes, reached);
            }
        }
        return reached;
    }
}
