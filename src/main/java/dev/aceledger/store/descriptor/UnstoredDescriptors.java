package dev.aceledger.store.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.support.BlockFile;
import dev.aceledger.support.BoundedCache;

/**
 * Gives ids to descriptors that are not in the database, so that a {@link DescriptorReader} can serve them too. The ids
 * are negative. A change can make as many descriptors as there are objects, so they are kept in a temporary file.
 */
public final class UnstoredDescriptors implements AutoCloseable {
    private static final int MAX_CACHED_CHARS = 4 << 20;
    /** The ids lie below this one, which stands for an absent DACL. */
    private static final int NO_ID = -1;

    private final BlockFile file = new BlockFile(".descriptors");
    private final BoundedCache<String, Integer> ids = new BoundedCache<>(MAX_CACHED_CHARS, (sddl, id) -> sddl.length());

    public int idOf(SecurityDescriptor descriptor) {
        return ids.get(descriptor.toSddl(), this::append);
    }

    String sddl(int id) {
        return new String(file.read(NO_ID - id), UTF_8);
    }

    @Override
    public void close() {
        file.close();
    }

    private int append(String sddl) {
        return Math.toIntExact(NO_ID - file.append(sddl.getBytes(UTF_8)));
    }
}
