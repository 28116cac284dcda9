package dev.aceledger.job.ingest;

import static java.util.Objects.requireNonNull;

import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.ObjectRecord;
import dev.aceledger.support.Cursor;
import dev.aceledger.support.PrefetchingCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.infrastructure.item.ItemStreamReader;

/**
 * The ingest job's reader: streams an export in blocks of records. The item is a block, not a record, because a block's
 * size can be limited, which limits a chunk's memory. On a restart it skips as many records as the scan has committed.
 */
final class ExportItemReader implements ItemStreamReader<List<ExportRecord>> {
    private static final int MAX_BLOCK_RECORDS = 1000;
    private static final int MAX_BLOCK_CHARS = 400_000;
    private static final int PREFETCH_BLOCKS = 8;

    private final Supplier<Cursor<ExportRecord>> opener;
    private final LongSupplier checkpoint;
    private final Runnable atEnd;
    private final AtomicLong recordsRead = new AtomicLong();
    private @Nullable Cursor<ExportRecord> records;
    private @Nullable Cursor<List<ExportRecord>> blocks;

    /** @param atEnd runs before the step completes, even if the last chunk is empty and so is never written */
    ExportItemReader(Supplier<Cursor<ExportRecord>> opener, LongSupplier checkpoint, Runnable atEnd) {
        this.atEnd = atEnd;
        this.opener = opener;
        this.checkpoint = checkpoint;
    }

    @Override
    public void open(ExecutionContext context) {
        Cursor<ExportRecord> stream = opener.get();
        records = stream;
        long committed = checkpoint.getAsLong();
        while (recordsRead.get() < committed && stream.next() != null) {
            recordsRead.incrementAndGet();
        }
        blocks = new PrefetchingCursor<>(() -> nextBlock(stream), PREFETCH_BLOCKS);
    }

    @Override
    public @Nullable List<ExportRecord> read() {
        List<ExportRecord> block = requireNonNull(blocks).next();
        if (block == null) {
            atEnd.run();
        }
        return block;
    }

    @Override
    public void close() {
        if (blocks != null) {
            blocks.close();
        }
        if (records != null) {
            records.close();
        }
    }

    long recordsRead() {
        return recordsRead.get();
    }

    private @Nullable List<ExportRecord> nextBlock(Cursor<ExportRecord> stream) {
        List<ExportRecord> block = new ArrayList<>(MAX_BLOCK_RECORDS);
        int chars = 0;
        while (block.size() < MAX_BLOCK_RECORDS && chars < MAX_BLOCK_CHARS) {
            ExportRecord record = stream.next();
            if (record == null) {
                break;
            }
            block.add(record);
            chars += weightOf(record);
        }
        recordsRead.addAndGet(block.size());
        return block.isEmpty() ? null : block;
    }

    /**
     * Estimates a record's memory, in characters. An object keeps its whole row and several copies of its path; a bad
     * record's path is copied for three markers.
     */
    private static int weightOf(ExportRecord record) {
        if (record instanceof ObjectRecord object) {
            return Math.max(
                    object.rawText().get().length(),
                    Math.max(
                            4 * object.path().length(),
                            object.descriptor().text().length()));
        }
        String path = record instanceof BadRecord bad ? bad.path() : null;
        return 2 * record.raw().length() + (path == null ? 0 : 8 * path.length());
    }
}
