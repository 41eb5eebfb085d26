package org.atomscope.desktop.references;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.atomscope.capture.file.Capture;
import org.atomscope.desktop.widget.Names;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.ledger.Ledger;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.ledger.Step;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.StackEntry;
import org.jspecify.annotations.Nullable;

/**
 * The history of a blob, told for one of its references or for all.
 *
 * @param chosen with its whole history
 * @param trail the records to step along
 */
public record BlobHistory(String title, Reference chosen, List<Moment> moments, List<Long> trail) {
    /** How many of a blob's references, before and after the chosen one, are told with it. */
    private static final int NEIGHBOURS = 8;

    /**
     * A step, and whose it is.
     *
     * @param chosen false for the steps of the blob's other references
     * @param preview the blob's first bytes as they were last seen by then, or else as they are first seen
     */
    public record Moment(
            long id, Step step, boolean chosen, String plugin, List<StackEntry.Frame> stack, Bytes preview) {}

    /** Null if the reference is no longer in memory. */
    static @Nullable BlobHistory of(Ledger ledger, Capture capture, long id, boolean wholeBlob) {
        Reference chosen = ledger.reference(id);
        if (chosen == null) {
            return null;
        }
        List<Reference> kin = ledger.references().stream()
                .filter(other -> Holdings.identity(other.referent()).equals(Holdings.identity(chosen.referent())))
                .toList();
        int at = (int) kin.stream().filter(other -> other.id() < id).count();
        List<Moment> moments = new ArrayList<>();
        Set<Long> trail = new TreeSet<>();
        Catalog catalog = capture.catalog();
        for (Reference reference :
                kin.subList(Math.max(0, at - NEIGHBOURS), Math.min(kin.size(), at + NEIGHBOURS + 1))) {
            boolean told = wholeBlob || reference.id() == id;
            String plugin = Names.of(catalog.instance(reference.instance()), catalog);
            for (Step step : reference.steps()) {
                moments.add(
                        new Moment(reference.id(), step, told, plugin, catalog.stack(step.stack()), step.preview()));
            }
            if (told) {
                trail.addAll(ledger.recordsOf(reference.id()));
            }
        }
        moments.sort(Comparator.comparingLong(moment -> moment.step().record()));

        return new BlobHistory(
                Text.printable((wholeBlob ? "" : "ref " + id + " to ")
                        + chosen.referent().describe()),
                chosen,
                withPreviews(moments),
                List.copyOf(trail));
    }

    /** The index of the last moment at or before a record, or -1. */
    int indexAt(long record) {
        return (int) moments.stream()
                        .filter(moment -> moment.step().record() <= record)
                        .count()
                - 1;
    }

    private static List<Moment> withPreviews(List<Moment> moments) {
        Bytes known = moments.stream()
                .map(Moment::preview)
                .filter(bytes -> bytes.length() > 0)
                .findFirst()
                .orElse(Bytes.EMPTY);
        List<Moment> filled = new ArrayList<>();
        for (Moment each : moments) {
            known = each.preview().length() > 0 ? each.preview() : known;
            filled.add(new Moment(each.id(), each.step(), each.chosen(), each.plugin(), each.stack(), known));
        }
        return List.copyOf(filled);
    }
}
