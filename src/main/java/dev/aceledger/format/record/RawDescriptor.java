package dev.aceledger.format.record;

import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.SidContext;
import java.util.Base64;

/**
 * A descriptor that is not yet decoded. It is cheap to compare, so it can be a cache key.
 *
 * @param text base64, hex or SDDL as in the file, or base64 of raw bytes
 * @param doubts what its export leaves open about the DACL
 */
public record RawDescriptor(String text, Doubts doubts) {
    public RawDescriptor(String text) {
        this(text, Doubts.NONE);
    }
    /** Drops what tools put around a descriptor: padding, and csvde's {@code X'…'}. */
    public static RawDescriptor ofText(String text) {
        String bare = text.trim();
        if (bare.startsWith("X'") && bare.endsWith("'") && bare.length() > 2) {
            bare = bare.substring(2, bare.length() - 1);
        }
        return new RawDescriptor(bare);
    }

    public static RawDescriptor ofBytes(byte[] bytes) {
        return new RawDescriptor(Base64.getEncoder().encodeToString(bytes));
    }

    /** Decodes the text, or throws {@link dev.aceledger.descriptor.MalformedDescriptorException}. */
    public SecurityDescriptor decode(SidContext context) {
        return SecurityDescriptor.parse(text, context);
    }
}
