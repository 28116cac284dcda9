package dev.aceledger.tree;

import dev.aceledger.support.BlockFile;
import dev.aceledger.support.Cursor;
import dev.aceledger.support.MergedRuns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts any number of entries in tree order within a fixed amount of memory. The sort is stable. */
public final class TreeSorter implements AutoCloseable {
    public static final Comparator<TreeEntry> ORDER = (a, b) -> a.key().compareTo(b.key());

    private static final int RUN_BYTES = 8 << 20;
    private static final int ENTRY_OVERHEAD_BYTES = 130;
    private static final int MAX_OPEN_RUNS = 512;

    private final int runBytes;
    private final int maxOpenRuns;
    private final List<TreeEntry> unsorted = new ArrayList<>();
    private final List<Cursor<TreeEntry>> runs = new ArrayList<>();
    private long unsortedBytes;
    private @Nullable BlockFile spillFile;

    public TreeSorter() {
        this(RUN_BYTES, MAX_OPEN_RUNS);
    }

    TreeSorter(int runBytes, int maxOpenRuns) {
        this.runBytes = runBytes;
        this.maxOpenRuns = maxOpenRuns;
    }

    /** Sorts what the source adds. If the source fails, nothing is left open. */
    public static Cursor<TreeEntry> sort(Consumer<Consumer<TreeEntry>> source) {
        TreeSorter sorter = new TreeSorter();
        try {
            source.accept(sorter::add);
            return sorter.sorted();
        } catch (RuntimeException | Error e) {
            sorter.close();
            throw e;
        }
    }

    public void add(TreeEntry entry) {
        unsorted.add(entry);
        unsortedBytes += ENTRY_OVERHEAD_BYTES + 3L * entry.key().bytes().length;
        if (unsortedBytes >= runBytes) {
            unsorted.sort(ORDER);
            runs.add(spill(Cursor.of(unsorted)));
            unsorted.clear();
            unsortedBytes = 0;
        }
    }

    /** Adds entries that are in order already. They are not read until {@link #sorted()}. */
    public void addRun(Cursor<TreeEntry> run) {
        runs.add(run);
    }

    /** All entries, once. Closing the cursor closes this sorter. */
    public Cursor<TreeEntry> sorted() {
        unsorted.sort(ORDER);
        runs.add(Cursor.of(unsorted));
        for (int first = 0; runs.size() > maxOpenRuns; first = first + 2 < runs.size() ? first + 1 : 0) {
            List<Cursor<TreeEntry>> group = runs.subList(first, Math.min(first + maxOpenRuns, runs.size()));
            Cursor<TreeEntry> merged = spill(new MergedRuns<>(List.copyOf(group), ORDER));
            group.clear();
            runs.add(first, merged);
        }
        return new MergedRuns<>(runs, ORDER).closedBy(this::close);
    }

    @Override
    public void close() {
        if (spillFile != null) {
            spillFile.close();
        }
    }

    /** Writes the entries to the file, and returns a cursor that reads them back. */
    private Cursor<TreeEntry> spill(Cursor<TreeEntry> sorted) {
        if (spillFile == null) {
            spillFile = new BlockFile(".sort");
        }
        BlockFile file = spillFile;
        long first = file.nextNumber();
        PageWriter.write(sorted, (page, objects) -> file.append(page));
        return new PageReader(file.readFrom(first));
    }
}
