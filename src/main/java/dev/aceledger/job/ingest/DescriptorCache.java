package dev.aceledger.job.ingest;

import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.store.descriptor.DecodedDescriptor;
import dev.aceledger.support.BoundedCache;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The recently decoded descriptors by their text, so that objects with the same text share one. */
final class DescriptorCache {
    private static final int MAX_CACHED_CHARS = 16 << 20;
    private static final int ENTRY_OVERHEAD_CHARS = 100;

    private final Function<RawDescriptor, DecodedDescriptor> decoder;
    private final BoundedCache<RawDescriptor, DecodedDescriptor> recent =
            new BoundedCache<>(MAX_CACHED_CHARS, (raw, descriptor) -> raw.text().length() + ENTRY_OVERHEAD_CHARS);
    private RawDescriptor lastRaw = new RawDescriptor("");
    private @Nullable DecodedDescriptor last;

    DescriptorCache(Function<RawDescriptor, DecodedDescriptor> decoder) {
        this.decoder = decoder;
    }

    /** @throws MalformedDescriptorException if the text is not a valid descriptor */
    DecodedDescriptor get(RawDescriptor raw) {
        // Neighbours mostly share a descriptor, and comparing two texts is far cheaper than hashing one.
        if (last == null || !raw.equals(lastRaw)) {
            last = recent.get(raw, decoder);
            lastRaw = raw;
        }
        return last;
    }
}
