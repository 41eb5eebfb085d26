package org.atomscope.desktop.uris;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.atomscope.desktop.analysis.Mapping;
import org.atomscope.desktop.analysis.Results;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.Text;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.uri.Prefixes;

/** The mappings of a capture that pass a search, by host, context and ID. */
final class UriModel {
    private static final Comparator<UriEntry> ORDER = Comparator.comparingInt(UriEntry::space)
            .thenComparing(UriEntry::context)
            .thenComparingLong(entry -> Integer.toUnsignedLong(entry.id()));

    private final Session session;
    private final Latest loader;
    private final StringProperty search = new SimpleStringProperty("");
    private final ObjectProperty<List<Mapping>> mappings = new SimpleObjectProperty<>(List.of());

    UriModel(Session session) {
        this.session = session;
        this.loader = session.latest();
    }

    /** A part of a URI or of its prefixed name, or a whole ID. */
    StringProperty search() {
        return search;
    }

    ReadOnlyObjectProperty<List<Mapping>> mappings() {
        return mappings;
    }

    void refresh() {
        String wanted = search.get().strip().toLowerCase(Locale.ROOT);
        loader.request(
                () -> session.analysis().read(Results::mappings).stream()
                        .filter(mapping -> matches(mapping.entry(), wanted))
                        .sorted(Comparator.comparing(Mapping::entry, ORDER))
                        .toList(),
                mappings::set);
    }

    static String context(UriEntry entry, boolean manySpaces) {
        return (entry.context().isEmpty() ? "general" : Text.printable(Prefixes.localName(entry.context())))
                + (manySpaces ? ", map " + entry.space() : "");
    }

    /** Who mapped it, and whether that still lies ahead of the cursor. */
    String origin(Mapping mapping) {
        String who =
                switch (mapping.entry().source()) {
                    case PLUGIN -> "plugin";
                    case UI -> "UI";
                    case HOST_UNMAP -> "host";
                    case NEVER_ISSUED -> "nobody";
                    case ATOMSCOPE -> "Atomscope";
                };
        return who + (mapping.record() > session.cursor().record() ? ", ahead" : "");
    }

    private static boolean matches(UriEntry entry, String wanted) {
        return Integer.toUnsignedString(entry.id()).equals(wanted)
                || (entry.uri() + " " + Prefixes.abbreviate(entry.uri()))
                        .toLowerCase(Locale.ROOT)
                        .contains(wanted);
    }
}
