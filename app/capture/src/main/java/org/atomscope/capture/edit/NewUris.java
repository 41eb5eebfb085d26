package org.atomscope.capture.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.SpaceEntry;
import org.atomscope.model.record.Stamp;
import org.atomscope.model.record.UriEntry;
import org.atomscope.model.record.UriSpace;
import org.atomscope.model.uri.UriMap;

/** The URIs that edits bring into a capture. They get IDs that their space has not used. */
final class NewUris {
    private final Map<Integer, UriMap> maps = new HashMap<>();
    private final Map<Integer, UriMap> before = new HashMap<>();

    /** The map in which to number a space's edited atoms. */
    UriMap of(UriSpace space) {
        int number = space.definition().space();
        return maps.computeIfAbsent(number, unused -> {
            UriMap map = space.uris().copy();
            before.put(number, map.copy());
            return map;
        });
    }

    /** Definitions for all that {@link #of} has issued in a space; none after the first call. */
    List<UriEntry> take(UriSpace space, long time) {
        int number = space.definition().space();
        UriMap old = before.remove(number);
        List<UriEntry> entries = new ArrayList<>();
        if (old != null) {
            definitions(space, of(space), time).stream()
                    .filter(entry -> old.unmap(entry.contextOrNull(), entry.id()) == null)
                    .forEach(entries::add);
        }
        return entries;
    }

    /** A quiet entry for each ID of a map. */
    static List<UriEntry> definitions(UriSpace space, UriMap map, long time) {
        Stamp stamp = new Stamp(Call.NONE, Stamp.QUIET, 0, 0, time, -1);
        boolean distinct = space.definition().has(SpaceEntry.DISTINCT_CONTEXTS);
        List<UriEntry> entries = new ArrayList<>();
        for (String context : distinct ? List.of("", UriMap.EVENT_CONTEXT) : List.of("")) {
            map.entries(context.isEmpty() ? null : context)
                    .forEach((id, uri) -> entries.add(new UriEntry(
                            stamp, space.definition().space(), id, UriEntry.Source.ATOMSCOPE, context, uri)));
        }
        return entries;
    }
}
