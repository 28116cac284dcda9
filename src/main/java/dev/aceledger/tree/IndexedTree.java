package dev.aceledger.tree;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.support.Cursor;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The objects of one scan in tree order, in memory or, if they are many, in mapped temporary files. An
 * object is known by its position, and its subtree is the positions from there to {@link #endOf}. Threads may share it.
 */
public final class IndexedTree implements ScanTree {
    /** The position above the topmost objects, and that of an object which is not there. */
    public static final int NONE = -1;

    // The numbers in an object's record.
    static final int ANCESTOR = 0;
    static final int END = 1;
    static final int DESCRIPTOR = 2;
    static final int FLAGS = 3;
    static final int NAME = 4;
    static final int FOLDED_NAME = 5;
    static final int FIELDS = 6;

    static final int HAS_WHOLE_PATH = 1 << 8;
    static final int IS_CHILD = 1 << 9;

    private static final int NAMES_PER_CHUNK = 512;

    private final int size;
    private final IntBuffer records;
    private final ByteBuffer names;
    private final ByteBuffer foldedNames;
    private final Map<Integer, String> sharePaths;
    private final TwinNames twins;

    /**
     * @param records with one more at the end, which holds where the last names end
     * @param names each object's path without its ancestor's, or the whole path where that is spelled differently
     * @param foldedNames each object's name in upper case, followed by a zero
     */
    IndexedTree(
            IntBuffer records,
            ByteBuffer names,
            ByteBuffer foldedNames,
            Map<Integer, String> sharePaths,
            TwinNames twins) {
        this.size = records.capacity() / FIELDS - 1;
        this.records = records;
        this.names = names;
        this.foldedNames = foldedNames;
        this.sharePaths = sharePaths;
        this.twins = twins;
    }

    public int size() {
        return size;
    }

    /** The nearest object above that the scan holds. */
    public int ancestorOf(int position) {
        return field(position, ANCESTOR);
    }

    /** The first position past the object's subtree. */
    public int endOf(int position) {
        return position == NONE ? size : field(position, END);
    }

    public int objectsBelow(int position) {
        return endOf(position) - position - 1;
    }

    /** Whether one of the positions lies below the object. */
    public boolean hasAnyBelow(int position, BitSet positions) {
        return objectsBelow(position) > 0
                && !positions.get(position + 1, endOf(position)).isEmpty();
    }

    /** The objects whose ancestor this is. */
    public IntStream childrenOf(int position) {
        int end = endOf(position);
        return IntStream.iterate(position + 1, child -> child < end, this::endOf);
    }

    public ObjectType typeOf(int position) {
        return kindOf(position).type();
    }

    public String pathOf(int position) {
        Deque<String> parts = new ArrayDeque<>();
        for (int at = position; at != NONE; at = has(at, HAS_WHOLE_PATH) ? NONE : ancestorOf(at)) {
            parts.push(new String(bytesOf(names, NAME, at, at + 1), UTF_8));
        }
        return String.join("", parts);
    }

    /** The object's path from one of its ancestors on, or the whole path for {@link #NONE}. */
    public String pathFrom(int ancestor, int position) {
        String path = pathOf(position);
        int start = ancestor == NONE ? 0 : Math.min(pathOf(ancestor).length(), path.length() - 1);
        return path.substring(start > 0 && path.charAt(start) == '\\' ? start + 1 : start);
    }

    /** The descriptor's id, which is quicker to read than the whole entry. */
    public int descriptorIdOf(int position) {
        return field(position, DESCRIPTOR);
    }

    /** Whether the object's ancestor directly holds it. */
    public boolean isChild(int position) {
        return has(position, IS_CHILD);
    }

    public TreeEntry entryAt(int position) {
        return twins.keyed(TreeEntry.stored(
                pathOf(position), kindOf(position), field(position, DESCRIPTOR), sharePaths.get(position)));
    }

    public int positionOf(PathKey key) {
        int position = firstFrom(key);
        return position < size && entryAt(position).key().equals(key) ? position : NONE;
    }

    /** The object with this key, or else the nearest one above it. */
    public int positionAtOrAbove(PathKey key) {
        int position = firstFrom(key);
        if (position < size && entryAt(position).key().equals(key)) {
            return position;
        }
        int above = position - 1;
        while (above != NONE && !key.isBelow(entryAt(above).key())) {
            above = ancestorOf(above);
        }
        return above;
    }

    /** The position of the first object whose key is not less than this one. */
    public int firstFrom(PathKey key) {
        int low = 0;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (entryAt(middle).key().compareTo(key) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Calls back, in tree order, for each object whose own name holds the text in any case. */
    public void forEachNamed(String text, IntConsumer action) {
        // One character for each byte, so that an index into the text is an offset into the file.
        String wanted = new String(PathKey.fold(text).getBytes(UTF_8), ISO_8859_1);
        for (int first = 0; first < size; first += NAMES_PER_CHUNK) {
            String chunk = new String(
                    bytesOf(foldedNames, FOLDED_NAME, first, Math.min(size, first + NAMES_PER_CHUNK)), ISO_8859_1);
            int base = field(first, FOLDED_NAME);
            int position = first;
            for (int at = chunk.indexOf(wanted);
                    at >= 0 && at < chunk.length();
                    at = chunk.indexOf(wanted, field(position + 1, FOLDED_NAME) - base)) {
                while (field(position + 1, FOLDED_NAME) - base <= at) {
                    position++;
                }
                action.accept(position);
            }
        }
    }

    public int depthOf(int position) {
        int depth = 0;
        for (int at = ancestorOf(position); at != NONE; at = ancestorOf(at)) {
            depth++;
        }
        return depth;
    }

    @Override
    public TwinNames twins() {
        return twins;
    }

    @Override
    public Optional<TreeEntry> objectAt(PathKey key) {
        int position = positionOf(key);
        return position == NONE ? Optional.empty() : Optional.of(entryAt(position));
    }

    @Override
    public List<TreeEntry> spelledAs(String path) {
        return Stream.concat(keysOf(path).stream(), Stream.of(PathKey.ofShare(path)))
                .flatMap(key -> objectAt(key).stream())
                .filter(entry -> entry.path().equals(path))
                .toList();
    }

    @Override
    public void forEachChild(PathKey folder, Consumer<TreeEntry> action) {
        subtreeOf(folder).filter(entry -> entry.key().isChildOf(folder)).forEach(action);
    }

    @Override
    public Cursor<TreeEntry> entries() {
        return Cursor.of(between(0, size));
    }

    @Override
    public Cursor<TreeEntry> entriesIn(PathKey folder) {
        return Cursor.of(subtreeOf(folder));
    }

    @Override
    public boolean hasFolderAtOrBelow(PathKey folder) {
        return subtreeOf(folder).anyMatch(entry -> entry.folderKey().isAtOrBelow(folder));
    }

    @Override
    public List<String> examplePaths(int limit) {
        return childrenOf(NONE)
                .filter(top -> typeOf(top) != ObjectType.SHARE)
                .limit(limit)
                .mapToObj(this::pathOf)
                .toList();
    }

    @Override
    public List<TreeEntry> findCaseSensitive(String path) {
        return between(0, size)
                .filter(entry -> entry.kind().isCaseSensitive()
                        && PathKey.fold(entry.path()).equals(PathKey.fold(path)))
                .toList();
    }

    @Override
    public void addObjectsWith(BitSet descriptorIds, Scope scope) {
        between(0, size)
                .filter(entry -> descriptorIds.get(entry.descriptorId()))
                .forEach(scope::add);
    }

    private Stream<TreeEntry> subtreeOf(PathKey folder) {
        return between(firstFrom(folder), firstFrom(PathKey.ofBytes(folder.subtreeEnd())));
    }

    private Stream<TreeEntry> between(int first, int end) {
        return IntStream.range(first, end).mapToObj(this::entryAt);
    }

    private ObjectKind kindOf(int position) {
        return ObjectKind.of(field(position, FLAGS) & 0xFF);
    }

    private byte[] bytesOf(ByteBuffer file, int offsetField, int from, int to) {
        byte[] bytes = new byte[field(to, offsetField) - field(from, offsetField)];
        file.get(field(from, offsetField), bytes);
        return bytes;
    }

    private boolean has(int position, int flag) {
        return (field(position, FLAGS) & flag) != 0;
    }

    private int field(int position, int field) {
        return records.get(position * FIELDS + field);
    }
}
