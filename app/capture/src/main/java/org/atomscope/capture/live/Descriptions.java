package org.atomscope.capture.live;

import java.io.File;
import java.io.IOException;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.model.Bytes;
import org.atomscope.model.record.PluginDescription;

/** The descriptions of the plugins in a host. Each costs a process, so they are kept until their bundle changes. */
final class Descriptions {
    private record Key(String bundle, String uri) {}

    private record Described(FileTime changed, PluginDescription description) {}

    private static final Map<Key, Described> KNOWN = new ConcurrentHashMap<>();

    private Descriptions() {}

    static PluginDescription of(String bundle, String uri) throws IOException {
        Key key = new Key(bundle, uri);
        FileTime changed = lastChange(bundle);
        Described known = KNOWN.get(key);
        if (known == null || !known.changed().equals(changed)) {
            known = new Described(changed, PluginDescription.decode(Bytes.wrap(Plugins.describeBundle(bundle, uri))));
            KNOWN.put(key, known);
        }
        return known.description();
    }

    private static FileTime lastChange(String bundle) {
        File[] files = Objects.requireNonNullElse(new File(bundle).listFiles(), new File[0]);
        return FileTime.fromMillis(
                Arrays.stream(files).mapToLong(File::lastModified).max().orElse(0));
    }
}
