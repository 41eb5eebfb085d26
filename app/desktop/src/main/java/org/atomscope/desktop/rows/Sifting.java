package org.atomscope.desktop.rows;

import org.atomscope.desktop.analysis.Analysis;
import org.atomscope.desktop.analysis.Density;
import org.atomscope.desktop.session.Scan;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.RecordKind;
import org.jspecify.annotations.Nullable;

/** One reading of a capture, which notes the records that pass a criterion, and those of them that are not folded. */
final class Sifting implements Scan.Pass<Sifting.Result> {
    private static final long LONG = 500_000;
    private static final boolean FEW_PROCESSORS = Runtime.getRuntime().availableProcessors() <= 2;

    private final Analysis analysis;
    private final ShownRows.@Nullable Criterion criterion;
    private final @Nullable Folding folding;
    private final long revision;
    private final Matches passing = new Matches();
    private final Matches listed = new Matches();
    private final Runs runs = new Runs();
    private final Density density;
    private long setUp;
    private long repeats;

    /**
     * What has been read so far.
     *
     * @param passing empty without a criterion
     * @param listed empty without folding
     * @param density of the records that pass; lock it to read it
     */
    record Result(
            RowIndex passing,
            RowIndex listed,
            long setUp,
            long repeats,
            Runs runs,
            @Nullable Density density) {
        static final Result NONE = new Result(RowIndex.EMPTY, RowIndex.EMPTY, 0, 0, new Runs(), null);
    }

    Sifting(Analysis analysis, ShownRows.@Nullable Criterion criterion, @Nullable Folding folding) {
        this.analysis = analysis;
        this.criterion = criterion;
        this.folding = folding;
        this.revision = analysis.revision();
        this.density = Density.growing();
    }

    @Override
    public void entry(Entry entry, long record) {
        if (criterion != null) {
            synchronized (density) {
                density.entry(entry, record);
            }
        }
    }

    @Override
    public void record(CaptureRecord record) {
        if (criterion != null) {
            if (!criterion.test().test(record)) {
                return;
            }
            passing.add(record.number());
            synchronized (density) {
                density.record(record);
            }
        }
        if (folding != null && !isFolded(record, folding)) {
            listed.add(record.number());
        }
    }

    private boolean isFolded(CaptureRecord record, Folding wanted) {
        RecordKind kind = record.kind();
        if (Likeness.isSetUp(record, kind)) {
            setUp++;
            return wanted.setUp();
        }
        long first = runs.add(record, kind);
        if (first < 0) {
            return false;
        }
        repeats++;
        return wanted.repeats() && !wanted.opened().contains(first);
    }

    @Override
    public Result snapshot() {
        return new Result(passing.snapshot(), listed.snapshot(), setUp, repeats, runs, density);
    }

    /** Nobody has asked for folding far down a long capture, so on a small machine the analysis goes first. */
    @Override
    public boolean waits(long record) {
        return criterion == null && FEW_PROCESSORS && record > LONG && analysis.backlog() > LONG;
    }

    @Override
    public boolean isStale() {
        return criterion != null && criterion.usesAnalysis() && revision != analysis.revision();
    }
}
