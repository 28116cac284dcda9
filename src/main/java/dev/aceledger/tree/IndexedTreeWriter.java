package dev.aceledger.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.support.Cursor;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.ScratchFile;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes an {@link IndexedTree} from objects in tree order. */
public final class IndexedTreeWriter {
    private static final int MAX_BYTES_IN_MEMORY = 1 << 18;

    private record Folder(int position, String path) {}

    /** A temporary file that is written once and then read or mapped. The mapping outlives the channel. */
    private static final class Part implements AutoCloseable {
        private final FileChannel channel = ScratchFile.open(".index");
        final DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16));

        ByteBuffer contents() throws IOException {
            out.flush();
            if (channel.size() >= Integer.MAX_VALUE) {
                throw new InvalidRequestException(
                        "the scan is too large for the explorer: load its volumes as separate sources");
            }
            return channel.size() <= MAX_BYTES_IN_MEMORY
                    ? ScratchFile.read(channel, 0, (int) channel.size()).flip()
                    : channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size());
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }

    private final Part records;
    private final Part names;
    private final Part foldedNames;
    private final Map<Integer, String> sharePaths = new HashMap<>();
    private int size;

    private IndexedTreeWriter(Part records, Part names, Part foldedNames) {
        this.records = records;
        this.names = names;
        this.foldedNames = foldedNames;
    }

    public static IndexedTree write(Cursor<TreeEntry> entries, TwinNames twins) {
        try (Part records = new Part();
                Part names = new Part();
                Part foldedNames = new Part()) {
            IndexedTreeWriter writer = new IndexedTreeWriter(records, names, foldedNames);
            TreeWalk<Folder> walk = new TreeWalk<>(folder -> {});
            entries.forEach(entry -> walk.visit(entry, true, writer::add));
            writer.writeRecord(IndexedTree.NONE, 0, 0);
            IntBuffer numbers = records.contents().asIntBuffer();
            completeAncestors(numbers, writer.size);
            return new IndexedTree(numbers, names.contents(), foldedNames.contents(), writer.sharePaths, twins);
        } catch (IOException e) {
            throw ScratchFile.failure(e);
        }
    }

    private Folder add(TreeVisit visit, @Nullable Folder above) {
        TreeEntry entry = visit.entry();
        String path = entry.path();
        String prefix = above != null && path.startsWith(above.path()) ? above.path() : "";
        // Folders that the scan lacks are searched as part of the name below them.
        String searched = path.substring(visit.isChild() ? path.lastIndexOf('\\') + 1 : prefix.length());
        ScratchFile.run(() -> {
            writeRecord(
                    above == null ? IndexedTree.NONE : above.position(),
                    entry.descriptorId(),
                    entry.kind().code()
                            | (visit.isChild() ? IndexedTree.IS_CHILD : 0)
                            | (prefix.isEmpty() ? IndexedTree.HAS_WHOLE_PATH : 0));
            names.out.write(path.substring(prefix.length()).getBytes(UTF_8));
            foldedNames.out.write(PathKey.fold(searched).getBytes(UTF_8));
            foldedNames.out.write(0);
        });
        if (entry.sharePath() != null) {
            sharePaths.put(size, entry.sharePath());
        }
        return new Folder(size++, path);
    }

    private void writeRecord(int ancestor, int descriptorId, int flags) throws IOException {
        for (int field :
                new int[] {ancestor, size + 1, descriptorId, flags, names.out.size(), foldedNames.out.size()}) {
            records.out.writeInt(field);
        }
    }

    /** Backwards, so that each object is complete before it is added to its ancestor. */
    private static void completeAncestors(IntBuffer records, int size) {
        for (int position = size - 1; position >= 0; position--) {
            int own = position * IndexedTree.FIELDS;
            int ancestor = records.get(own + IndexedTree.ANCESTOR);
            if (ancestor != IndexedTree.NONE) {
                int end = ancestor * IndexedTree.FIELDS + IndexedTree.END;
                records.put(end, Math.max(records.get(end), records.get(own + IndexedTree.END)));
            }
        }
    }
}
