package dev.aceledger.format.ace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.descriptor.SidContext;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.support.BlockFile;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeSorter;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Keeps DACLs in a temporary file under numbers, so that a sort can carry the numbers instead. */
public final class ListedAclFile implements AutoCloseable {
    private static final int MAX_CACHED_ACES = 200_000;

    private final BlockFile file = new BlockFile(".acl");
    private final BoundedCache<ListedAcl, Integer> numbers =
            new BoundedCache<>(MAX_CACHED_ACES, (acl, number) -> acl.weight());

    private final BoundedCache<Integer, ListedAcl> acls =
            new BoundedCache<>(MAX_CACHED_ACES / 4, (number, acl) -> acl.weight());

    /** Takes all that the source gives, and gives it again in tree order. Close the result. */
    public Cursor<TableObject> sorted(Consumer<Consumer<TableObject>> source) {
        AtomicBoolean hasOrder = new AtomicBoolean(true);
        Cursor<TreeEntry> sorted = TreeSorter.sort(sorter -> source.accept(object -> {
            TreeEntry entry = object.entry();
            hasOrder.compareAndSet(true, object.hasOrder());
            sorter.accept(
                    entry.isObject()
                            ? new TreeEntry(
                                    entry.path().getBytes(UTF_8),
                                    entry.kind(),
                                    add(object.acl()),
                                    entry.sharePath(),
                                    "",
                                    entry.line())
                            : entry);
        }));
        return sorted.map(entry -> entry.isObject()
                        ? new TableObject(entry, get(entry.descriptorId()), hasOrder.get())
                        : TableObject.rejected(entry))
                .closedBy(sorted::close);
    }

    /** Equal DACLs that are added close together get one number. */
    public int add(ListedAcl acl) {
        return numbers.get(acl, this::append);
    }

    /**
     * Reads back one DACL.
     *
     * @throws MalformedDescriptorException if the DACL is too large for a descriptor
     */
    public ListedAcl get(int number) {
        return acls.get(number, unused -> ListedAcl.of(read(number).decode(SidContext.NONE)));
    }

    @Override
    public void close() {
        file.close();
    }

    private int append(ListedAcl acl) {
        return Math.toIntExact(file.append(acl.toRaw().text().getBytes(UTF_8)));
    }

    private RawDescriptor read(int number) {
        return new RawDescriptor(new String(file.read(number), UTF_8));
    }
}
