package dev.aceledger.query.change;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.evaluation.Descriptors;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.support.BlockFile;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.support.CacheBudget;
import java.util.BitSet;
import java.util.Collection;

/**
 * The stored descriptors, and those that proposed changes would make, whose ids are negative. A change can make as many
 * as there are objects, so they are kept in a temporary file.
 */
final class ProposedDescriptors implements Descriptors, AutoCloseable {
    /** The ids lie below this one, which stands for an absent DACL. */
    private static final int NO_ID = -1;

    private record Proposed(SecurityDescriptor descriptor, Doubts doubts) {}

    private final Descriptors stored;
    private final BlockFile file = new BlockFile(".descriptors");
    private final BoundedCache<String, Integer> ids;
    private final BoundedCache<Integer, Proposed> decoded;

    ProposedDescriptors(Descriptors stored, CacheBudget budget) {
        this.stored = stored;
        this.ids = new BoundedCache<>(budget, (sddl, id) -> 100 + sddl.length());
        this.decoded = new BoundedCache<>(
                budget,
                (id, proposed) ->
                        300 + 150 * proposed.descriptor().dacl().aces().size());
    }

    int idOf(SecurityDescriptor descriptor, Doubts doubts) {
        return ids.get(
                doubts.text() + "\n" + descriptor.toSddl(),
                text -> Math.toIntExact(NO_ID - file.append(text.getBytes(UTF_8))));
    }

    @Override
    public SecurityDescriptor get(int id) {
        return id >= 0 ? stored.get(id) : decoded.get(id, this::read).descriptor();
    }

    @Override
    public Doubts doubts(int id) {
        return id >= 0 ? stored.doubts(id) : decoded.get(id, this::read).doubts();
    }

    /** Only the stored ones. */
    @Override
    public BitSet naming(Collection<Sid> sids) {
        return stored.naming(sids);
    }

    @Override
    public int daclId(int id) {
        return id >= 0 ? stored.daclId(id) : id;
    }

    @Override
    public void close() {
        file.close();
    }

    private Proposed read(int id) {
        String[] parts = new String(file.read(NO_ID - id), UTF_8).split("\n", 2);
        return new Proposed(SecurityDescriptor.fromSddl(parts[1], SidContext.NONE), Doubts.parse(parts[0]));
    }
}
