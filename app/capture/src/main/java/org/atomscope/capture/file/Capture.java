package org.atomscope.capture.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.atomscope.capture.BadFileException;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.Text;
import org.atomscope.model.record.CaptureListener;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Entries;
import org.atomscope.model.record.Entry;
import org.atomscope.model.record.UriEntry;
import org.jspecify.annotations.Nullable;

/**
 * An open capture file, finished or still growing. Records stay on disk: memory holds the index, the catalog and a few
 * decoded chunks. Safe across threads.
 */
public final class Capture implements Closeable {
    private static final int CACHED_BYTES = 3 << 20;

    private final InputFile file;
    private final String name;
    private final Catalog catalog = new Catalog();
    private final Set<String> problems = new LinkedHashSet<>();
    private final ChunkScanner scanner;
    private final List<Chunk> chunks = new ArrayList<>();
    private final Map<Chunk, List<CaptureRecord>> cache = new LinkedHashMap<>(16, 0.75f, true);
    private long uriDefinitions;

    private Capture(InputFile file, String name) {
        this.file = file;
        this.name = name;
        this.scanner = new ChunkScanner(file, this::report);
    }

    /** Opens a regular file that is a capture. */
    public static Capture open(Path path) throws IOException {
        return open(path, path.toString());
    }

    /** Opens a file that messages are to call by another name. It may be deleted as soon as this returns. */
    public static Capture open(Path path, String name) throws IOException {
        if (Files.isDirectory(path)) {
            throw new BadFileException(name, " is a folder, not a file");
        }
        InputFile file = new InputFile(path);
        try {
            Format.check(Bytes.wrap(file.read(0, Format.HEADER_SIZE)), name);
            Capture capture = new Capture(file, name);
            capture.refresh();
            return capture;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Whether a file that starts with these bytes is a capture. */
    public static boolean startsCapture(Bytes start) {
        return Format.startsCapture(start);
    }

    public String name() {
        return name;
    }

    /** Holds every definition of the file so far, also those after the record at hand. */
    public Catalog catalog() {
        return catalog;
    }

    /** Takes in what has been written since the last call, and says whether there was anything. */
    public synchronized boolean refresh() throws IOException {
        boolean wasComplete = complete();
        List<Chunk> found = scanner.scan();
        for (Chunk chunk : found) {
            if (chunk.type() == Chunk.DEFINITIONS) {
                Objects.requireNonNullElse(entries(chunk), List.<Entry>of()).forEach(this::define);
            } else if (chunk.type() == Chunk.TRAFFIC && chunk.firstRecord() >= endRecord()) {
                chunks.add(chunk);
            }
        }
        return !found.isEmpty() || complete() != wasComplete;
    }

    /** False while the file grows, and for good if it was cut short. */
    public synchronized boolean complete() {
        return scanner.complete();
    }

    /** A line for each damaged part that has been met so far. Being cut short is not among them. */
    public synchronized List<String> problems() {
        return List.copyOf(problems);
    }

    /** The number of the first record: 0, unless older traffic was not kept. */
    public synchronized long firstRecord() {
        return chunks.isEmpty() ? 0 : chunks.get(0).firstRecord();
    }

    /** One more than the number of the last record. */
    public synchronized long endRecord() {
        return chunks.isEmpty() ? 0 : chunks.get(chunks.size() - 1).endRecord();
    }

    /** Null if there is no such record, or it lies in a damaged chunk. */
    public @Nullable CaptureRecord record(long number) throws IOException {
        List<CaptureRecord> found = records(number, 1);
        return found.isEmpty() || found.get(0).number() != number ? null : found.get(0);
    }

    /** Up to {@code count} records from a number on. Those in damaged chunks are passed over. */
    public List<CaptureRecord> records(long from, int count) throws IOException {
        List<CaptureRecord> found = new ArrayList<>();
        for (int index = firstChunk(chunk -> chunk.endRecord() > from); found.size() < count; index++) {
            Chunk chunk = chunk(index);
            if (chunk == null) {
                break;
            }
            List<CaptureRecord> all = chunk.records() == 0 ? List.of() : decoded(chunk);
            int start = (int) Math.min(all.size(), Math.max(0, from - chunk.firstRecord()));
            found.addAll(all.subList(start, start + Math.min(all.size() - start, count - found.size())));
        }
        return found;
    }

    /** The number of the first record at or after a time, in nanoseconds; {@link #endRecord()} if there is none. */
    public long recordAt(long time) throws IOException {
        Chunk chunk = chunk(Math.max(0, firstChunk(each -> each.time() >= time) - 1));
        if (chunk == null) {
            return endRecord();
        }
        for (CaptureRecord record : decoded(chunk)) {
            if (record.stamp().time() >= time) {
                return record.number();
            }
        }
        return chunk.endRecord();
    }

    /** Tells a listener all that the file holds now, and then that this is the end. */
    public void read(CaptureListener listener) throws IOException {
        try (ReadAhead<Optional<List<Entry>>> ahead =
                new ReadAhead<>(this, 1, chunk -> Optional.ofNullable(entries(chunk)))) {
            CaptureCursor cursor = new CaptureCursor(
                    this,
                    0,
                    listener,
                    (position, chunk) -> ahead.result(position, chunk).orElse(null));
            while (cursor.next()) {
                // Each step tells the listener one chunk.
            }
        }
        listener.end(complete());
    }

    /** Hands over the records that pass a test, in order. The test runs on every processor. */
    public void search(Predicate<CaptureRecord> test, Consumer<CaptureRecord> action) throws IOException {
        int threads = Runtime.getRuntime().availableProcessors();
        try (ReadAhead<List<CaptureRecord>> ahead = new ReadAhead<>(this, threads, chunk -> matches(chunk, test))) {
            Chunk chunk;
            for (int position = 0; (chunk = chunk(position)) != null; position++) {
                ahead.result(position, chunk).forEach(action);
            }
        }
    }

    /** A cursor at the start. */
    public CaptureCursor cursor(CaptureListener listener) {
        return cursorAt(0, listener);
    }

    /** A cursor at a place that {@link CaptureCursor#position()} or {@link #positionOf} gave. */
    public CaptureCursor cursorAt(int position, CaptureListener listener) {
        return new CaptureCursor(this, position, listener, (unused, chunk) -> entries(chunk));
    }

    /** The place of the chunk that holds a record. A cursor there starts at or before that record. */
    public int positionOf(long record) {
        return firstChunk(chunk -> chunk.endRecord() > record);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    synchronized @Nullable Chunk chunk(int index) {
        return index >= 0 && index < chunks.size() ? chunks.get(index) : null;
    }

    /** Null, and a problem noted, if the chunk is damaged. */
    @Nullable
    List<Entry> entries(Chunk chunk) throws IOException {
        try {
            return chunk.entries(file);
        } catch (InputException e) {
            String held = chunk.records() == 0
                    ? ""
                    : " (records " + chunk.firstRecord() + " to " + (chunk.endRecord() - 1) + ")";
            report("the chunk at byte " + chunk.offset() + held + " is damaged, and was skipped: " + e.getMessage());
            return null;
        }
    }

    private void define(Entry entry) {
        catalog.define(entry);
        if (entry instanceof UriEntry uri
                && !uri.uri().isEmpty()
                && ++uriDefinitions > Catalog.MAX_URIS
                && catalog.space(uri.space()).uris().unmap(uri.contextOrNull(), uri.id()) == null) {
            report("it has more than " + Text.count(Catalog.MAX_URIS, "URI") + "; the later ones stay numbers");
        }
    }

    private synchronized void report(String problem) {
        problems.add(problem);
    }

    /** The first chunk that passes a test which all later ones pass too. */
    private synchronized int firstChunk(Predicate<Chunk> test) {
        int low = 0;
        int high = chunks.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(chunks.get(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private List<CaptureRecord> matches(Chunk chunk, Predicate<CaptureRecord> test) throws IOException {
        List<CaptureRecord> found = new ArrayList<>();
        Consumer<CaptureRecord> sieve = record -> {
            if (test.test(record)) {
                found.add(record);
            }
        };
        long next = chunk.firstRecord();
        for (Entry entry : Objects.requireNonNullElse(entries(chunk), List.<Entry>of())) {
            next += Entries.expand(entry, next, catalog, sieve);
        }
        return found;
    }

    private List<CaptureRecord> decoded(Chunk chunk) throws IOException {
        synchronized (cache) {
            List<CaptureRecord> cached = cache.get(chunk);
            if (cached != null) {
                return cached;
            }
        }
        List<CaptureRecord> records = matches(chunk, record -> true);
        synchronized (cache) {
            cache.put(chunk, records);
            long bytes = cache.keySet().stream().mapToLong(Chunk::size).sum();
            for (Iterator<Chunk> oldest = cache.keySet().iterator();
                    bytes > CACHED_BYTES && cache.size() > 1;
                    oldest.remove()) {
                bytes -= oldest.next().size();
            }
        }
        return records;
    }
}
