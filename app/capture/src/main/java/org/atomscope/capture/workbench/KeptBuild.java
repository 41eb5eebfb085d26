package org.atomscope.capture.workbench;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.atomscope.capture.ScratchFolder;
import org.atomscope.capture.plugin.PluginBuild;
import org.atomscope.capture.plugin.PluginLookup;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.record.PluginDescription;

/**
 * One build of a plugin, with a private copy of its library. The next build may then overwrite the library in place
 * without crashing a runner that has it loaded, and without changing the lines that its stacks resolve to.
 */
public final class KeptBuild implements Closeable {
    /** How many folders around the copy get links to the real one's neighbours, for a run path like {@code $ORIGIN/../lib}. */
    private static final int MIRRORED_FOLDERS = 4;

    private static final int MAX_LINKS = 1000;
    private static final int ELF_HEADER = 64;

    private final PluginBuild build;
    private final ScratchFolder folder;
    private final Plugins plugins;
    private final PluginDescription description;

    private KeptBuild(PluginBuild build, ScratchFolder folder, Path library) throws IOException {
        Path copy = mirror(library.toAbsolutePath().normalize(), folder.resolve("library"));
        Files.copy(library, copy);
        requireWhole(copy, library);
        this.build = build;
        this.folder = folder;
        this.plugins = Plugins.installed().with(build).withLibraryCopy(library, copy);
        this.description = plugins.describe(build.uri());
    }

    /** Fails with one line if the Turtle cannot be read, or the library is missing or cut short. */
    public static KeptBuild of(PluginBuild build) throws IOException {
        Path library = build.library();
        if (library == null || !Files.isRegularFile(library)) {
            throw new IOException(
                    library == null
                            ? "the Turtle of " + build.uri() + " names no lv2:binary"
                            : "the library " + library + " has not been built");
        }
        ScratchFolder folder = ScratchFolder.create();
        try {
            return new KeptBuild(build, folder, library);
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    /** What is in the same bundle now. */
    public KeptBuild next() throws IOException {
        return of(PluginLookup.one(Plugins.installed(), PluginLookup.nameOf(build)));
    }

    public PluginBuild build() {
        return build;
    }

    /** Those in which the plugin's URI stands for this very build. */
    public Plugins plugins() {
        return plugins;
    }

    public PluginDescription description() {
        return description;
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }

    /** Returns where the copy goes. */
    private static Path mirror(Path library, Path root) throws IOException {
        Path copy = root.resolve(
                library.subpath(Math.max(0, library.getNameCount() - MIRRORED_FOLDERS), library.getNameCount()));
        Files.createDirectories(Objects.requireNonNull(copy.getParent()));
        for (Path real = library, place = copy;
                real != null && place != null && !place.equals(root);
                real = real.getParent(), place = place.getParent()) {
            String[] neighbours = real.resolveSibling(".").toFile().list();
            for (String name : neighbours == null || neighbours.length > MAX_LINKS ? new String[0] : neighbours) {
                if (!real.endsWith(name)) {
                    Files.createSymbolicLink(place.resolveSibling(name), real.resolveSibling(name));
                }
            }
        }
        return copy;
    }

    /** The table of sections is at the end of a library. The loader maps one that is cut short, and then crashes. */
    private static void requireWhole(Path copy, Path library) throws IOException {
        try (InputStream in = Files.newInputStream(copy)) {
            Bytes header = Bytes.wrap(in.readNBytes(ELF_HEADER));
            if (header.length() < ELF_HEADER
                    || header.i32(0) != 0x464C457F
                    || (header.u8(4) == 2
                            && header.i64(40) + (long) header.u16(58) * header.u16(60) > Files.size(copy))) {
                throw new IOException(library + " is no whole library: its " + Text.count(Files.size(copy), "byte")
                        + " may be half written");
            }
        }
    }
}
